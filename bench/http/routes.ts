import { deepStrictEqual, strictEqual } from 'node:assert';
import { echoedOrder, invalidOrder, LIST_LENGTH, order, parsed } from '../data.js';
import { quickestTenth, rotated } from '../measure.js';
import { duration, mebibytes, printTable, US } from '../report.js';
import { BARE, CONTESTANTS, TUNED } from './apps.js';
import { ServerProcess } from './server-process.js';

// Two processes of one program can differ by a tenth, so each contestant has several.
const PROCESSES = Number(process.env.PROCESSES ?? 5);
const ROUNDS = 20;
// Node 26 gives code that runs once a request its last optimisation after about 20,000 requests.
const WARM_UP_ROUNDS = 120;
const HEAP_STEP = 5000;

const jobs = [
  { title: 'POST an order and send it back', body: order(1), requestsPerRound: 200 },
  { title: `GET a list of ${LIST_LENGTH} orders`, body: undefined, requestsPerRound: 30 },
];

async function assertRightAnswers(server: ServerProcess): Promise<void> {
  const assertAnswer = async (body: object | undefined, right: object): Promise<void> =>
    deepStrictEqual(
      await server.call('ask', body),
      { status: 200, text: JSON.stringify(right) },
      `${server.name} gives a wrong answer`,
    );
  await assertAnswer(order(1), order(1));
  await assertAnswer(undefined, parsed(order, LIST_LENGTH));
  if (server.name === BARE || server.name === TUNED) return;
  await assertAnswer(echoedOrder(1), order(1));
  const { status } = await server.call('ask', invalidOrder(1));
  strictEqual(status, 400, `${server.name} accepts an invalid order`);
}

async function warmServer(name: string): Promise<ServerProcess> {
  const server = await ServerProcess.start(name);
  await assertRightAnswers(server);
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    for (const { body, requestsPerRound } of jobs)
      await server.call('time', requestsPerRound, body);
  }
  return server;
}

async function timeJob(job: (typeof jobs)[number], servers: ServerProcess[]): Promise<void> {
  const samples = new Map(CONTESTANTS.map((name) => [name, [] as number[]]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const server of rotated(servers, round)) {
      samples.get(server.name)?.push(await server.call('time', job.requestsPerRound, job.body));
    }
  }
  const timeOf = (name: string): number => quickestTenth(samples.get(name) ?? []);
  printTable(
    job.title,
    ['Route', 'CPU time a request', 'Requests served, of tuned Express', 'Of plain Express'],
    CONTESTANTS.toSorted((a, b) => timeOf(a) - timeOf(b)).map((name) => [
      name,
      duration(timeOf(name)),
      ...[TUNED, BARE].map((base) => `${((100 * timeOf(base)) / timeOf(name)).toFixed(1)}%`),
    ]),
  );
}

async function heapOverRequests(server: ServerProcess): Promise<void> {
  const rows = [];
  for (let sent = 0; sent <= 4 * HEAP_STEP; sent += HEAP_STEP) {
    if (sent > 0) await server.call('time', HEAP_STEP, order(1));
    rows.push([sent.toLocaleString('en'), mebibytes(await server.call('heap'))]);
  }
  printTable('Our server’s heap after collection', ['Further requests', 'Heap'], rows);
}

export async function http(): Promise<void> {
  const servers: ServerProcess[] = [];
  try {
    for (let copy = 0; copy < PROCESSES; copy++) {
      servers.push(...(await Promise.all(CONTESTANTS.map(warmServer))));
    }
    for (const job of jobs) await timeJob(job, servers);
    const ours = servers.find(({ name }) => name === US);
    if (ours) await heapOverRequests(ours);
  } finally {
    for (const server of servers) server.stop();
  }
}
