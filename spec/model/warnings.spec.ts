import { expect } from 'chai';
import express from 'express';
import { boolean, number, string } from 'yup';
import {
  anyJson,
  AssertTrue,
  ConvertGroup,
  DefinitionError,
  Delimited,
  Describe,
  dto,
  envelope,
  Field,
  file,
  From,
  Future,
  group,
  JsonName,
  JsonNaming,
  JsonView,
  jsonView,
  LimitView,
  localDate,
  localDateTime,
  mapOf,
  ModelName,
  NestedView,
  NotBlank,
  NotNull,
  omit,
  pick,
  projector,
  ReadOnly,
  Reads,
  sequence,
  union,
  validate,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import { auditRoutes } from '../../lib/openapi/index.js';
import { warningCodes, warningsDuring } from '../support/warnings.js';

const Public = view('Public');
const Owner = view('Owner', { extends: [Public] });
const New = group('New');
const Saved = group('Saved');

const onInput = (model) => warningCodes(() => validator(model));
const onOutput = (model) => warningCodes(() => projector(model, Owner, { context: undefined }));
const heirOf = (parent, annotation, fields = {}) =>
  dto('Heir', fields, { extends: parent, annotations: [annotation] });

describe("an heir's default", () => {
  const account = () =>
    dto('Account', {
      id: Field(number(), ReadOnly(), JsonView(Public)),
      hash: Field(string(), NotBlank()),
    });

  it('is warned of where it shows what the parent had hidden', () => {
    class Account {
      @Field(number()) @JsonView(Public) id;
      @Field(string()) hash;
    }
    @JsonView(Public)
    class Staff extends Account {
      @Field(string()) desk;
    }
    class Intern extends Staff {}
    const warnings = warningsDuring(() => [projector(Staff, Public), projector([Intern], Public)]);
    expect(warnings.map(({ code }) => code)).to.eql(['OpenedByDefault']);
    expect(warnings[0].message).to.match(/^Staff\.hash: .* where Account does not/);
  });

  it('is warned of after pick has removed every field that named a view', () => {
    expect(onOutput(heirOf(pick(account(), ['hash']), JsonView(Public)))).to.eql([
      'OpenedByDefault',
    ]);
  });

  it('is silent once the field says either', () => {
    const saying = (own) => heirOf(account(), JsonView(Public), { hash: Field(string(), own) });
    expect(onOutput(saying(JsonView(Public)))).to.eql([]);
    expect(onOutput(saying(JsonView()))).to.eql([]);
    expect(projector(saying(JsonView()), Public)({ id: 1, hash: 'x' })).to.eql({ id: 1 });
  });

  it('is silent if it narrows, if the parent names no view, or in the other direction', () => {
    const plain = dto('Plain', { name: string() });
    expect(onOutput(heirOf(plain, JsonView(Public)))).to.eql([]);
    expect(onOutput(heirOf(heirOf(plain, JsonView(Public)), JsonView(Owner)))).to.eql([]);
    expect(onInput(heirOf(account(), JsonView(Public)))).to.eql([]);
  });

  it('is warned of where it lets more groups write', () => {
    const closed = () => dto('Closed', { role: string() }, { annotations: [ReadOnly()] });
    expect(onInput(heirOf(closed(), Writable(New)))).to.eql(['OpenedByDefault']);
    for (const own of [ReadOnly(), Writable(New)]) {
      expect(onInput(heirOf(closed(), Writable(New), { role: Field(string(), own) }))).to.eql([]);
    }
    expect(onInput(heirOf(dto('Open', { role: string() }), Writable()))).to.eql([]);
  });

  it('is warned of where it lifts the guard against mass assignment', () => {
    const Member = dto(
      'Member',
      { role: Field(string(), JsonView(Public)) },
      { extends: account() },
    );
    expect(() => validator(Member)).to.throw(DefinitionError);
    const warnings = warningsDuring(() => validator(heirOf(Member, Writable())));
    expect(warnings.map(({ message }) => message.split(':')[0])).to.eql(['Heir.role']);
  });

  it('is warned of where an envelope overrules it', () => {
    expect(onOutput(heirOf(envelope({ total: number() }), JsonView(Owner)))).to.eql([
      'ViewOnEnvelope',
    ]);
  });
});

describe('a cross-field rule that pick leaves out', () => {
  class SignUp {
    @Field(string()) @JsonView(Public) @NotBlank() name;
    @Field(string()) pw;
    @Field(string()) again;
    @AssertTrue() @Reads('pw?', 'again?') get matches() {
      return this.pw === this.again;
    }
    @Field(number()) @NotNull() @JsonView(Public) get nameLength() {
      return this.name.length;
    }
  }

  it('is warned of on input only', () => {
    const picked = pick(SignUp, ['name', 'pw', 'again']);
    expect(onOutput(picked)).to.eql([]);
    const warnings = warningsDuring(() => validator(picked));
    expect(warnings.map(({ code }) => code)).to.eql(['RuleNotPicked']);
    expect(warnings[0].message).to.include('SignUp.matches');
  });

  it('is warned of in a dto, also below another model', () => {
    const Pair = dto('Pair', {
      a: string(),
      rule: Field(
        boolean(),
        From(() => true),
        AssertTrue(),
      ),
    });
    expect(onInput(dto('Outer', { pairs: [pick(Pair, ['a'])] }))).to.eql(['RuleNotPicked']);
  });

  it('is silent if it is picked, omitted by name, or reads no picked field', () => {
    const whole = pick(SignUp, ['pw', 'again', 'matches']);
    expect(onInput(whole)).to.eql([]);
    expect(validator(whole).check({ pw: 'a', again: 'b' }).ok).to.equal(false);
    expect(onInput(pick(omit(SignUp, ['matches']), ['pw', 'again']))).to.eql([]);
    expect(onInput(pick(SignUp, ['name']))).to.eql([]);
  });
});

describe('From on a model that takes input', () => {
  const boat = (type, ...annotations) =>
    dto('Boat', { name: Field(type, From('boat_name'), ...annotations) });

  it('is warned of beside a rule, or in no view', () => {
    expect(onInput(boat(string(), NotBlank()))).to.eql(['FromOnInput']);
    expect(onInput(boat(string(), NotBlank(), JsonView(Public)))).to.eql(['FromOnInput']);
    expect(onInput(boat(string().required(), JsonView(Public)))).to.eql(['FromOnInput']);
    expect(onInput(boat(string()))).to.eql(['FromOnInput']);
  });

  it('is silent beside ReadOnly or Writable, and where it only serves a view', () => {
    expect(onInput(boat(string(), NotBlank(), ReadOnly()))).to.eql([]);
    expect(onInput(boat(string(), NotBlank(), Writable()))).to.eql([]);
    expect(onInput(boat(string(), NotNull({ groups: [Saved] }), JsonView(Public)))).to.eql([]);
    expect(onInput(dto('Trip', { boat: Field(boat(string(), NotBlank()), ReadOnly()) }))).to.eql(
      [],
    );
    expect(onOutput(boat(string(), NotBlank(), JsonView(Public)))).to.eql([]);
  });
});

describe('a LimitView that does not say what it reads', () => {
  const limited = (options) =>
    dto(
      'User',
      { id: Field(number(), ReadOnly(), JsonView(Public)) },
      { annotations: [LimitView(() => Public, { views: [Public], ...options })] },
    );

  it('is warned of once, on output', () => {
    const User = limited({});
    expect(onInput(User)).to.eql([]);
    expect(onOutput(envelope({ user: User, other: pick(User, ['id']) }))).to.eql(['NoReads']);
  });

  it('is silent with any list', () => {
    expect(onOutput(limited({ reads: [] }))).to.eql([]);
    expect(onOutput(limited({ reads: ['id'] }))).to.eql([]);
  });
});

describe('the arguments of a factory', () => {
  const Pair = dto('Pair', { a: string(), b: string() });
  const calls = [
    [dto, 'A', {}, {}],
    [envelope, {}],
    [pick, Pair, ['a']],
    [omit, Pair, ['a']],
    [mapOf, string()],
    [union, 'kind', { pair: Pair }],
    [anyJson],
    [file, {}],
    [localDate, {}],
    [localDateTime, {}],
    [group, 'G', {}],
    [sequence, 'S', [New]],
    [NestedView, Public],
    [ConvertGroup, { to: New }],
    [JsonName, 'a'],
    [From, 'a'],
    [Delimited, ','],
    [Describe, 'a', {}],
    [JsonNaming, 'camelCase'],
    [ModelName, 'A'],
    [LimitView, () => Public, { views: [Public] }],
  ];
  for (const [factory, ...args] of calls) {
    it(`${factory.name}() warns of one too many`, () => {
      expect(warningCodes(() => factory(...args, undefined))).to.eql([]);
      expect(warningCodes(() => factory(...args, ['b']))).to.eql(['ExtraArgument']);
    });
  }

  it('may come from map()', () => {
    expect(warningCodes(() => [['a'].map(JsonName), ['a.b'].map(From), [Pair].map(mapOf)])).to.eql(
      [],
    );
  });

  it('are warned of where an import cycle has left an option undefined', () => {
    const codes = warningCodes(() => [
      dto('A', {}, { extends: undefined }),
      dto('A', {}, { annotations: undefined }),
      group('G', { extends: undefined }),
      file({ types: undefined }),
    ]);
    expect(codes).to.eql(Array(4).fill('UndefinedOption'));
  });

  it('are warned of where a flag is not a boolean', () => {
    expect(warningCodes(() => Describe('a', { deprecated: 'false' }))).to.eql(['NotABoolean']);
  });

  it('reach the audit from every route, through models, annotations, types and groups', () => {
    let routers;
    warningsDuring(() => {
      class Inner {
        @Field(string()) @JsonName('b', 'from a decorator') a;
      }
      const Outer = dto('Outer', {
        inner: union('kind', { inner: () => Inner }),
        map: mapOf(string(), 'from a type'),
        pair: omit(Pair, ['a'], 'from a model'),
        login: Field(string(), Writable(group('G', {}, 'from a group'))),
      });
      const answer = (_, res) => res.sendStatus(204);
      const shown = jsonView(dto('Done', { id: Field(number(), JsonView(Public)) }), Public);
      const routerFor = (model) => express.Router().post('/', validate(model), shown, answer);
      routers = [Outer, Outer, [Outer]].map(routerFor);
    });
    for (const router of routers) {
      const text = JSON.stringify(auditRoutes({ routers: { '/': router }, warnings: true }));
      for (const source of ['decorator', 'type', 'model', 'group'])
        expect(text).to.include(`from a ${source}`);
    }
  });
});

describe("a model's function that is async", () => {
  const late = () => From(async () => true);

  it('is refused at start-up where it would be called', () => {
    const Shown = dto('Shown', { a: Field(boolean(), late(), JsonView(Public)) });
    expect(() => projector(Shown, Public)).to.throw(
      DefinitionError,
      /Shown\.a: .* cannot be async/,
    );
    const Checked = dto('Checked', { a: Field(boolean(), late(), AssertTrue()) });
    expect(() => validator(Checked)).to.throw(DefinitionError, /Checked\.a: .* cannot be async/);
    const Named = dto('Named', { a: string() }, { annotations: [JsonNaming(async (key) => key)] });
    expect(() => validator(Named)).to.throw(DefinitionError, 'a promise');
    expect(() => validator(dto('Later', { a: async () => Shown }))).to.throw(
      DefinitionError,
      'a promise',
    );
  });

  it('does no harm where it is never called', () => {
    const Part = dto('Part', {
      id: Field(number(), NotNull(), JsonView(Public)),
      a: Field(boolean(), late(), JsonView(Owner)),
    });
    expect(projector(Part, Public)({ id: 1 })).to.eql({ id: 1 });
    expect(validator(Part).check({ id: 1 }).ok).to.equal(true);
  });
});

describe('a type that is declared again', () => {
  it('keeps its time zone unless it names another', () => {
    const Local = dto('Local', { at: Field(localDateTime({ timeZone: 'Etc/GMT+12' }), Future()) });
    const at = new Date(Date.now() - 3_600_000).toISOString().slice(0, 16);
    const isFuture = (type) =>
      validator(dto('Heir', { at: type }, { extends: Local })).check({ at }).ok;
    expect(isFuture(localDateTime())).to.equal(true);
    expect(isFuture(localDateTime({ timeZone: 'UTC' }))).to.equal(false);
  });
});
