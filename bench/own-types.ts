import {
  Default,
  defineType,
  dto,
  JsonView,
  projector,
  validator,
  view,
  Writable,
} from 'express-dto-views';
import { number, string } from 'yup';
import { z } from 'zod';
import { race } from './measure.js';
import { printTimes, US } from './report.js';

class Id {
  constructor(readonly hex: string) {}
}

const HEX = /^[0-9a-f]{24}$/;
const toId = (text: string): Id => new Id(text);
const fromId = (id: Id): string => id.hex;
const toDate = (seconds: number): Date => new Date(seconds * 1000);
const fromDate = (date: Date): number => date.getTime() / 1000;
const toWords = (text: string): string[] => text.split(',');
const fromWords = (words: string[]): string => words.join(',');

const Public = view('Public', { ensures: [Default] });
const Note = dto(
  'Note',
  {
    id: defineType({
      name: 'id',
      wire: string().required().matches(HEX),
      read: toId,
      write: fromId,
    }),
    at: defineType({
      name: 'seconds',
      wire: number().required().integer(),
      read: toDate,
      write: fromDate,
    }),
    tags: defineType({ name: 'words', wire: string().required(), read: toWords, write: fromWords }),
    title: string().required(),
  },
  { annotations: [JsonView(Public), Writable()] },
);

const zodNote = (id: z.ZodString, words: z.ZodString): z.ZodType =>
  z.object({
    id: z.codec(id, z.custom<Id>(), { decode: toId, encode: fromId }),
    at: z.codec(z.int(), z.custom<Date>(), { decode: toDate, encode: fromDate }),
    tags: z.codec(words, z.custom<string[]>(), { decode: toWords, encode: fromWords }),
    title: words,
  });

export function ownTypes(): void {
  const inputs = Array.from({ length: 64 }, (_, at) => ({
    id: String(at).padStart(24, 'a'),
    at: 1_900_000_000 + at,
    tags: `red,size${at}`,
    title: `Note ${at}`,
  }));
  const records = inputs.map(({ id, at, tags, title }) => ({
    id: toId(id),
    at: toDate(at),
    tags: toWords(tags),
    title,
  }));
  const { check } = validator(Note);
  const checking = zodNote(z.string().regex(HEX), z.string().min(1));
  const checkers = {
    [US]: (input: unknown): unknown => {
      const result = check(input);
      return result.ok && result.value;
    },
    zod: (input: unknown): unknown => checking.decode(input),
  };
  printTimes(
    'Validate a note with three types of its own',
    race(checkers, inputs, (at) => structuredClone(records[at])),
    ['zod'],
  );

  // A view checks types and no patterns or lengths, so zod gets none either.
  const sending = zodNote(z.string(), z.string());
  const senders = {
    [US]: projector(Note, Public),
    zod: (record: unknown): unknown => sending.encode(record),
  };
  printTimes(
    'Send that note',
    race(senders, records, (at) => inputs[at]),
    ['zod'],
  );
}
