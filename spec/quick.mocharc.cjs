// The quick suite: the library's specs with fewer runs of each property, and without those that
// start a compiler, PostgreSQL or an ORM, or that need the build.
process.env.RUNS ??= '40';

module.exports = {
  ...require('../.mocharc.json'),
  parallel: true,
  jobs: 2,
  spec: [
    'spec/{conformance,express,model,properties,scenarios,schema,validation,values,views,yup}/*.spec.ts',
  ],
  ignore: [
    'spec/properties/{streams,types}.spec.ts',
    'spec/scenarios/loading.spec.ts',
    'spec/schema/{client,conformance-schemas,consumers}.spec.ts',
    'spec/views/{orm,postgres,stream-sources}.spec.ts',
    'spec/yup/copies.spec.ts',
  ],
};
