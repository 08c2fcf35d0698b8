import { plainToInstance } from 'class-transformer';
import { projector } from 'express-dto-views';
import fastJson from 'fast-json-stringify';
import { byEachBuild } from './builds.js';
import { LIST_LENGTH, mapOrder, order, parsed, spreadOrders, storedOrder } from './data.js';
import type { Order as Row } from './data.js';
import { race } from './measure.js';
import type { Contestants, Times } from './measure.js';
import { ClassOrder } from './models/class-peers.js';
import { Order, Public } from './models/ours.js';
import { jsonOrder } from './models/schema-peers.js';
import { zodShape } from './models/zod-peer.js';
import { duration, printTable, printTimes, US } from './report.js';
import {
  Ensuring,
  jsonOrderWithGaps,
  LimitedOrder,
  OrderWithGaps,
  withGaps,
} from './view-models.js';

const FAST_JSON = 'fast-json-stringify';
const MAPPER = 'a mapper written for the model';
const COPY = 'The copy alone';
const ENSURING = `${US}, with ensures`;

type Contestant = (rows: Row[]) => Buffer;

const bytes = (data: unknown): Buffer => Buffer.from(JSON.stringify(data));

function toBytes(stringify: (rows: never) => string): Contestant {
  return (rows) => Buffer.from(stringify(rows as never));
}

function fastJsonList(items: object): Contestant {
  return toBytes(fastJson({ type: 'array', items } as never));
}

function printRatio(label: string, times: Times, name: string, base: string): void {
  console.log(`${label}: ${((times[name] ?? NaN) / (times[base] ?? NaN)).toFixed(2)}`);
}

function printViews(title: string, times: Times): void {
  printTimes(title, times, [FAST_JSON]);
  printRatio(`With ensures, ratio to ${FAST_JSON}`, times, ENSURING, FAST_JSON);
  printRatio('With ensures, ratio to a plain view', times, ENSURING, US);
}

function wholeRecords(): void {
  const zodList = zodShape.array();
  const contestants: Record<string, Contestant> = {
    ...byEachBuild((jobs) => toBytes(jobs.projectOrders().stringify)),
    [ENSURING]: toBytes(projector([Order], Ensuring).stringify),
    [FAST_JSON]: fastJsonList(jsonOrder),
    zod: (rows) => bytes(zodList.parse(rows)),
    [MAPPER]: (rows) => bytes(rows.map(mapOrder)),
    'class-transformer': (rows) =>
      bytes(plainToInstance(ClassOrder, rows, { excludeExtraneousValues: true })),
  };
  const expected = bytes(parsed(order, LIST_LENGTH));
  const times = race(contestants, [parsed(storedOrder, LIST_LENGTH)], () => expected);
  printViews('Filter 100 orders and serialise them to bytes', times);
}

function recordsWithGaps(): void {
  const contestants = {
    ...byEachBuild((jobs) => toBytes(jobs.projectOrdersWithGaps().stringify)),
    [ENSURING]: toBytes(projector([OrderWithGaps], Ensuring).stringify),
    [FAST_JSON]: fastJsonList(jsonOrderWithGaps),
  };
  const expected = bytes(parsed(withGaps(order), LIST_LENGTH));
  const times = race(contestants, [parsed(withGaps(storedOrder), LIST_LENGTH)], () => expected);
  printViews('The same, with some values null or absent', times);
}

function limits(): void {
  const [plain, unlimited, limited] = [
    'no context',
    'a context, no limit',
    'a limit in each order',
  ];
  const known = { context: true };
  const contestants = {
    [plain]: toBytes(projector([OrderWithGaps], Public).stringify),
    [unlimited]: toBytes(projector([OrderWithGaps], Public, known).stringify),
    [limited]: toBytes(projector([LimitedOrder], Public, known).stringify),
  };
  const expected = bytes(parsed(withGaps(order), LIST_LENGTH));
  const times = race(contestants, [parsed(withGaps(storedOrder), LIST_LENGTH)], () => expected);
  printTimes('What LimitView costs, on 100 orders', times);
  printRatio('\nWith a context and no limit', times, unlimited, plain);
  printRatio('With a limit', times, limited, plain);
}

/** Times all contestants on one list. `scale` is the time of a fixed job in the same rounds. */
function timeRows(rows: object[]): { times: Times; scale: number } {
  const shown = parsed(order, LIST_LENGTH);
  const copying: Contestants = {
    ...byEachBuild((jobs) => jobs.projectOrders()),
    [MAPPER]: (list: Row[]) => list.map(mapOrder),
  };
  const writing: Contestants = {
    ...byEachBuild((jobs) => toBytes(jobs.projectOrders().stringify)),
    [MAPPER]: (list: Row[]) => bytes(list.map(mapOrder)),
    [FAST_JSON]: fastJsonList(jsonOrder),
  };
  const labelled = (contestants: Contestants, label: string): Contestants =>
    Object.fromEntries(
      Object.entries(contestants).map(([name, run]) => [`${label}: ${name}`, run]),
    );
  const { scale = NaN, ...times } = race(
    { ...labelled(copying, COPY), ...labelled(writing, 'To bytes'), scale: () => bytes(shown) },
    [rows],
    (_, name) => (name.startsWith(COPY) ? shown : bytes(shown)),
  );
  return { times, scale };
}

/**
 * Code that has met spread rows is slower on all rows, so the two kinds cannot take turns. The
 * spread times are scaled by the fixed job, for any change in the machine's speed between the two.
 */
function spreadRows(): void {
  const literal = timeRows(parsed(storedOrder, LIST_LENGTH));
  const spread = timeRows(spreadOrders());
  const rows = Object.entries(literal.times).map(([name, time]) => {
    const spreadTime = ((spread.times[name] ?? NaN) * literal.scale) / spread.scale;
    return [name, duration(time), duration(spreadTime), (spreadTime / time).toFixed(2)];
  });
  printTable(
    'Filter 100 orders that were built by object spread',
    ['Contestant', 'Literal rows', 'Spread rows', 'Ratio'],
    rows,
  );
}

export function views(): void {
  wholeRecords();
  recordsWithGaps();
  limits();
  spreadRows();
}
