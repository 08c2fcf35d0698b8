import { expect } from 'chai';
import { date, number, string } from 'yup';
import { dto, envelope, Field, JsonName, JsonView, jsonView, validate } from '../../lib/index.js';
import { describeOnExpress } from '../support/http.js';
import { Admin, adminUser, Public, publicUser, row, User } from '../support/user.js';

const sending =
  (data, status = 200) =>
  (req, res) =>
    res.status(status).json(data);

describeOnExpress('jsonView', ({ express, version, serve }) => {
  const get = (...handlers) => serve((app) => app.get('/', ...handlers)).get('/');
  const ownRow = (req, record) => (record.login === 'ann' ? Admin : Public);
  const rows = [row, { ...row, login: 'bo' }];

  it('asks a chooser for each record, also inside an envelope', async () => {
    await get(jsonView(User, ownRow), sending(rows)).expect(200, [adminUser, publicUser]);
    const Page = envelope({ data: envelope({ items: [User] }), total: number() });
    await get(jsonView(Page, ownRow), sending({ data: { items: rows }, total: 2 })).expect(200, {
      data: { items: [adminUser, publicUser] },
      total: 2,
    });
  });

  it('asks it again for records of the same model inside a record', async () => {
    const Team = dto('Team', { members: [() => Member] }, { annotations: [JsonView(Public)] });
    const Member = dto('Member', { team: Field(Team, JsonView(Public)) }, { extends: User });
    const owner = { ...row, team: { members: [...rows] } };
    await get(jsonView(Member, ownRow), sending(owner)).expect(200, {
      ...adminUser,
      team: { members: [adminUser, publicUser] },
    });
    owner.team.members.push(owner);
    await get(jsonView(Member, ownRow), sending(owner)).expect(500, { error: 'ProjectionError' });
  });

  it('does not filter again what an override of res.send makes of filtered text', () => {
    const wrapping = (req, res, next) => {
      const { send } = res;
      res.send = (text) => Object.assign(res, { send }).json({ data: JSON.parse(text) });
      next();
    };
    return get(wrapping, jsonView(User, Public), sending(row)).expect(200, { data: publicUser });
  });

  it('never puts in an error what a chooser gives in place of a view', async () => {
    for (const given of [
      'SECRET',
      5318,
      { kind: 'user', name: 'SECRET' },
      { kind: 'view', name: 'SECRET' },
    ]) {
      const client = serve((app) =>
        app.get(
          '/',
          jsonView(User, () => given),
          sending(row),
        ),
      );
      await client.get('/').expect(500, { error: 'DefinitionError' });
      expect(client.errors[0].message)
        .to.include('expected a view')
        .and.not.match(/SECRET|5318/);
    }
  });

  it('asks it at send time', () =>
    get(
      jsonView(User, (req) => (req.isAdmin ? Admin : Public)),
      (req, res) => ((req.isAdmin = true), res.json(row)),
    ).expect(200, adminUser));

  it('marks a chosen view as private, unless the handler says otherwise', async () => {
    await get(jsonView(User, ownRow), sending([])).expect('Cache-Control', 'private');
    await get(jsonView(User, ownRow), (req, res) =>
      res.set('Cache-Control', 'no-store').json(row),
    ).expect('Cache-Control', 'no-store');
    expect((await get(jsonView(User, Public), sending(row))).headers).not.to.have.property(
      'cache-control',
    );
  });

  it('filters an error status that names a model, but not a problem', async () => {
    const filter = jsonView(User, Public, { statuses: { 409: User, 400: User } });
    await get(filter, sending(row, 409)).expect(409, publicUser);
    await get(filter, validate(User)).expect(400, /Missing/);
  });

  it('is replaced by a later one', () =>
    get(jsonView(User, Public), jsonView(User, Admin), sending(row)).expect(200, adminUser));

  it('stays in force in a sub-app', () =>
    serve((app) => app.use(jsonView(User, Public), express().get('/', sending(row))))
      .get('/')
      .expect(200, publicUser));

  it('drops nulls on request', () =>
    get(jsonView(User, Public, { omitNull: true }), sending({ id: 1, name: null })).expect(200, {
      id: 1,
    }));

  it('filters once, so wire names survive', () => {
    const model = dto('Model', { a: Field(string(), JsonName('b'), JsonView(Public)) });
    return get(jsonView(model, Public), (req, res) => res.send({ a: 'x' })).expect(200, { b: 'x' });
  });

  it('keeps ETag and HEAD true to the filtered body', async () => {
    let changes = 0;
    const client = serve((app) =>
      app.get('/', jsonView(User, Public), (req, res) => res.json({ ...row, password: changes++ })),
    );
    const { headers } = await client
      .get('/')
      .expect('Content-Type', 'application/json; charset=utf-8');
    await client.get('/').set('If-None-Match', headers.etag).expect(304);
    await client
      .head('/')
      .expect('Content-Length', String(JSON.stringify(publicUser).length))
      .expect(200);
  });

  const settings = {
    'json spaces': [1, '{\n "id": 1,\n "name": "<"\n}'],
    'json escape': [true, '{"id":1,"name":"\\u003c"}'],
    'json replacer': [(key, value) => (key === 'id' ? undefined : value), '{"name":"<"}'],
  };
  for (const [name, [value, text]] of Object.entries(settings)) {
    it(`keeps the app’s ${name}`, () =>
      serve((app) =>
        app.set(name, value).get('/', jsonView(User, Public), sending({ ...row, name: '<' })),
      )
        .get('/')
        .expect(200, text));
  }

  it('hands a replacer a Date', () => {
    const Event = dto('Event', { at: Field(date(), JsonView(Public)) });
    function toMillis(key, value) {
      return this[key] instanceof Date ? this[key].getTime() : value;
    }
    return serve((app) =>
      app
        .set('json replacer', toMillis)
        .get('/', jsonView(Event, Public), sending({ at: new Date(5) })),
    )
      .get('/')
      .expect(200, { at: 5 });
  });

  it('hands filtered data to a sub-app’s own res.json', () => {
    const sub = express().get('/', sending(row));
    sub.response.json = function (data) {
      return express.response.json.call(this, { data });
    };
    return serve((app) => app.use(jsonView(User, Public), sub))
      .get('/')
      .expect(200, { data: publicUser });
  });

  it('hands filtered data to an earlier override of res.json', () =>
    serve((app) => {
      app.response.json = function (data) {
        return express.response.json.call(this, { data });
      };
      app.get('/', jsonView(User, Public), sending(row));
    })
      .get('/')
      .expect(200, { data: publicUser }));

  if (version === 4) {
    it('filters a named status that is set as text', () =>
      get(jsonView(User, Public, { statuses: { 409: User } }), (req, res) =>
        Object.assign(res, { statusCode: '409' }).json(row),
      ).expect(409, publicUser));

    it('filters the body beside a status argument', async () => {
      for (const method of ['json', 'send']) {
        await get(jsonView(User, Public), (req, res) => res[method](201, row)).expect(
          201,
          publicUser,
        );
        await get(jsonView(User, Public), (req, res) => res[method](row, 201)).expect(
          201,
          publicUser,
        );
      }
    });
  }
});
