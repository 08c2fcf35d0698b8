import { expect } from 'chai';
import { string } from 'yup';
import * as api from '../../lib/index.js';
import {
  dto,
  Field,
  group,
  OneOf,
  ReadOnly,
  union,
  validate,
  validator,
  Writable,
} from '../../lib/index.js';
import { faults, faultsOf, holding, INTERPRETED, valueOf } from '../support/check.js';
import { describeOnExpress, echo, errorsOf } from '../support/http.js';
import { warningCodes, warningsDuring } from '../support/warnings.js';

const SignUp = group('SignUp');
const Staff = group('Staff');
const person = (...annotations) =>
  dto('Person', { role: Field(string(), ...annotations), name: string() });
const either = (user, admin = user) => union('role', { user, admin });
const SIGN_UP = { groups: [SignUp] };

describe('the tag of a union', () => {
  const Never = api.defineConstraint({ name: 'Never', validate: (role) => role !== 'admin' });
  const cases = {
    OneOf: [either(person(OneOf(['user'], SIGN_UP))), 'OneOf'],
    'a rule of yup': [either(dto('Person', { role: string().notOneOf(['admin']) })), 'notOneOf'],
    "a rule of the user's": [either(person(Never())), 'Never'],
    Writable: [either(person(), person(Writable(Staff))), 'NotWritable'],
    ReadOnly: [either(dto('Bare', { name: string() }), person(ReadOnly())), 'NotWritable'],
    Null: [either(person(), person(api.Null())), 'NotWritable'],
    "the model's Writable": [
      either(person(), dto('Admin', { role: string() }, { annotations: [Writable(Staff)] })),
      'NotWritable',
    ],
  };
  for (const [title, [Account, code]] of Object.entries(cases)) {
    it(`keeps to ${title}, wherever the union stands`, () => {
      for (const stray of [{}, INTERPRETED]) {
        for (const partial of [false, true]) {
          const options = { ...SIGN_UP, partial };
          const [user, admin] = ['user', 'admin'].map((role) => ({ role, ...stray }));
          expect(valueOf(Account, user, options)).to.eql({ role: 'user' });
          expect(faultsOf(Account, admin, options)).to.eql([`role ${code}`]);
          expect(faultsOf(holding([Account]), { v: [user, admin] }, options)).to.eql([
            `v[1].role ${code}`,
          ]);
        }
      }
    });
  }

  it('is open to the groups that may send it', () => {
    for (const [Account] of [cases.OneOf, cases.Writable]) {
      expect(valueOf(Account, { role: 'admin' }, { groups: [Staff] })).to.eql({ role: 'admin' });
    }
  });

  it("has the rule's own message, and lists only the tags that may be sent", () => {
    const { check } = validator(either(person(OneOf(['user'], { message: 'no {value}' }))));
    expect(check({ role: 'admin' }).violations[0].message).to.equal('no admin');
    expect(check({ role: 'x' }).violations[0].message).to.equal('must be one of: user');
  });

  it('is refused if every variant breaks a rule', () =>
    expect(faultsOf(either(person(OneOf(['guest']))), { role: 'user' })).to.eql(['role OneOf']));

  it('shows in the schema', () => {
    for (const [Account] of [cases.OneOf, cases.Writable]) {
      const text = JSON.stringify(api.jsonSchema(Account, SIGN_UP));
      expect(text).to.include('"const":"user"').and.not.include('admin');
    }
  });

  it('is kept and warned of if no variant lets it be written', () => {
    let check;
    const warnings = warningsDuring(() => ({ check } = validator(either(person(ReadOnly())))));
    expect(warnings.map(({ code }) => code)).to.eql(['UnwritableTag']);
    expect(warnings[0].message).to.include('Person.role').and.include('Writable()');
    expect(check({ role: 'admin' }).value).to.eql({ role: 'admin' });
    const chosen = { groups: () => [SignUp] };
    expect(warningCodes(() => validate(either(person(ReadOnly())), chosen))).to.include(
      'UnwritableTag',
    );
  });

  it('needs no annotation, also where it is shown or computed', () => {
    const shown = api.JsonView(api.view('Public'));
    const Account = either(
      person(shown),
      person(
        shown,
        api.From(() => 'admin'),
      ),
    );
    const act = () => expect(faults(validator(Account).check({ role: 'admin' }))).to.eql([]);
    expect(warningCodes(act)).not.to.include('UnwritableTag');
  });

  it('warns of NestedView and ConvertGroup on a variant, which have no effect there', () => {
    for (const annotation of [api.NestedView(api.view('Brief')), api.ConvertGroup({ to: Staff })]) {
      const Account = either(person(), Field(person(), annotation));
      expect(warningCodes(() => validator(Account))).to.eql(['VariantAnnotation']);
    }
  });
});

describeOnExpress('a union whose tag is restricted', ({ serve }) => {
  it('keeps the restricted variant from the handler', async () => {
    const Account = either(person(OneOf(['user'], SIGN_UP)));
    const client = serve((app) => app.post('/', validate(Account, SIGN_UP), echo));
    await client.post('/').send({ role: 'user' }).expect(200, { role: 'user' });
    const refused = await client.post('/').send({ role: 'admin' }).expect(400);
    expect(errorsOf(refused)).to.eql(['role OneOf']);
  });
});
