// Every spec, in two workers. Each property has a tenth of its runs here, and all in .ci/run.
const { readFileSync } = require('node:fs');
const { globSync } = require('tinyglobby');

process.env.RUNS ??= '10%';

// A batch imports specs that share a slow start, so that only one worker pays for it.
const batches = globSync('spec/batches/*.ts').sort();
const batched = batches.flatMap((batch) =>
  [...readFileSync(batch, 'utf8').matchAll(/^import '\.\.\/(.+)\.js';/gm)].map(
    ([, name]) => `spec/${name}.ts`,
  ),
);

// The longest files start first, so that both workers end together.
const others = ['spec/{example-app,judges,properties}/*.spec.ts', 'spec/**/*.spec.ts'].flatMap(
  (pattern) => globSync(pattern, { ignore: batched }).sort(),
);

module.exports = {
  ...require('../.mocharc.json'),
  parallel: true,
  jobs: 2,
  spec: [...batches, ...new Set(others)],
};
