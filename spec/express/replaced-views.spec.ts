import { expect } from 'chai';
import { string } from 'yup';
import { dto, jsonView, problemDetails, validate } from '../../lib/index.js';
import { auditRoutes } from '../../lib/openapi/index.js';
import { describeOnExpress } from '../support/http.js';
import { Plain, shown } from '../views/sending.js';

describeOnExpress('fields, where one jsonView replaces another', ({ express, serve }) => {
  const User = dto('User', { name: string() }, shown);
  const Post = dto('Post', { title: string(), text: string() }, shown);
  const choosing = (model, fields = 'fields') => jsonView(model, Plain, { fields });
  const send = (req, res) => res.json({ name: 'n', title: 'a', text: 'b' });

  it('are those of the last view of a route', async () => {
    const strict = validate(dto('Query', {}), { from: 'query', unknown: 'reject' });
    const client = serve((app) =>
      app
        .get('/same', choosing(User), choosing(Post), send)
        .get('/other', strict, choosing(User, 'only'), choosing(Post), send)
        .use(problemDetails()),
    );
    for (const path of ['/same', '/other']) {
      await client.get(`${path}?fields=title`).expect(200, { title: 'a' });
      await client.get(`${path}?fields=name`).expect(400);
    }
  });

  it('are in the audit if a view before the route would refuse them', () => {
    const codes = (earlier) => {
      const router = express.Router().use(earlier).get('/', choosing(Post), send);
      return auditRoutes({ routers: { '/': router }, warnings: true }).map(({ code }) => code);
    };
    expect(codes(choosing(User))).to.eql(['EarlierFields']);
    for (const harmless of [choosing(Post), choosing(User, 'only'), jsonView(User, Plain)]) {
      expect(codes(harmless)).to.eql([]);
    }
  });
});
