import { parse } from 'node:querystring';
import { Ajv } from 'ajv';
import { byEachBuild } from './builds.js';
import { booking, echoedOrder, invalidOrder, order, parsed, untidyOrder } from './data.js';
import { race, sink } from './measure.js';
import type { Contestants } from './measure.js';
import {
  AJV_OPTIONS,
  ARK_STRIPPING,
  byAjv,
  byArk,
  byZod,
  fastContestants,
  slowContestants,
} from './models/contestants.js';
import { zodBooking } from './models/everyday.js';
import { inputFor } from './models/fields.js';
import {
  arkModel,
  arkOrder,
  arkOrdinary,
  jsonModel,
  jsonSearch,
  yupSearch,
} from './models/schema-peers.js';
import { zodOrdinary, zodSearch } from './models/zod-peer.js';
import { printTimes } from './report.js';

const OTHER_MODELS = 50;
// Ajv's default, and the same rule as our Size.
const AJV_COUNTING = 'Ajv, counting code points';

/** What a job is run with: the words for its title, and contestants beside the fastest. */
interface Setting {
  readonly note?: string;
  readonly others?: Contestants;
}

function valid({ note = '', others }: Setting): void {
  const counting = { [AJV_COUNTING]: byAjv({ unicode: true }) };
  const times = race({ ...fastContestants(), ...counting, ...others }, parsed(order), (at) =>
    order(at),
  );
  printTimes(`Validate one valid order${note}`, times, [
    'Ajv',
    AJV_COUNTING,
    ARK_STRIPPING,
    'typia',
  ]);
}

function unknown({ note = '', others }: Setting): void {
  const { Ajv: inPlace, ...rest } = fastContestants();
  // Ajv deletes keys from its input, so it gets a copy of the two objects that have any.
  const onCopy = (input: { customer: object }): unknown =>
    inPlace?.({ ...input, customer: { ...input.customer } } as never);
  const times = race({ ...rest, Ajv: onCopy, ...others }, parsed(echoedOrder), (at) => order(at));
  printTimes(`Validate an order with three unknown keys${note}`, times, [ARK_STRIPPING, 'typia']);
}

function ordinary({ note = '', others }: Setting): void {
  const contestants = {
    ...byEachBuild((jobs) => jobs.checkOrdinaryOrder()),
    [ARK_STRIPPING]: byArk(arkOrdinary),
    ...others,
  };
  const times = race(contestants, parsed(untidyOrder), (at) => ({ ...order(at), paid: false }));
  const title = `Validate an order with a trim, a default and a custom rule${note}`;
  printTimes(title, times, [ARK_STRIPPING]);
}

function invalid({ note = '', others }: Setting): void {
  const times = race({ ...fastContestants(), ...others }, parsed(invalidOrder), () => 3);
  const title = `Validate an order with three violations, and read their messages${note}`;
  printTimes(title, times, ['Ajv', 'typia']);
}

export function validInput(): void {
  const others: Contestants = {
    ...slowContestants(),
    'ArkType, keeping unknown keys': byArk(arkOrder),
    ...byEachBuild((jobs) => jobs.interpretOrder(), ', interpreted'),
  };
  valid({ others });
}

export function unknownKeys(): void {
  unknown({ others: slowContestants() });
}

export function ordinaryModels(): void {
  ordinary({ others: { zod: byZod(zodOrdinary) } });
}

export function invalidInput(): void {
  invalid({ others: slowContestants() });
}

export function everydayValues(): void {
  const inputs = parsed(booking) as { id: string }[];
  const expected = (at: number): object => ({ ...inputs[at], id: BigInt(inputs[at]?.id ?? '') });
  const contestants: Contestants = {
    ...byEachBuild((jobs) => jobs.checkBooking()),
    ...byEachBuild((jobs) => jobs.interpretBooking(), ', interpreted'),
    zod: byZod(zodBooking),
  };
  const title = 'Validate a booking with decimals, a big integer, calendar values and a tuple';
  printTimes(title, race(contestants, inputs, expected), ['zod']);
}

export function queryString(): void {
  const coercing = new Ajv({ ...AJV_OPTIONS, coerceTypes: 'array' }).compile(jsonSearch);
  const text = (page: number): string =>
    `q=kettle&page=${page}&limit=20&archived=false&sort=price&tag=a&tag=b`;
  const texts = Array.from({ length: 64 }, (_, at) => text(at + 1));
  const expected = (at: number): object => ({
    q: 'kettle',
    page: at + 1,
    limit: 20,
    archived: false,
    sort: 'price',
    tag: ['a', 'b'],
  });
  // Ajv converts in place, so it gets a copy, as it would need to keep the original.
  const contestants: Contestants = {
    ...byEachBuild((jobs) => jobs.checkSearch()),
    Ajv: (query: object) => {
      const copy = { ...query };
      return coercing(copy) && copy;
    },
    zod: (query) => zodSearch.parse(query),
    yup: (query: object) => yupSearch.validateSync({ ...query }),
  };
  printTimes(
    'Read a parsed query string of six keys',
    race(
      contestants,
      texts.map((each) => parse(each)),
      expected,
    ),
    ['Ajv', 'zod'],
  );
}

/** The code that all models share has met each of them, with valid, untidy and invalid input. */
export function amongOtherModels(): void {
  const compiler = new Ajv(AJV_OPTIONS);
  for (let id = 0; id < OTHER_MODELS; id++) {
    const input = inputFor(id);
    const inputs = [input, input, { ...input, [`stray${id}`]: 1 }, inputFor(id, true)];
    for (const check of [
      ...Object.values(byEachBuild((jobs) => jobs.checkOtherModel(id))),
      compiler.compile(jsonModel(id)),
      byArk(arkModel(id)),
    ]) {
      for (let call = 0; call < 8000; call++) sink[0] = check(inputs[call % inputs.length]);
    }
  }
  for (const job of [valid, unknown, ordinary, invalid]) {
    job({ note: `, with ${OTHER_MODELS} other models warm` });
  }
}
