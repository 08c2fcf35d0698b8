import { plainToInstance } from 'class-transformer';
import { projector } from 'express-dto-views';
import fastJson from 'fast-json-stringify';
import { mapOrder, order, parsed, storedOrder } from './data.js';
import type { Order as Row } from './data.js';
import { race } from './measure.js';
import type { Times } from './measure.js';
import { ClassOrder } from './models/class-peers.js';
import { Order, Public } from './models/ours.js';
import { jsonOrder } from './models/schema-peers.js';
import { zodShape } from './models/zod-peer.js';
import { printTimes, US } from './report.js';
import {
  Ensuring,
  jsonOrderWithGaps,
  LimitedOrder,
  OrderWithGaps,
  withGaps,
} from './view-models.js';

const FAST_JSON = 'fast-json-stringify';
const ENSURING = `${US}, with ensures`;

type Contestant = (rows: Row[]) => Buffer;

const bytes = (data: unknown): Buffer => Buffer.from(JSON.stringify(data));

function toBytes(stringify: (rows: Row[]) => string): Contestant {
  return (rows) => Buffer.from(stringify(rows));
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
  const project = projector([Order], Public);
  const ensure = projector([Order], Ensuring);
  const zodList = zodShape.array();
  const contestants: Record<string, Contestant> = {
    [US]: toBytes(project.stringify),
    [ENSURING]: toBytes(ensure.stringify),
    [`${US}, then JSON.stringify`]: (rows) => bytes(project(rows)),
    [`${ENSURING}, then JSON.stringify`]: (rows) => bytes(ensure(rows)),
    [FAST_JSON]: fastJsonList(jsonOrder),
    zod: (rows) => bytes(zodList.parse(rows)),
    'a mapper written for the model': (rows) => bytes(rows.map(mapOrder)),
    'class-transformer': (rows) =>
      bytes(plainToInstance(ClassOrder, rows, { excludeExtraneousValues: true })),
  };
  const expected = bytes(parsed(order, 100));
  const times = race(contestants, [parsed(storedOrder, 100)], () => expected);
  printViews('Filter 100 orders and serialise them to bytes', times);
}

function recordsWithGaps(): void {
  const contestants = {
    [US]: toBytes(projector([OrderWithGaps], Public).stringify),
    [ENSURING]: toBytes(projector([OrderWithGaps], Ensuring).stringify),
    [FAST_JSON]: fastJsonList(jsonOrderWithGaps),
  };
  const expected = bytes(parsed(withGaps(order), 100));
  const times = race(contestants, [parsed(withGaps(storedOrder), 100)], () => expected);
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
  const expected = bytes(parsed(withGaps(order), 100));
  const times = race(contestants, [parsed(withGaps(storedOrder), 100)], () => expected);
  printTimes('What LimitView costs, on 100 orders', times);
  printRatio('\nWith a context and no limit', times, unlimited, plain);
  printRatio('With a limit', times, limited, plain);
}

export function views(): void {
  wholeRecords();
  recordsWithGaps();
  limits();
}
