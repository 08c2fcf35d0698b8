// A record with users inside it. The route has one view; each user limits itself.
import { ADMIN, CUSTOMER, seenBy } from './api.js';
import { card, fieldList } from './cards.js';
import type { ReviewedProductAdmin } from './api-types.js';
import { byId, element } from './dom.js';

const TITLES = ['A stranger', 'Its first reviewer', 'An admin'];

export async function showReviews(): Promise<void> {
  const answers = await seenBy<ReviewedProductAdmin>('/products/3/reviews', [
    undefined,
    CUSTOMER,
    ADMIN,
  ]);
  const cards = answers.map(({ reviews }, caller) => {
    const parts = reviews.flatMap(({ stars, text, author }, at) => [
      element('p', { class: 'review' }, `${stars} of 5: “${text}”`),
      fieldList(author, answers[caller - 1]?.reviews[at]?.author ?? author),
    ]);
    return card(
      TITLES[caller]!,
      ...(parts.length > 0 ? parts : [element('p', {}, 'No reviews yet.')]),
    );
  });
  byId('reviews').replaceChildren(...cards);
}
