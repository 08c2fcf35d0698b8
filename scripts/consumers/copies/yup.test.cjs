const { deepStrictEqual } = require('node:assert');
const { test } = require('node:test');
const { dto, jsonSchema, validator } = require('express-dto-views');

function behaviourWith(yup) {
  const Model = dto('Model', {
    name: yup.string().trim().required().min(3),
    email: yup.string().email(),
    age: yup.number().integer().positive(),
    born: yup.date(),
    agreed: yup.boolean(),
    tags: yup.array(yup.string().max(2)).min(2),
    inner: yup.object({ code: yup.string().matches(/^a+$/) }),
    own: yup
      .string()
      .test('own', (value, { createError }) => !value || createError({ message: 'No' })),
  });
  const { check } = validator(Model);
  const bad = {
    name: ' a ',
    email: 'x',
    age: -1.5,
    born: 'x',
    tags: ['abc'],
    inner: { code: 'b' },
    own: 'x',
  };
  const results = [check(bad), check({}), check({ name: ' Ann ', age: 3, agreed: true })];
  deepStrictEqual(
    results.map(({ ok }) => ok),
    [false, false, true],
  );
  return { results, schema: jsonSchema(Model) };
}

for (const copy of ['second-yup', './minified-yup.cjs']) {
  test(`${copy} gives the messages and the schema that the package's own yup gives`, () => {
    deepStrictEqual(behaviourWith(require(copy)), behaviourWith(require('yup')));
  });
}
