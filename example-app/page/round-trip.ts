// A record as one caller gets it, edited and sent back. The admin's view shows what became of it.
import { ADMIN, call, CUSTOMER, reasonsOf, seenBy } from './api.js';
import { byId, element, tableRow } from './dom.js';

type Fields = Record<string, unknown>;

const TRIPS = {
  user: { path: '/users/2', token: CUSTOMER },
  draft: { path: '/orders/1', token: CUSTOMER },
  placed: { path: '/orders/2', token: CUSTOMER },
  dispatch: { path: '/orders/2', token: ADMIN },
};

const chosenTrip = (): (typeof TRIPS)[keyof typeof TRIPS] =>
  TRIPS[byId<HTMLSelectElement>('trip').value as keyof typeof TRIPS];

function showOutcome(status: string, reasons: string[] = [], rows: HTMLElement[] = []): void {
  byId('trip-status').textContent = status;
  byId('edited').setAttribute('aria-invalid', String(reasons.length > 0));
  byId('edited-error').textContent = reasons.join('\n');
  byId('kept').replaceChildren(...rows);
}

function rowsOf(before: Fields, after: Fields, shown: Fields): HTMLElement[] {
  return Object.keys({ ...before, ...after }).map((name) => {
    const [was, is] = [before, after].map((record) => JSON.stringify(record[name] ?? null));
    if (was !== is) return tableRow(name, element('mark', {}, 'changed'), `${was} → ${is}`);
    return tableRow(name, Object.hasOwn(shown, name) ? 'kept' : 'kept, unseen', is!);
  });
}

export async function getRecord(): Promise<void> {
  const trip = chosenTrip();
  const editor = byId<HTMLTextAreaElement>('edited');
  // Until the answer comes there is no text, so one record is never sent to another's address.
  editor.value = '';
  const [record] = await seenBy<Fields>(trip.path, [trip.token]);
  if (chosenTrip() !== trip) return;
  editor.value = JSON.stringify(record, null, 2);
  showOutcome(`GET ${trip.path} → 200`);
}

export async function putRecord(): Promise<void> {
  const trip = chosenTrip();
  const { path, token } = trip;
  // The text goes as it was typed, so the server also says when it is not JSON.
  const body = byId<HTMLTextAreaElement>('edited').value;
  const [before] = await seenBy<Fields>(path, [ADMIN]);
  const answer = await call<Fields>(path, { method: 'PUT', token, body });
  const [after] = await seenBy<Fields>(path, [ADMIN]);
  if (chosenTrip() !== trip) return;
  const status = `PUT ${path} → ${answer.status}`;
  if (answer.ok) showOutcome(status, [], rowsOf(before!, after!, answer.body));
  else showOutcome(`${status}. Nothing changed.`, reasonsOf(answer.body));
}
