import { array, lazy, number, object, string, tuple } from 'yup';
import {
  compose,
  ConvertGroup,
  defineConstraint,
  Digits,
  dto,
  Email,
  envelope,
  Field,
  group,
  JsonName,
  JsonView,
  jsonView,
  Min,
  NestedView,
  NotBlank,
  NotNull,
  OneOf,
  Pattern,
  pick,
  problemDetails,
  projector,
  ReadOnly,
  Rule,
  sequence,
  Size,
  union,
  validate,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import { expectDefinitionError, holding, valueOf } from '../support/check.js';
import { New, Public, User } from '../support/user.js';

const field =
  (...args) =>
  () =>
    validator(holding(...args));
const model = (fields, options) => () => validator(dto('M', fields, options));

describe('a mistake in a definition names its place and its fix', () => {
  const mistakes = {
    'a missing Field': [
      () => {
        class A {
          @NotNull() x;
        }
        validator(A);
      },
      'A.x',
      'Add @Field(type)',
    ],
    'a class with no fields': [() => validator(class A {}), 'A', '@Field(type)'],
    'an annotation as a type': [model({ x: NotNull() }), 'M.x', 'Field(type, annotation)'],
    'an annotation that is not called': [field(string(), NotNull), 'Holder.v', 'NotNull()'],
    'a decorator without parentheses': [
      () =>
        class {
          @NotNull x;
        },
      '@NotNull()',
    ],
    'a legacy decorator without parentheses': [() => ReadOnly({}, 'x', undefined), '@ReadOnly()'],
    'Field without parentheses': [
      () =>
        class {
          @Field x;
        },
      '@Field',
    ],
    'a static field': [
      () =>
        class {
          @Field(string()) static x;
        },
      'x',
      'instance fields',
    ],
    'a method': [
      () =>
        class {
          @Field(string()) x() {}
        },
      'x',
      'getters',
    ],
    'two types': [
      () => {
        class A {
          @Field(string()) @Field(string()) x;
        }
        validator(A);
      },
      'A.x',
      'Keep one',
    ],
    'a model that is not loaded yet': [field(undefined), 'Holder.v', '() => Model'],
    'a constructor as a type': [field(String), 'Holder.v', 'string()'],
    'a list of two types': [field([string(), number()]), 'Holder.v', '[type]'],
    'a shapeless object': [field(object()), 'Holder.v', 'anyJson()'],
    'a shapeless array': [field(array()), 'Holder.v', '[type]'],
    'a lazy schema': [field(lazy(() => string())), 'Holder.v', 'union()'],
    'a lazy schema in a tuple': [field(tuple([lazy(() => string())])), 'Holder.v', 'lazy'],
    'a built-in class': [field(String), 'Holder.v', 'the function String', 'string()'],
    'a built-in class that cannot be called': [field([Map]), 'the function Map', 'mapOf()'],
    'Size on a number': [field(number(), Size({ max: 1 })), 'Holder.v', 'Size', 'number'],
    'Email on a list': [field([string()], Email()), '[Field(type, Email())]'],
    'a Rule of another type': [field(number(), Rule(string())), 'Holder.v', 'number()'],
    'a Rule with a default': [field(string(), Rule(string().default('a'))), 'Holder.v', 'default'],
    'a view on elements': [field([Field(string(), JsonView(Public))]), 'Holder.v', 'Move it'],
    'NestedView on text': [field(string(), NestedView(Public)), 'Holder.v', 'holds a model'],
    'two conversions of one group': [
      field(User, ConvertGroup({ to: New }), ConvertGroup({ to: New })),
      'Keep one',
    ],
    'Writable with ReadOnly': [field(string(), Writable(), ReadOnly()), 'Holder.v', 'Remove one'],
    'two fields with one wire name': [
      model({ a: Field(string(), JsonName('b')), b: string() }),
      'M.b',
      'JsonName',
    ],
    'a field named __proto__': [model({ ['__proto__']: string() }), 'Rename'],
    'a changed inherited type': [model({ id: string() }, { extends: User }), 'M.id', 'omit('],
    'a field annotation on a model': [
      model({}, { annotations: [JsonName('x')] }),
      'M',
      'to a field',
    ],
    'a union of scalars': [field(union('kind', { a: string() })), 'Holder.v', '"a"'],
    'picking a stranger': [() => validator(pick(User, ['nme'])), 'User', '"nme"', 'name'],
    'a view in an envelope': [
      () => projector(envelope({ n: Field(number(), JsonView(Public)) }), Public),
      'Envelope.n',
      'dto()',
    ],
    'a mistake in a model that no view reaches': [
      () => projector(holding(dto('Inner', { x: 5 })), Public),
      'Inner.x',
    ],
    'a view as a group': [
      () => validate(User, { groups: [Public] }),
      'the view Public',
      "group('Name')",
    ],
    'a group as a view': [() => jsonView(User, New), 'the group New', "view('Name')"],
    'a name as a group': [() => NotNull({ groups: ['New'] }), 'the string "New"'],
    'a group without its array': [() => validator(User, { groups: New }), '[New]'],
    'a group in place of options': [() => NotNull(New), '{ groups: [New] }'],
    'a sequence on a constraint': [
      () => NotNull({ groups: [sequence('S', [New])] }),
      'S is a sequence',
    ],
    'an empty sequence': [() => sequence('S', []), 'at least one step'],
    'a group that extends a view': [() => group('G', { extends: [Public] }), 'group G'],
    'a view that extends a group': [() => view('V', { extends: [New] }), 'view V'],
    'no view': [() => jsonView(User), 'expected a view'],
    'no model': [() => validate(), 'validate()', 'not a type'],
    'a misspelt option': [() => validate(User, { group: [New] }), '"group"', 'groups'],
    'a misspelt constraint option': [() => NotBlank({ group: [New] }), '"group"', 'groups'],
    'a misspelt option of a custom constraint': [
      () => defineConstraint({ name: 'C', validate: () => true })({ group: New }),
      'groups',
    ],
    'an unknown source': [() => validate(User, { from: 'session' }), 'headers'],
    'a depth past the stack': [() => validator(User, { maxDepth: 1e6 }), '500'],
    'bounds the wrong way round': [() => Size({ min: 2, max: 1 }), 'Size()'],
    'a bound that is text': [() => Min('1'), 'Min()'],
    'half of Digits': [() => Digits({ integer: 2 }), 'fraction'],
    'a pattern that is text': [() => Pattern('a'), 'RegExp'],
    'no choices': [() => OneOf([]), 'OneOf()'],
    'an undeclared lookup': [
      () => defineConstraint({ name: 'C', validate: async () => true }),
      'async: true',
    ],
    'a view in compose': [() => compose('C', JsonView(Public)), 'Field()'],
    'groups inside compose': [
      () => compose('C', NotNull({ groups: [New] }))(),
      'where C() is used',
    ],
    'an async chooser': [() => jsonView(User, async () => Public), 'earlier middleware'],
    'problemDetails mounted uncalled': [() => problemDetails({}, {}, () => {}), 'problemDetails()'],
    'a bundle without its language': [
      () => problemDetails({ messages: { NotNull: 'x' } }),
      '{ de: {',
    ],
  };
  for (const [name, [act, ...parts]] of Object.entries(mistakes)) {
    it(name, () => expectDefinitionError(act, ...parts));
  }
});

describe('the guard against mass assignment', () => {
  const Open = dto('Open', { role: Field(string(), JsonView(Public)) });

  it('stops a shown field that says nothing about input, at any depth and for any groups', () => {
    const parts = ['Open.role', 'ReadOnly()'];
    expectDefinitionError(() => validator(Open), ...parts);
    expectDefinitionError(() => validator(holding([Open])), ...parts);
    expectDefinitionError(
      () => validate(holding(Open, Writable(New)), { groups: () => [] }),
      ...parts,
    );
    expectDefinitionError(model({ role: string() }, { annotations: [JsonView(Public)] }), 'M.role');
  });

  it('leaves alone a model that is only sent, and fields that do say something', () => {
    projector(Open, Public);
    valueOf(holding(Open, ReadOnly()), {});
    for (const said of [Writable(), ReadOnly(), NotNull({ groups: [New] })])
      valueOf(holding(string(), said, JsonView(Public)), {});
    for (const type of [string().max(3), [Field(string(), NotBlank())]])
      valueOf(holding(type, JsonView(Public)), {});
  });
});
