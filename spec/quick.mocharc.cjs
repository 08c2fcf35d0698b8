// The quick suite: the specs that are measured for coverage, without the slowest of them.
const library = require('./library.mocharc.cjs');

module.exports = {
  ...library,
  parallel: true,
  jobs: 2,
  ignore: [
    ...library.ignore,
    'spec/conformance/*.spec.ts',
    'spec/express/{streaming,stream-endings,other-copies}.spec.ts',
    'spec/properties/{access-report,both-paths,layouts,safety,updates,views}.spec.ts',
    'spec/schema/{consumers,openapi,routes}.spec.ts',
    'spec/views/databases.spec.ts',
  ],
};
