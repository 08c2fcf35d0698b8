import { deepStrictEqual, strictEqual } from 'node:assert';
import autocannon from 'autocannon';
import { invalidOrder, order } from './data.js';
import { BARE, BARE_WITH_STEP, mebibytes, ServerProcess } from './http-process.js';
import { median, rotated } from './measure.js';
import { printTable, US } from './report.js';

const ROUNDS = 41;
const REQUESTS_A_ROUND = 1000;
const WARM_UP_REQUESTS = 12_000;
const HEAP_STEP = 15_000;

function post(body: object): { method: 'POST'; headers: Record<string, string>; body: string } {
  return {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
}

async function assertRightAnswers({ name, origin }: ServerProcess): Promise<void> {
  const ask = (body: object): Promise<Response> => fetch(`${origin}/orders`, post(body));
  deepStrictEqual(await (await ask(order(1))).json(), order(1));
  const isBare = name === BARE || name === BARE_WITH_STEP;
  strictEqual((await ask(invalidOrder(1))).status, isBare ? 200 : 400);
}

/** Requests for each second of the server's CPU time, which the client's own work does not blur. */
async function load(server: ServerProcess, amount: number): Promise<number> {
  const url = `${server.origin}/orders`;
  const before = await server.read('cpu');
  const result = await autocannon({
    url,
    amount,
    connections: 10,
    sampleInt: 20,
    ...post(order(1)),
  });
  strictEqual(result['2xx'], amount);
  return (amount / ((await server.read('cpu')) - before)) * 1e6;
}

async function heapOverRequests(server: ServerProcess): Promise<void> {
  const rows = [];
  for (let sent = 0; sent <= 4 * HEAP_STEP; sent += HEAP_STEP) {
    if (sent > 0) await load(server, HEAP_STEP);
    rows.push([sent.toLocaleString('en'), mebibytes(await server.read('heap'))]);
  }
  printTable('Our server’s heap after collection', ['Further requests', 'Heap'], rows);
}

export async function http(): Promise<void> {
  const ours = await ServerProcess.start(US);
  const others = [BARE_WITH_STEP, BARE, 'express-validator'];
  const servers = [ours, ...(await Promise.all(others.map((name) => ServerProcess.start(name))))];
  const rates = new Map(servers.map(({ name }) => [name, [] as number[]]));
  const rateOf = (name: string): number => median(rates.get(name) ?? []);
  try {
    for (const server of servers) {
      await assertRightAnswers(server);
      await load(server, WARM_UP_REQUESTS);
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (const server of rotated(servers, round))
        rates.get(server.name)?.push(await load(server, REQUESTS_A_ROUND));
    }
    const share = (name: string, of: string): string =>
      `${((100 * rateOf(name)) / rateOf(of)).toFixed(1)}%`;
    printTable(
      'POST an order and send it back, over loopback',
      ['Route', 'Requests a CPU second', 'Of bare with the step', 'Of bare'],
      servers.map(({ name }) => [
        name,
        rateOf(name).toFixed(0),
        share(name, BARE_WITH_STEP),
        share(name, BARE),
      ]),
    );
    await heapOverRequests(ours);
  } finally {
    for (const server of servers) server.stop();
  }
}
