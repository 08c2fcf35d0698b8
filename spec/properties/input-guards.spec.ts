import { expect } from 'chai';
import express from 'express';
import fc from 'fast-check';
import multer from 'multer';
import request from 'supertest';
import { string } from 'yup';
import {
  Default,
  DefinitionError,
  dto,
  Field,
  file,
  group,
  JsonView,
  mapOf,
  NeverNull,
  NotBlank,
  NotEmpty,
  NotNull,
  OneOf,
  problemDetails,
  projector,
  ReadOnly,
  Rule,
  Size,
  union,
  validate,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import { expectDefinitionError, holding } from '../support/check.js';
import { warningCodes } from '../support/warnings.js';
import { RUNS } from './models.js';

const Saved = group('Saved');
const New = group('New', { extends: [Default] });
const GROUPS = { Default, Saved, New };
const LINEAGE = { Default: ['Default'], Saved: ['Saved'], New: ['New', 'Default'] };

describe('ensures and the guard against mass assignment', () => {
  const Public = view('Public', { ensures: [Default, Saved] });
  const shown = (...rules) => dto('User', { role: Field(string(), JsonView(Public), ...rules) });
  const expectOpen = (act) => expectDefinitionError(act, 'User.role', 'ReadOnly()', 'Writable()');

  it('does not count a rule that this check does not run', () => {
    expectOpen(() => validator(shown(NotNull({ groups: [Saved] }))));
    expect(
      validator(shown(NotNull({ groups: [Saved] }), ReadOnly())).check({ role: 'a' }).value,
    ).to.eql({});
  });

  it('does not count the other rules of a contract where this check does not run them', () => {
    const saved = { groups: [Saved] };
    for (const rule of [
      NotBlank(saved),
      NotEmpty(saved),
      OneOf(['a'], saved),
      Rule(string().required(), saved),
    ]) {
      expectOpen(() => validator(shown(NotNull(saved), rule)));
    }
    expect(validator(shown(NotBlank()), { partial: true }).check({ role: 'a' }).ok).to.equal(true);
  });

  it('counts NotNull only where the field is demanded', () => {
    expect(validator(shown(NotNull())).check({}).ok).to.equal(false);
    expectOpen(() => validator(shown(NotNull()), { partial: true }));
    expectOpen(() => validator(shown(NeverNull())));
  });

  it('judges at start-up a route that chooses its groups', () => {
    const groups = () => [Default];
    expectOpen(() => validate(shown(NotNull({ groups: [Saved] })), { groups }));
    expectOpen(() => validate(shown(NotNull()), { groups, partial: true }));
    expect(validate(shown(NotNull()), { groups })).to.be.a('function');
  });

  const names = fc.subarray(Object.keys(GROUPS), { minLength: 1 });
  const PRESENCE = { NotNull, NeverNull };
  const cases = fc.record({
    ensured: names,
    byHeir: fc.boolean(),
    rule: fc.constantFrom(...Object.keys(PRESENCE)),
    ruleGroups: names,
    onElements: fc.boolean(),
    hasDefault: fc.boolean(),
    said: fc.constantFrom('', '', '', 'Size', 'ReadOnly', 'Writable', 'New'),
    place: fc.constantFrom('top', 'field', 'list', 'map', 'union'),
    groups: names,
    partial: fc.boolean(),
  });
  const toGroups = (list) => list.map((name) => GROUPS[name]);
  const SAID = { Size: () => Size({ max: 9 }), ReadOnly, Writable, New: () => Writable(New) };
  const PLACES = {
    top: [(model) => model, (value) => value],
    field: [(model) => holding(model), (v) => ({ v })],
    list: [(model) => [model], (value) => [value]],
    map: [(model) => mapOf(model), (k) => ({ k })],
    union: [(model) => union('kind', { a: model }), (value) => ({ kind: 'a', ...value })],
  };

  /** Whether a client can set `role` with no error or warning at start-up, and whether it has to. */
  function outcome(it, { ensures, hasRule }) {
    const options = ensures ? { ensures: toGroups(it.ensured) } : {};
    const Shown = view('Shown', it.byHeir ? {} : options);
    const Heir = view('Heir', { extends: [Shown], ...(it.byHeir && options) });
    const rules = hasRule ? [PRESENCE[it.rule]({ groups: toGroups(it.ruleGroups) })] : [];
    const leaf = it.hasDefault ? string().default('user') : string();
    const typed = it.onElements ? [[Field(leaf, ...rules)]] : [leaf, ...rules];
    const role = Field(...typed, JsonView(Shown), ...(it.said ? [SAID[it.said]()] : []));
    const [place, wrap] = PLACES[it.place];
    try {
      const User = dto('User', { role });
      let check;
      const codes = warningCodes(() => {
        ({ check } = validator(place(User), { groups: toGroups(it.groups), partial: it.partial }));
        projector(User, Heir);
      });
      if (codes.includes('MassAssignment')) return { accepts: false, demands: false };
      const result = check(wrap({ role: it.onElements ? ['admin'] : 'admin' }));
      return {
        accepts: result.ok && JSON.stringify(result.value).includes('admin'),
        demands: !check(wrap({})).ok,
      };
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      return { accepts: false, demands: false };
    }
  }

  it('never lets a check accept a key that it refused or stripped without it', () => {
    let guarded = 0;
    fc.assert(
      fc.property(cases, (it) => {
        const ensuring = outcome(it, { ensures: true, hasRule: true });
        const plain = outcome(it, { ensures: false, hasRule: true });
        if (plain.accepts && !ensuring.accepts) guarded++;
        if (!ensuring.accepts) return;
        expect(plain.accepts).to.equal(true);
        // A rule that was added to make the view's promise opens no optional field.
        const isEnsured = it.ensured.some((name) =>
          LINEAGE[name].some((each) => it.ruleGroups.includes(each)),
        );
        if (!isEnsured || ensuring.demands) return;
        expect(outcome(it, { ensures: false, hasRule: false }).accepts).to.equal(true);
      }),
      RUNS,
    );
    expect(guarded).to.be.above(0);
  });
});

describe('file() and what is not a file', () => {
  const Form = dto('Form', {
    one: file(),
    many: [file()],
    inner: holding(file()),
    named: mapOf(file()),
  });
  const lookalike = fc.record({
    fieldname: fc.constantFrom('one', 'many'),
    originalname: fc.string(),
    mimetype: fc.constant('image/png'),
    size: fc.nat(),
    path: fc.constant('uploads/other'),
    buffer: fc.oneof(fc.constant({ type: 'Buffer', data: [1] }), fc.jsonValue({ maxDepth: 1 })),
  });
  const poser = fc
    .oneof(
      lookalike,
      lookalike.map((each) => ({
        file: each,
        isTaken: true,
        'Symbol(Symbol.toStringTag)': 'File',
      })),
      lookalike.map((each) => JSON.stringify(each)),
      fc.jsonValue({ maxDepth: 2 }),
    )
    .map((value) => JSON.parse(JSON.stringify(value)));
  const placed = fc
    .tuple(poser, fc.nat(3))
    .map(([v, at]) => [{ one: v }, { many: [v] }, { inner: { v } }, { named: { v } }][at]);
  const filesIn = ({ one, many, inner, named }) =>
    [one, ...(many ?? []), inner?.v, ...Object.values(named ?? {})].filter((each) => each != null);

  it('takes no JSON for a file in a check', () => {
    const checks = [false, true].map((coerce) => validator(Form, { coerce }).check);
    fc.assert(
      fc.property(placed, (input) => {
        for (const check of checks) expect(filesIn(check(input).value ?? {})).to.eql([]);
      }),
      RUNS,
    );
  });

  it('takes no JSON, form field or text part for a file in a request', async () => {
    const app = express().use(
      express.json(),
      express.urlencoded({ extended: true }),
      multer().any(),
    );
    app.post('/', validate(Form), (req, res) => res.json(filesIn(req.body).length));
    const server = app.use(problemDetails()).listen(0, '127.0.0.1');
    await new Promise((resolve) => server.once('listening', resolve));
    const fieldsOf = (value, name) =>
      typeof value === 'object' && value !== null
        ? Object.entries(value).flatMap(([key, inner]) =>
            fieldsOf(inner, name ? `${name}[${encodeURIComponent(key)}]` : key),
          )
        : [[name, String(value)]];
    const senders = {
      json: (post, input) => post.send(input),
      form: (post, input) => post.send(new URLSearchParams(fieldsOf(input)).toString()),
      parts: (post, input) => fieldsOf(input).reduce((sent, field) => sent.field(...field), post),
    };
    try {
      await request(server).post('/').attach('one', Buffer.from('real'), 'a').expect(200, '1');
      await fc.assert(
        fc.asyncProperty(placed, fc.constantFrom(...Object.keys(senders)), async (input, way) => {
          const { status, text } = await senders[way](request(server).post('/'), input);
          expect(status === 200 ? text : status).to.be.oneOf(['0', 400]);
        }),
        { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 4) },
      );
    } finally {
      server.close();
    }
  });
});
