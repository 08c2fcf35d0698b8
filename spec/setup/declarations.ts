// Finishes the build for `npm test`. A `tsc` of its own would keep both workers waiting for seconds.
import { resolve } from 'node:path';
import { expect } from 'chai';
import { projectOf } from '../support/compiler.js';

before(() => {
  const project = projectOf(resolve('lib/tsconfig.json'), { noCheck: true });
  expect(project.emit()).to.deep.include({ emitSkipped: false, diagnostics: [] });
});
