// The access table, computed in the browser from the same models.
import { accessTable } from 'express-dto-views';
import type { AccessTable } from 'express-dto-views';
import { Admin, Owner, Public } from '../models/audiences.js';
import { New, Update } from '../models/common.js';
import { Dispatch, Draft, Order, Placed } from '../models/order.js';
import { Product } from '../models/product.js';
import { Rename, User } from '../models/user.js';
import { byId, element } from './dom.js';

const views = [Public, Owner, Admin];

const TABLES = {
  User: accessTable(User, { groups: [New, Rename, Update], views }),
  Product: accessTable(Product, { groups: [New, Update], views }),
  Order: accessTable(Order, { groups: [New, Draft, Placed, Dispatch], views }),
} satisfies Record<string, AccessTable>;

function cell(word: string): HTMLElement {
  return element('td', { class: word }, word);
}

export function showAccessTable(): void {
  const { groups, views, fields } =
    TABLES[byId<HTMLSelectElement>('model').value as keyof typeof TABLES];
  const heading = (text: string): HTMLElement => element('th', { scope: 'col' }, text);
  const head = element(
    'tr',
    {},
    heading('Field'),
    ...groups.map((name) => heading(`Group ${name}`)),
    ...views.map((name) => heading(`View ${name}`)),
  );
  const rows = fields.map(({ path, requiredIn, acceptedIn, shownIn, limitedIn = [] }) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, path),
      ...groups.map((name) =>
        cell(
          requiredIn.includes(name)
            ? 'required'
            : acceptedIn.includes(name)
              ? 'accepted'
              : 'refused',
        ),
      ),
      ...views.map((name) =>
        cell(limitedIn.includes(name) ? 'limited' : shownIn.includes(name) ? 'shown' : 'hidden'),
      ),
    ),
  );
  byId('access').replaceChildren(element('thead', {}, head), element('tbody', {}, ...rows));
}
