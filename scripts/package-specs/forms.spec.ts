import { consumer } from './install.js';

describe('a validator as a Standard Schema', () => {
  const project = consumer('forms');

  before('has the types that each library asks for', () => project.run('tsc'));

  for (const library of ['hook-form', 'tanstack-form', 'trpc']) {
    it(`checks input in ${library}`, () => project.node(`../out/forms/${library}.mjs`));
  }
});
