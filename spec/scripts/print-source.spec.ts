import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { WITH_TYPESCRIPT } from '../support/node.js';

const print = (...args) =>
  spawnSync(process.execPath, [WITH_TYPESCRIPT, 'scripts/print-source.ts', ...args], {
    encoding: 'utf8',
  });

describe('the print-source script', function () {
  this.timeout(60_000);

  it('prints the code that validates a model and that sends it', () => {
    const { stdout } = print('bench/models/ours.ts', 'Order', '--view', 'Public');
    const parts = stdout.split(/^\/\/ Order: /m);
    const under = (title) => parts.filter((part) => part.startsWith(title)).join();
    expect(under('validate')).to.include('function').and.include('reference');
    expect(under('copy in the view Public')).to.include('reference').and.not.include('riskScore');
  });

  it('names an export that the file lacks', () => {
    const { status, stderr } = print('bench/models/ours.ts', 'Odrer');
    expect(status).to.equal(1);
    expect(stderr).to.include('does not export Odrer');
  });
});
