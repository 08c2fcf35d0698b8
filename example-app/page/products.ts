// The product list, in the order and with the fields that a visitor chooses.
import { call, reasonsOf } from './api.js';
import type { ProductPublic } from './api-types.js';
import { byId, element, tableRow } from './dom.js';

function chosenPath(): string {
  const chosen = new FormData(byId<HTMLFormElement>('shelf'));
  const listOf = (name: string): string => (chosen.getAll(name) as string[]).join();
  return `/products?sort=${listOf('sort')}&fields=${listOf('fields')}`;
}

export async function showProducts(): Promise<void> {
  const path = chosenPath();
  const answer = await call<{ items: Partial<ProductPublic>[] }>(path);
  if (chosenPath() !== path) return;
  const items = answer.ok ? answer.body.items : [];
  const names = Object.keys(items[0] ?? {});
  const head = element('tr', {}, ...names.map((name) => element('th', { scope: 'col' }, name)));
  const rows = items.map((item) => tableRow(...Object.values(item).map(String)));
  byId('products').replaceChildren(
    ...(names.length > 0 ? [element('thead', {}, head), element('tbody', {}, ...rows)] : []),
  );
  byId('products-status').textContent = `GET ${path} → ${answer.status}`;
  const emptiness = names.length > 0 ? [] : ['A visitor sees none of these fields.'];
  byId('products-error').textContent = (answer.ok ? emptiness : reasonsOf(answer.body)).join('\n');
}
