// What a CommonJS file declares or augments is the same thing in an ESM file, and the reverse.
import { validator } from 'express-dto-views';
import type { Input, Problem } from 'express-dto-views';
import { New, User } from './required.cjs';

declare module 'express-dto-views' {
  interface Problem {
    fromEsm?: string;
  }
}

export const check = validator(User, { groups: [New] });
export const read = (problem: Problem): number | undefined => problem.fromCommonJs;
// @ts-expect-error: the name is required, so the model's type has arrived.
export const nameless: Input<typeof User> = {};
