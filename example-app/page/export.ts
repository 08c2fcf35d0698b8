// The export, shown line by line as it arrives.
import { ADMIN, send } from './api.js';
import type { OrderAdmin } from './api-types.js';
import { byId, tableRow } from './dom.js';

// The page shows the first orders of a large shop, and then leaves, which ends the server's query.
const MOST_ROWS = 20;

async function* linesOf(body: ReadableStream<BufferSource>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = (rest + chunk.value).split('\n');
      rest = lines.pop() ?? '';
      yield* lines;
    }
  } finally {
    await reader.cancel();
  }
}

function rowOf({ id, status, deliveryDay }: OrderAdmin, millis: number): HTMLElement {
  return tableRow(String(id), status, deliveryDay ?? 'any', `${Math.round(millis)} ms`);
}

let isRunning = false;

export async function runExport(): Promise<void> {
  if (isRunning) return;
  isRunning = true;
  const [rows, progress] = [byId('orders'), byId('progress')];
  rows.replaceChildren();
  progress.textContent = 'Receiving…';
  const start = performance.now();
  let ending = 'The export broke off';
  try {
    const response = await send('/orders/export?pause=400', { token: ADMIN });
    if (!response.ok || !response.body) throw new Error(`the export gave ${response.status}`);
    for await (const line of linesOf(response.body)) {
      rows.append(rowOf(JSON.parse(line) as OrderAdmin, performance.now() - start));
      if (rows.childElementCount === MOST_ROWS) break;
    }
    ending = rows.childElementCount === MOST_ROWS ? 'Stopped' : 'Done';
  } finally {
    progress.textContent = `${ending} after ${rows.childElementCount} orders.`;
    isRunning = false;
  }
}
