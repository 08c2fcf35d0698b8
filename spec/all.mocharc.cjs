// Every spec, in two workers. The longest files start first, so that both workers end together.
const { globSync } = require('tinyglobby');
const together = require('./setup/one-worker.json');

const PATTERNS = ['spec/{properties,judges,example-app}/*.spec.ts', 'spec/**/*.spec.ts'];
const others = PATTERNS.flatMap((pattern) => globSync(pattern, { ignore: together }).sort());

module.exports = {
  ...require('../.mocharc.json'),
  parallel: true,
  jobs: 2,
  spec: ['spec/setup/one-worker.js', ...new Set(others)],
};
