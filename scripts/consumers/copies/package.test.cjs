const { deepStrictEqual, throws } = require('node:assert');
const { test } = require('node:test');
const express = require('express');
const A = require('express-dto-views');
const B = require('second-copy');
const request = require('supertest');
const { string } = require('yup');

const namesBoth = ({ name, message }) =>
  name === 'DefinitionError' &&
  ['two copies', 'node_modules/express-dto-views/', 'node_modules/second-copy/'].every((part) =>
    message.includes(part),
  );

/** Applies decorators as `experimentalDecorators` does. */
function decorate(Class, field, ...decorators) {
  for (const decorator of decorators.reverse()) decorator(Class.prototype, field);
  return Class;
}

const mixed = {
  'a decorator': () => decorate(class User {}, 'role', A.Field(string()), B.ReadOnly()),
  'an annotation in Field()': () => A.dto('User', { role: A.Field(string(), B.ReadOnly()) }),
  'a constraint': () => A.dto('User', { role: A.Field(string(), B.NotBlank()) }),
  'a field': () => A.dto('User', { role: B.Field(string(), B.ReadOnly()) }),
  'a base class': () => {
    const Base = decorate(class Base {}, 'role', B.Field(string()), B.ReadOnly());
    return decorate(class User extends Base {}, 'name', A.Field(string()));
  },
  'a nested model': () =>
    A.dto('User', { address: B.dto('Address', { city: B.Field(string(), B.NotBlank()) }) }),
  'a whole model': () => B.dto('User', { role: B.Field(string(), B.ReadOnly()) }),
};

for (const [what, makeModel] of Object.entries(mixed)) {
  test(`refuses ${what} of the other copy`, () => throws(() => A.validate(makeModel()), namesBoth));
}

test("works with the other copy's groups and views", async () => {
  const New = B.group('New');
  const Public = B.view('Public');
  const User = A.dto('User', {
    name: A.Field(string(), A.NotBlank(), A.JsonView(Public)),
    password: A.Field(string(), A.NotNull({ groups: [New] })),
  });
  const app = express()
    .use(express.json(), A.validate(User, { groups: [B.Default, New] }), A.jsonView(User, Public))
    .use((req, res) => res.json(req.body))
    .use(A.problemDetails());
  const { body } = await request(app).post('/').send({}).expect(400);
  deepStrictEqual(
    body.errors.map(({ code }) => code),
    ['NotBlank', 'NotNull'],
  );
  await request(app).post('/').send({ name: 'Ann', password: 'secret' }).expect({ name: 'Ann' });
});

test("answers the other copy's failure with problem details", async () => {
  const User = B.dto('User', { name: B.Field(string(), B.NotNull()) });
  const app = express().use(express.json(), B.validate(User), A.problemDetails());
  const { body } = await request(app)
    .post('/')
    .set('Accept-Language', 'de')
    .send({})
    .expect(400)
    .expect('Content-Type', /^application\/problem\+json/);
  deepStrictEqual(
    body.errors.map(({ code, message }) => [code, message]),
    [['NotNull', 'darf nicht null sein']],
  );
});
