const { runInThisContext } = require('node:vm');
const { casesFor } = require('./realms.cjs');

// Jest loads modules into a realm of its own, while Node's built-in modules stay in the outer one.
const outerRequire = runInThisContext('process')
  .getBuiltinModule('module')
  .createRequire(__filename);

describe.each([
  ["Node's values, read in Jest's realm", casesFor(require, runInThisContext)],
  [
    "Jest's values, read in Node's realm",
    casesFor(outerRequire, (code) => Function(`return ${code}`)()),
  ],
])('%s', (_, cases) => {
  for (const [name, run] of Object.entries(cases)) test(name, run);
});
