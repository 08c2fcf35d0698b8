import { strictEqual } from 'node:assert';
import { once } from 'node:events';
import { get } from 'node:http';
import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { mebibytes, printTable, US } from '../report.js';
import { ServerProcess } from './server-process.js';

const PAUSES = 9;
// Long enough for a server that ignored back-pressure to pile up tens of thousands of records.
const PAUSE_MS = 200;
const NEWLINE = 0x0a;

/** Reads `count` records, and stops reading at even steps. Gives the server's heap at each stop. */
async function heapsWhileReading(server: ServerProcess, count: number): Promise<number[]> {
  const url = `http://127.0.0.1:${await server.call('listen')}/stream?count=${count}`;
  const [response] = (await once(get(url), 'response')) as [IncomingMessage];
  const heaps: number[] = [];
  let records = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    for (let at = -1; (at = chunk.indexOf(NEWLINE, at + 1)) >= 0;) records++;
    if (heaps.length === PAUSES || records < (heaps.length * count) / (PAUSES + 1)) continue;
    await sleep(PAUSE_MS);
    heaps.push(await server.call('heap'));
  }
  strictEqual(records, count);
  return heaps;
}

export async function streaming(): Promise<void> {
  const server = await ServerProcess.start(US);
  try {
    const rows = [['None', mebibytes(await server.call('heap')), '']];
    for (const count of [100_000, 1_000_000]) {
      const heaps = await heapsWhileReading(server, count);
      rows.push([
        count.toLocaleString('en'),
        ...[Math.min(...heaps), Math.max(...heaps)].map(mebibytes),
      ]);
    }
    printTable(
      'The server’s heap after collection, while it streams orders to a client that keeps stopping',
      ['Records', 'Least', 'Most'],
      rows,
    );
  } finally {
    server.stop();
  }
}
