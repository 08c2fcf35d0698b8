import { readFileSync } from 'node:fs';
import { inspect, isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import ts from 'typescript';
import { lazy, string } from 'yup';
import { anyJson, dto, validator } from '../../lib/index.js';
import { expectDefinitionError, holding } from '../support/check.js';
import { runsOf } from '../support/runs.js';
import { AS_WRITTEN, build, chains, choices, inputFor } from './yup/chains.js';
import {
  DIFFERENCES,
  hasStrictDateText,
  NO_VERDICT,
  verdictOf,
  WITH_DIFFERENCES,
} from './yup/differences.js';
import { HONOURED, READERS, REFUSED } from './yup/methods.js';

const RUNS = runsOf(1000);

const deep = (open, close) => open.repeat(9000) + '1' + close.repeat(9000);
const HOSTILE = [
  ...['{"toString":1,"valueOf":1}', '[{"toString":1}]', '"x"', '[[]]', 'null', '1e999', '-0'],
  ...['{"__proto__":{"a":1},"constructor":1}', '{"a_b":"x"}', '{"a_b":1,"":1,"_":1}', '[null]'],
  ...[
    '{"length":1e9}',
    '{"then":1}',
    '{"name":"ValidationError"}',
    deep('[', ']'),
    deep('{"a":', '}'),
  ],
].flatMap((text) => [JSON.parse(text), text]);
HOSTILE.push(Object.create(null), '', '\ud800', '${path} {value}', `https://${'a'.repeat(200)}`);

const manual = () => readFileSync('docs/yup.md', 'utf8');

// An alias is declared as `is: Schema['oneOf']`.
const isCallable = (member) =>
  ts.isMethodDeclaration(member) ||
  ts.isMethodSignature(member) ||
  (ts.isPropertySignature(member) && ts.isIndexedAccessTypeNode(member.type));

/** As `string.min`, or `any.test` for a method of `Schema`, wherever it is declared again. */
function declaredMethods() {
  const text = readFileSync('node_modules/yup/index.d.ts', 'utf8');
  const { statements } = ts.createSourceFile('yup.d.ts', text, ts.ScriptTarget.Latest);
  const found = statements.flatMap(({ name, members = [] }) => {
    const type = /^(?!IS|Standard)(\w*)Schema$/.exec(name?.text ?? '')?.[1];
    if (type === undefined) return [];
    return members
      .filter((member) => member.name && isCallable(member))
      .filter(
        (it) =>
          !(ts.getCombinedModifierFlags(it) & ts.ModifierFlags.NonPublicAccessibilityModifier),
      )
      .map((member) => [type.toLowerCase() || 'any', member.name.text]);
  });
  const common = found.filter(([type]) => type === 'any').map(([, name]) => name);
  return [
    ...new Set(found.map(([type, name]) => `${common.includes(name) ? 'any' : type}.${name}`)),
  ];
}

describe('yup as the judge', function () {
  this.timeout(RUNS.numRuns * 30 + 20_000);

  it('knows every method that yup declares, and the manual names it', () => {
    const known = [...Object.keys(HONOURED), ...Object.keys(REFUSED), ...READERS];
    expect(declaredMethods()).to.have.members(known);
    const unnamed = known.filter((key) => !manual().includes(`\`${key.split('.')[1]}`));
    expect(unnamed).to.eql([]);
  });

  it('finds a way named for each method that is refused', () => {
    for (const [call, way] of Object.values(REFUSED)) {
      expectDefinitionError(() => validator(holding(call(string()))), way);
    }
    expectDefinitionError(() => validator(holding(lazy(() => string()))), 'union()');
  });

  it('makes no exception that the manual does not list', () => {
    const headings = manual()
      .replaceAll('`', '')
      .match(/(?<=^### ).*/gm);
    expect(headings).to.include.members(DIFFERENCES);
  });

  it('gives the verdict and the value that we give', async () => {
    const tried = new Set();
    const verdicts = { accepted: 0, refused: 0 };
    const agrees = async (description, ...inputs) => {
      const used = [];
      const fields = build(description, AS_WRITTEN, used);
      const { checkAsync } = validator(dto('Judged', fields));
      const reference = build(description, WITH_DIFFERENCES);
      for (const numbers of inputs) {
        const { input, context } = inputFor(description, numbers);
        const result = await checkAsync(structuredClone(input), { context });
        const expected = await verdictOf(reference, input, context);
        if (expected === NO_VERDICT || hasStrictDateText(used, input)) continue;
        const story = () => inspect({ used, input, context, result, expected }, { depth: null });
        if (!isDeepStrictEqual(result.value, expected)) expect.fail(story());
        verdicts[result.ok ? 'accepted' : 'refused']++;
      }
      for (const step of used) tried.add(step.split(':')[0]);
    };
    // Fewer runs would not try every method.
    const enough = { ...RUNS, numRuns: Math.max(RUNS.numRuns, 250) };
    await fc.assert(fc.asyncProperty(chains, choices, choices, choices, agrees), enough);
    expect([...tried]).to.have.members(Object.keys(HONOURED));
    expect(Math.min(verdicts.accepted, verdicts.refused)).to.be.above(enough.numRuns / 2);
  });

  it('finds no input that makes a check throw', async () => {
    // None of the chains' own functions throws, so any error is yup's or ours.
    const survives = async (description, numbers, coerce, partial, k) => {
      const fields = build(description, AS_WRITTEN);
      // The sibling of a ref() may be anything that a client can send.
      const model = dto('Judged', k === undefined ? fields : { ...fields, k: anyJson() });
      const { checkAsync } = validator(model, { coerce, partial });
      const { input, context } = inputFor(description, numbers, HOSTILE);
      for (const v of [input.v, ...numbers.slice(0, 4).map((at) => HOSTILE[at % HOSTILE.length])]) {
        await checkAsync({ k: k ?? input.k, v }, { context, current: {} });
      }
    };
    const sibling = fc.constantFrom(undefined, undefined, ...HOSTILE.slice(0, 8));
    const cases = fc.asyncProperty(chains, choices, fc.boolean(), fc.boolean(), sibling, survives);
    await fc.assert(cases, RUNS);
  });
});
