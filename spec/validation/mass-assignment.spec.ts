import { expect } from 'chai';
import { array, boolean, object, string } from 'yup';
import {
  Default,
  dto,
  Field,
  group,
  JsonView,
  jsonView,
  NotBlank,
  NotNull,
  OneOf,
  pick,
  projector,
  ReadOnly,
  Rule,
  validate,
  validator,
  view,
  Writable,
} from '../../lib/index.js';
import { auditRoutes } from '../../lib/openapi/index.js';
import { expectDefinitionError } from '../support/check.js';
import { describeOnExpress, echo } from '../support/http.js';
import { warningCodes, warningsDuring } from '../support/warnings.js';

const Saved = group('Saved');
const Other = group('Other', { extends: [] });

describe("the guard against mass assignment, with yup's rules", () => {
  const Public = view('Public', { ensures: [Default] });
  const codesFor = (options, ...declared) =>
    warningCodes(() =>
      validator(dto('User', { role: Field(...declared, JsonView(Public)) }), options),
    );
  const partial = { partial: true };

  it('warns wherever it would refuse NotNull or OneOf', () => {
    for (const [options, ours, yups] of [
      [partial, [boolean(), NotNull()], [boolean().required()]],
      [partial, [boolean(), NotNull()], [boolean().defined()]],
      [partial, [string(), NotNull()], [string().required()]],
      [partial, [string(), NotNull()], [string(), Rule(string().required())]],
      [{}, [boolean().default(false), NotNull()], [boolean().default(false).required()]],
      [{}, [[Field(string(), NotNull())]], [array(string().required())]],
      [{ groups: [Other] }, [string(), NotNull()], [string().required()]],
      [{ groups: [Other] }, [string(), OneOf(['a'])], [string().oneOf(['a'])]],
    ]) {
      expectDefinitionError(() => codesFor(options, ...ours), 'User.role', 'only rule');
      expect(codesFor(options, ...yups)).to.eql(['MassAssignment']);
    }
    expect(codesFor(partial, object({ isAdmin: boolean().required() }))).to.eql(['MassAssignment']);
  });

  it('is silent where the field is demanded, or says more about input', () => {
    expect(codesFor({}, boolean().required())).to.eql([]);
    for (const declared of [
      [boolean().required(), Writable()],
      [boolean().required(), ReadOnly()],
      [string().required().max(9)],
      [string().required().oneOf(['a'])],
      [string().required(), NotBlank()],
    ]) {
      expect(codesFor(partial, ...declared)).to.eql([]);
    }
  });

  it('is silent where no view ensures the rule', () => {
    const User = dto('User', { name: Field(string().required(), JsonView(view('Plain'))) });
    expect(warningCodes(() => validator(User, partial))).to.eql([]);
  });
});

describeOnExpress('the guard against mass assignment on a route', ({ express, serve }) => {
  const listed = (router) =>
    auditRoutes({ routers: { '/': router }, warnings: true })
      .filter(({ code }) => code === 'MassAssignment')
      .map(({ method }) => method);

  it('warns of required() under partial, and keeps the result', async () => {
    const Public = view('Public', { ensures: [Default] });
    const User = dto('User', { isAdmin: Field(boolean().required(), JsonView(Public)) });
    const router = express.Router();
    const warnings = warningsDuring(() =>
      router.patch('/', validate(User, { partial: true }), echo),
    );
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.match(/^User\.isAdmin: .*ReadOnly\(\).*Writable\(\)/);
    expect(listed(router)).to.eql(['PATCH']);
    await serve((app) => app.use(router))
      .patch('/')
      .send({ isAdmin: true })
      .expect(200, { isAdmin: true });
  });

  const USES = {
    jsonView: (router, User, Child) => router.get('/', jsonView(User, Child), echo),
    'a chooser': (router, User, Child) =>
      router.get(
        '/',
        jsonView(User, () => Child, { views: [Child] }),
        echo,
      ),
    projector: (router, User, Child) => projector(User, Child),
    'a pick()': (router, User, Child) => projector(pick(User, ['role']), Child),
  };

  for (const [name, use] of Object.entries(USES)) {
    for (const order of ['before', 'after']) {
      it(`warns once of a child view in ${name} ${order} validate(), and the route keeps working`, async () => {
        const Public = view('Public');
        const User = dto('User', {
          role: Field(string(), NotNull({ groups: [Saved] }), JsonView(Public)),
        });
        const router = express.Router();
        const steps = [
          () => use(router, User, view('Child', { extends: [Public], ensures: [Saved] })),
          () => router.post('/', express.urlencoded({ extended: false }), validate(User), echo),
        ];
        if (order === 'after') steps.reverse();
        expect(warningCodes(steps[0])).to.eql([]);
        expect(warningCodes(steps[1])).to.eql(['MassAssignment']);
        const later = await warningsDuring(async () => {
          validate(User);
          expect(listed(router)).to.eql(['POST']);
          const client = serve((app) => app.use(router));
          await client.post('/').type('form').send('role=a').expect(200, { role: 'a' });
        });
        expect(later).to.eql([]);
      });
    }
  }

  it('is not moved by a child view that sends only other models', () => {
    const Public = view('Public');
    const shown = () => ({ role: Field(string(), NotNull({ groups: [Saved] }), JsonView(Public)) });
    const codes = warningCodes(() => {
      jsonView(dto('Order', shown()), view('Child', { extends: [Public], ensures: [Saved] }));
      validate(dto('User', shown()));
    });
    expect(codes).to.eql([]);
  });
});
