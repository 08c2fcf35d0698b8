// `ConvertGroup` as a type: the names of the groups that are active below a field.
import type { OrElse } from './facts.js';

type TargetOf<Facts, Name> = Facts extends { from: infer From; to: infer To }
  ? [Name, From] extends [From, Name]
    ? To
    : never
  : never;

export type Convert<Facts, Active> = Active extends unknown
  ? OrElse<TargetOf<Facts, Active>, OrElse<TargetOf<Facts, never>, Active>>
  : never;
