import { expect } from 'chai';
import { consumerIn, mixedTypes, unhoisted } from './install.js';
import { expectRoute } from './route.js';

const TYPES = ['types', 'model.mjs', '--out', 'dto-types.d.ts'];

describe('pnpm without hoisting', () => {
  const project = consumerIn(unhoisted, 'layouts');

  it('runs a route', () => expectRoute(project, 'esm.mjs'));
  it('checks a Handler and res.json', () => project.run('tsc', '-p', 'tsconfig.response.json'));
  it('gets no warning from the types command', async () => {
    expect(await project.warnings('express-dto-views', ...TYPES)).to.equal('');
  });
});

describe('@types/express 4 beside the hoisted core types of Express 5', () => {
  const project = consumerIn(mixedTypes, 'layouts');

  it('compiles a Handler', () => project.run('tsc'));
  it('is told by the types command what to install', async () => {
    expect(await project.warnings('express-dto-views', ...TYPES)).to.include(
      'Add @types/express-serve-static-core@4.',
    );
  });
});
