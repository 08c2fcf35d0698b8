import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import * as installed from 'yup';
import { dto, Field, jsonSchema, Rule, validator } from '../../lib/index.js';
import { expectDefinitionError, faultsOf, holding, valueOf } from '../support/check.js';

function minifiedCopy() {
  const { outputFiles } = buildSync({
    stdin: { contents: "export * from 'yup'", resolveDir: '.' },
    ...{ bundle: true, minify: true, format: 'iife', globalName: 'yup', write: false },
  });
  return new Function(`${outputFiles[0].text}; return yup`)();
}

const everyRule = ({ array, boolean, date, mixed, number, object, string, tuple }) =>
  dto('Every', {
    a: string().required().length(2).trim().lowercase(),
    b: string().min(2).max(0).matches(/x/).email().url().uuid().uppercase(),
    c: string().strict().trim().lowercase().oneOf(['x']).notOneOf([' A']),
    d: number().min(2).max(0).integer(),
    e: number().positive().negative().defined(),
    f: boolean().isTrue(),
    g: boolean().isFalse(),
    h: date().min(new Date(1)).max(new Date(-1)),
    i: array(mixed()).min(2).max(0).length(3),
    j: object({ a: string() }).noUnknown(),
    k: object({ a: string() }).exact(),
    l: Field(string(), Rule(string().trim().uppercase())),
    m: tuple([string()]),
    n: number(),
  });

const WRONG = {
  ...{ a: '', b: 'a', c: ' A', d: 1.5, e: 0, f: false, g: true, h: new Date(0), i: [1] },
  ...{ j: { b: 1 }, k: { b: 1 }, l: ' a', m: [], n: 'x' },
};

describe('a second, minified copy of yup', () => {
  let copy;
  before(() => (copy = minifiedCopy()));

  it('gives the messages and the schema of the installed one', () => {
    const [own, other] = [installed, copy].map((yup) => {
      const model = everyRule(yup);
      return { ...validator(model).check(WRONG, { locale: 'de' }), schema: jsonSchema(model) };
    });
    expect(other).to.eql(own);
    expect(own.violations).to.have.length(30);
    expect(JSON.stringify(own)).not.to.match(/ungültig|must |transformed|its type/);
  });

  it('fails a test that returns or throws its error', () => {
    const error = new copy.ValidationError('no');
    const throwing = () => {
      throw error;
    };
    for (const test of [() => error, throwing]) {
      const { check } = validator(holding(installed.string().test('t', test)));
      expect(check({ v: 'a' }).violations[0]).to.include({ code: 't', message: 'no' });
    }
  });

  it('keeps the words of its own setLocale', () => {
    const other = minifiedCopy();
    other.setLocale({ string: { min: 'mindestens ${min}' }, mixed: { notType: () => 'falsch' } });
    const { check } = validator(holding(other.string().min(2)));
    expect(['a', 1].map((v) => check({ v }).violations[0].message)).to.eql([
      'mindestens 2',
      'falsch',
    ]);
  });
});

describe('setLocale', () => {
  it('counts when it is called before the package is imported', () => {
    const program = `
      const yup = await import('yup');
      yup.setLocale({ mixed: { required: 'fehlt' }, number: { min: ({ min }) => 'ab ' + min } });
      const { dto, validator } = await import('express-dto-views');
      const model = dto('M', { a: yup.string().required(), b: yup.number().min(2).max(0) });
      console.log(validator(model).check({ b: 1 }).violations.map((it) => it.message).join());`;
    const flags = ['--input-type=module', '--eval', program];
    expect(`${execFileSync(process.execPath, flags)}`).to.equal('fehlt,ab 2,must be at most 0\n');
  });

  it('has no text of yup’s own taken for the user’s', () => {
    const texts = Object.values(installed.defaultLocale).flatMap(Object.values);
    for (const text of texts.filter((each) => typeof each === 'string')) {
      const { check } = validator(holding(installed.string().min(2, text)));
      expect(check({ v: 'a' }).violations[0].message, text).to.equal('length must be at least 2');
    }
  });
});

describe('a user’s function that resembles one of yup’s', () => {
  const { number, object, string } = installed;

  it('is called once for a value, and never at start-up', () => {
    const calls = [];
    const spy = (result) => (value) => (calls.push(value), result ?? value);
    const model = dto('Model', {
      a: string().test({ name: 'min', exclusive: true, params: { min: 1 }, test: spy(false) }),
      b: string().trim().transform(spy()),
      c: string().test({ message: 'no', name: 'trim', test: spy(false) }),
      d: object({ a: string() }).test('exact', spy(false)),
    });
    jsonSchema(model);
    const { check } = validator(model);
    expectDefinitionError(() => validator(holding(string(), Rule(string().transform(spy())))));
    expect(calls).to.eql([]);
    expect(check({ a: 'a', b: ' b', c: 'c', d: {} }).violations).to.have.length(3);
    expect(calls).to.eql(['b', 'a', 'c', {}]);
  });

  it('still decides when its options are a copy of yup’s', () => {
    const odd = number().test({ ...number().min(0).tests[0].OPTIONS, test: (n) => n % 2 === 1 });
    expect([faultsOf(holding(odd), { v: 2 }), faultsOf(holding(odd), { v: -1 })]).to.eql([
      ['v min'],
      ['v min'],
    ]);
  });

  it('is not taken for the cast when it comes first', () => {
    const doubled = installed.mixed().transform((text) => text + text);
    expect(valueOf(holding(doubled.concat(string())), { v: 'a' })).to.eql({ v: 'aa' });
  });

  it('is not claimed after concat() or a repeated trim()', () => {
    const described = (type) => jsonSchema(holding(type), { groups: [] }).properties.v.description;
    const { number } = installed;
    expect(described(number().concat(number().min(1)))).to.equal(undefined);
    for (const type of [string().trim().trim(), string().trim().concat(string().max(3))]) {
      expect(described(type)).to.match(/^It is trimmed /);
      expect(valueOf(holding(type), { v: ' a ' })).to.eql({ v: 'a' });
    }
  });

  it('is not called at start-up to find out whose it is', () => {
    const seen = [];
    const schema = string()
      .trim()
      .transform((text) => (seen.push(text), text?.trim()));
    expectDefinitionError(() => validator(holding(string(), Rule(schema))), 'has a transform');
    validator(holding(schema.concat(string())));
    expect(seen).to.eql([]);
  });

  it('is told from concat() and a repeated trim() in a Rule', () => {
    for (const schema of [string().trim().trim(), string().concat(string().lowercase().trim())]) {
      expect(faultsOf(holding(string(), Rule(schema)), { v: ' a' })).to.eql(['v trim']);
    }
    const blanking = (v, sent) => (sent === '' ? undefined : v);
    for (const schema of [string().transform(blanking), string().trim().transform(String)]) {
      expectDefinitionError(() => validator(holding(string(), Rule(schema))), 'has a transform');
    }
  });
});
