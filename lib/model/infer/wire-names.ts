// `JsonName` and `JsonNaming` as types. These must agree with `NAMINGS`, which does it at run time.
import type { Fact, FieldFacts, Has, Nearest } from './facts.js';

type IsCapital<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;

type Snake<
  Text,
  Done extends string = '',
  Splits = false,
> = Text extends `${infer Letter}${infer Rest}`
  ? IsCapital<Letter> extends true
    ? Snake<Rest, `${Done}${Splits extends true ? '_' : ''}${Letter}`>
    : Snake<Rest, `${Done}${Letter}`, Letter extends '_' ? false : true>
  : Lowercase<Done>;

type StartsSmall<Text> = Text extends `${infer Letter}${string}`
  ? IsCapital<Letter> extends true
    ? false
    : true
  : false;

type Dash<Before, Rest> = Before extends 'small'
  ? '-'
  : [Before, StartsSmall<Rest>] extends ['capital', true]
    ? '-'
    : '';

type Kebab<
  Text,
  Done extends string = '',
  Before = 'nothing',
> = Text extends `${infer Letter}${infer Rest}`
  ? IsCapital<Letter> extends true
    ? Kebab<Rest, `${Done}${Dash<Before, Rest>}${Letter}`, 'capital'>
    : Kebab<Rest, `${Done}${Letter}`, 'small'>
  : Lowercase<Done>;

type Joined<Text> = Text extends `${infer Word}_${infer Rest}`
  ? `${Word}${Capitalize<Joined<Rest>>}`
  : Text & string;

type Camel<Text> = Text extends `_${infer Rest}` ? `_${Camel<Rest>}` : Joined<Text>;

/** Types cannot run a naming function, so the `types` command writes its results as a table. */
type Named<Key extends string, Naming> = Naming extends 'snake_case'
  ? Snake<Key extends `_${infer Rest}` ? Rest : Key>
  : Naming extends 'kebab-case'
    ? Kebab<Key>
    : Naming extends 'camelCase'
      ? Camel<Key>
      : Naming extends { table: Record<Key, infer Name> }
        ? Name
        : string;

export type WireName<Entry, ModelFacts, Key> = Nearest<
  FieldFacts<Entry>,
  never,
  'wireName',
  Has<ModelFacts, 'naming'> extends true
    ? Named<`${Key & (string | number)}`, Fact<ModelFacts, 'naming'>>
    : Key
> &
  PropertyKey;
