// What the option `fields` costs. All routes run in one process, and differ only in that option.
import { strictEqual } from 'node:assert';
import express from 'express';
import { jsonView } from 'express-dto-views';
import { LIST_LENGTH, order, parsed, storedOrder } from '../data.js';
import type { Order as Row } from '../data.js';
import { cpuTime, heapInUse, quickestTenth, rotated } from '../measure.js';
import { Order, Public } from '../models/ours.js';
import { duration, mebibytes, printTable } from '../report.js';
import { Connection, request, textOf } from './connection.js';

const ROUNDS = 120;
const REQUESTS_PER_ROUND = 20;
const SELECTIONS = 100_000;
const NAMES = [
  'reference',
  'paid',
  'customer',
  'customer.name',
  'customer.email',
  'address',
  'address.street',
  'address.city',
  'items.sku',
  'items.price',
];

const rows = parsed(storedOrder, LIST_LENGTH);
const shown = parsed(order, LIST_LENGTH) as Row[];
const jobs = [
  { title: 'A route without the option', path: '/plain', right: shown },
  { title: 'With the option, and no parameter', path: '/chosen', right: shown },
  {
    title: 'Asking for every field',
    path: '/chosen?fields=reference,paid,customer,address,items',
    right: shown,
  },
  {
    title: 'Asking for two fields',
    path: '/chosen?fields=reference,customer.name',
    right: shown.map(({ reference, customer }) => ({
      reference,
      customer: { name: customer.name },
    })),
  },
];

function connect(): Connection {
  const withFields = jsonView([Order], Public, { fields: 'fields' });
  return new Connection(
    express()
      .get('/plain', jsonView([Order], Public), (_, res) => void res.json(rows))
      .get('/chosen', withFields, (_, res) => void res.json(rows))
      .get('/one', withFields, (_, res) => void res.json(rows.slice(0, 1))),
  );
}

async function timeRoutes(connection: Connection): Promise<void> {
  const timed = jobs.map((job) => ({ ...job, samples: [] as number[] }));
  for (const { path, right } of jobs) {
    strictEqual(textOf(await connection.send(request(path))), JSON.stringify(right));
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { path, samples } of rotated(timed, round)) {
      const bytes = request(path);
      const start = cpuTime();
      for (let sent = 0; sent < REQUESTS_PER_ROUND; sent++) await connection.send(bytes);
      samples.push(((cpuTime() - start) * 1e6) / REQUESTS_PER_ROUND);
    }
  }
  const lines = timed.map(({ title, samples }) => [title, duration(quickestTenth(samples))]);
  printTable(`Choose the fields of ${LIST_LENGTH} orders`, ['Request', 'CPU time'], lines);
}

/** Each digit of a request's number picks a name, so no two requests send the same list. */
async function heapOverSelections(connection: Connection): Promise<void> {
  const lines = [];
  for (let sent = 1; sent <= SELECTIONS; sent++) {
    const names = [...String(sent)].map((digit) => NAMES[Number(digit)]);
    strictEqual((await connection.send(request(`/one?fields=${names.join()}`))).status, 200);
    if (sent % (SELECTIONS / 4) === 0)
      lines.push([sent.toLocaleString('en'), mebibytes(heapInUse())]);
  }
  printTable('The heap after collection', ['Different selections', 'Heap'], lines);
}

export async function chosenFields(): Promise<void> {
  const connection = connect();
  await timeRoutes(connection);
  await heapOverSelections(connection);
}
