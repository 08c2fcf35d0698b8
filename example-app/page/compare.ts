// One record, as three callers get it from the server.
import { DEMO_TOKENS } from '../demo-tokens.js';
import { call } from './api.js';
import { byId, element } from './dom.js';

type Fields = Record<string, unknown>;

const [admin, customer, other] = DEMO_TOKENS;

const RECORDS: Record<string, { owner: string }> = {
  '/users/2': { owner: customer.token },
  '/users/3': { owner: other.token },
  '/products/3': { owner: customer.token },
};

function card(title: string, fields: Fields, narrower: Fields): HTMLElement {
  const rows = Object.entries(fields).map(([name, value]) => {
    const isAdded = !Object.hasOwn(narrower, name);
    const term = isAdded ? element('mark', {}, `+ ${name}`) : name;
    return element('div', {}, element('dt', {}, term), element('dd', {}, String(value)));
  });
  return element(
    'article',
    { 'aria-label': title },
    element('h3', {}, title),
    element('dl', {}, ...rows),
  );
}

export async function showComparison(): Promise<void> {
  const picker = byId<HTMLSelectElement>('record');
  const path = picker.value;
  const seenWith = async (token?: string): Promise<Fields> =>
    (await call<Fields>(path, { token })).body;
  const [asAnonymous, asOwner, asAdmin] = await Promise.all([
    seenWith(),
    seenWith(RECORDS[path]?.owner),
    seenWith(admin.token),
  ]);
  if (picker.value !== path) return;
  byId('views').replaceChildren(
    card('Anonymous', asAnonymous, asAnonymous),
    card(path.startsWith('/users') ? 'Owner' : 'Customer', asOwner, asAnonymous),
    card('Admin', asAdmin, asOwner),
  );
}
