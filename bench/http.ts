import { deepStrictEqual, strictEqual } from 'node:assert';
import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import autocannon from 'autocannon';
import { invalidOrder, order } from './data.js';
import { median, rotated } from './measure.js';
import { printTable, US } from './report.js';

const BARE = 'bare Express';
const ROUNDS = 41;
const REQUESTS_A_ROUND = 4000;
const WARM_UP_REQUESTS = 20_000;
const HEAP_STEP = 50_000;

interface Server {
  name: string;
  process: ChildProcess;
  url: string;
  rates: number[];
}

function post(body: object): { method: 'POST'; headers: Record<string, string>; body: string } {
  return {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
}

async function reply(child: ChildProcess): Promise<number> {
  const [message] = (await once(child, 'message')) as [number];
  return message;
}

async function start(name: string): Promise<Server> {
  const child = fork(new URL('http-server.ts', import.meta.url), [name]);
  const url = `http://127.0.0.1:${await reply(child)}/orders`;
  deepStrictEqual(await (await fetch(url, post(order(1)))).json(), order(1));
  return { name, process: child, url, rates: [] };
}

/** Requests a second. Timed here, because autocannon notices the end only at its next sample. */
async function load({ url }: Server, amount: number): Promise<number> {
  const start = performance.now();
  let end = start;
  const result = await new Promise<autocannon.Result>((resolve, reject) => {
    const options = { url, amount, connections: 10, sampleInt: 50, ...post(order(1)) };
    autocannon(options, (error: Error | null, done) => (error ? reject(error) : resolve(done))).on(
      'response',
      () => (end = performance.now()),
    );
  });
  strictEqual(result['2xx'], amount);
  return (amount / (end - start)) * 1000;
}

async function heapOverRequests(server: Server): Promise<void> {
  const rows = [];
  for (let sent = 0; sent <= 4 * HEAP_STEP; sent += HEAP_STEP) {
    if (sent > 0) await load(server, HEAP_STEP);
    server.process.send('heap');
    rows.push([
      sent.toLocaleString('en'),
      `${((await reply(server.process)) / 2 ** 20).toFixed(2)} MiB`,
    ]);
  }
  printTable('Our server’s heap after collection', ['Further requests', 'Heap'], rows);
}

export async function http(): Promise<void> {
  const ours = await start(US);
  const bare = await start(BARE);
  const servers = [ours, bare, await start('express-validator')];
  try {
    for (const server of servers) await load(server, WARM_UP_REQUESTS);
    for (let round = 0; round < ROUNDS; round++) {
      for (const server of rotated(servers, round))
        server.rates.push(await load(server, REQUESTS_A_ROUND));
    }
    const rows = servers.map(({ name, rates }) => [
      name,
      median(rates).toFixed(0),
      `${((100 * median(rates)) / median(bare.rates)).toFixed(1)}%`,
    ]);
    printTable(
      'POST an order and send it back, over loopback',
      ['Route', 'Requests a second', 'Of bare'],
      rows,
    );
    await heapOverRequests(ours);
    for (const { name, url } of servers) {
      strictEqual((await fetch(url, post(invalidOrder(1)))).status, name === BARE ? 200 : 400);
    }
  } finally {
    for (const server of servers) server.process.disconnect();
  }
}
