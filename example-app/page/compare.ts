// One record, as three callers get it from the server.
import { ADMIN, CUSTOMER, OTHER, seenBy } from './api.js';
import { card, fieldList } from './cards.js';
import type { ProductPublic, UserAdmin } from './api-types.js';
import { byId } from './dom.js';

export async function showComparison(): Promise<void> {
  const picker = byId<HTMLSelectElement>('record');
  const path = picker.value;
  const callers = [undefined, path === '/users/3' ? OTHER : CUSTOMER, ADMIN];
  const records = await seenBy<UserAdmin | ProductPublic>(path, callers);
  if (picker.value !== path) return;
  const titles = ['Anonymous', path.startsWith('/users') ? 'Owner' : 'Customer', 'Admin'];
  const cards = records.map((record, at) =>
    card(titles[at]!, fieldList(record, records[at - 1] ?? record)),
  );
  byId('views').replaceChildren(...cards);
}
