import { Default, dto, group } from 'express-dto-views';
import type { Problem } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import { string } from 'yup';

declare module 'express-dto-views' {
  interface Problem {
    fromCommonJs?: number;
  }
}

export const New = group('New', { extends: [Default] });
export const User = dto('User', { name: string().required() });
export const described = operation({ summary: 'Echo' });
export const read = (problem: Problem): string | undefined => problem.fromEsm;
