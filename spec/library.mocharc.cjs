// The library's specs with fewer runs of each property, and without those that start a compiler,
// PostgreSQL or most ORMs, or that need the build.
process.env.RUNS ??= '40';

module.exports = {
  ...require('../.mocharc.json'),
  spec: [
    'spec/{conformance,express,model,properties,scenarios,schema,updates,validation,values,views,yup}/*.spec.ts',
    'spec/standard-json-schema.spec.ts',
  ],
  ignore: [
    'spec/properties/{streams,types}.spec.ts',
    'spec/scenarios/loading.spec.ts',
    'spec/schema/{client,search-client,conformance-schemas}.spec.ts',
    'spec/updates/databases.spec.ts',
    'spec/views/{orm,postgres,stream-sources}.spec.ts',
    'spec/yup/copies.spec.ts',
  ],
};
