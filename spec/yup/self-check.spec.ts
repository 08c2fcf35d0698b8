import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { string } from 'yup';
import { Rule, validator } from '../../lib/index.js';
import { expectDefinitionError, faultsOf, holding } from '../support/check.js';

const require = createRequire(import.meta.url);

/** The source of the installed yup after a change, with its dependencies bundled in. */
function altered(change) {
  const contents = change(readFileSync(require.resolve('yup'), 'utf8'));
  const options = { bundle: true, format: 'cjs', write: false };
  return buildSync({ stdin: { contents, resolveDir: '.' }, ...options }).outputFiles[0].text;
}

function bundled(change = (source) => source) {
  const module = { exports: {} };
  new Function('module', 'exports', altered(change))(module, module.exports);
  return module.exports;
}

const renaming = (name) => (source) => source.replaceAll(name, `${name}2`);

describe('a yup whose private parts differ', () => {
  const changes = {
    'string().oneOf()': [renaming('whiteList'), (yup) => yup.string()],
    'mixed().notOneOf()': [renaming('_blacklist'), (yup) => yup.mixed()],
    'boolean().defined()': [renaming('internalTests'), (yup) => yup.boolean()],
    'date().when()': [renaming('.conditions'), (yup) => yup.date()],
    'number().transform()': [renaming('.transforms'), (yup) => yup.number()],
    'array().of()': [renaming('innerType'), (yup) => yup.array(yup.string())],
    'object().exact()': [
      (source) => source.replace("name: 'exact',", "name: 'exact', skipAbsent: true,"),
      (yup) => yup.object({ a: yup.string() }),
    ],
    'number().integer()': [
      (source) => source.replace('Number.isInteger(val)', 'Number.isSafeInteger(val)'),
      (yup) => yup.number(),
    ],
  };
  for (const [call, [change, typeFrom]] of Object.entries(changes)) {
    it(`is refused at start-up for its ${call}`, () => {
      const type = typeFrom(bundled(change));
      expectDefinitionError(() => validator(holding(type)), call, 'cannot be read', 'yup 1.7');
    });
  }

  it('is refused in a Rule, each time, beside a yup that is sound', () => {
    const other = bundled(renaming('whiteList'));
    expect(faultsOf(holding(string().min(2)), { v: 'a' })).to.eql(['v min']);
    expectDefinitionError(() => Rule(other.string()), 'Rule()', 'oneOf()');
    expectDefinitionError(() => Rule(other.string()), 'Rule()', 'oneOf()');
  });

  it('is named by its own version where Node loaded it', () => {
    const folder = mkdtempSync(join(tmpdir(), 'yup-'));
    try {
      writeFileSync(join(folder, 'package.json'), '{ "name": "yup", "version": "1.99.0" }');
      writeFileSync(join(folder, 'index.js'), altered(renaming('whiteList')));
      expectDefinitionError(() => validator(holding(require(folder).string())), 'yup 1.99.0 ');
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe('a yup that the user has extended', () => {
  it('is accepted with a method replaced, which is not called to check it', () => {
    const yup = bundled();
    let calls = 0;
    yup.addMethod(yup.string, 'min', function min(least) {
      calls++;
      return this.test('words', (text) => text.split(' ').length >= least);
    });
    expect(faultsOf(holding(yup.string().min(2)), { v: 'one' })).to.eql(['v words']);
    expect(calls).to.equal(1);
  });

  it('is accepted with a class whose constructor takes arguments', () => {
    class Code extends bundled().Schema {
      constructor({ length }) {
        super({ type: 'mixed', check: (value) => value.length === length });
      }
    }
    expect(faultsOf(holding(new Code({ length: 2 })), { v: 'a' })).to.eql(['v Type']);
  });
});
