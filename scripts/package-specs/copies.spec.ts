import { consumer } from './install.js';

describe('two installed copies', () => {
  const project = consumer('copies');

  it('of the package work together, or stop at start-up', () =>
    project.node('--test-reporter=spec', 'package.test.cjs'));

  it('of yup behave as one, minified or not', async () => {
    const flags = ['--bundle', '--minify', '--platform=node', '--outfile=minified-yup.cjs'];
    await project.run('esbuild', 'second-yup', ...flags);
    await project.node('--test-reporter=spec', 'yup.test.cjs');
  });
});
