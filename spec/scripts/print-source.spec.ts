import { spawnSync } from 'node:child_process';
import { expect } from 'chai';

const print = (...args) =>
  spawnSync(process.execPath, ['--import=tsx', 'scripts/print-source.ts', ...args], {
    encoding: 'utf8',
  });

describe('the print-source script', function () {
  this.timeout(60_000);

  it('prints the indented code that validates a model and that sends it', () => {
    const { stdout } = print('bench/models/ours.ts', 'Order', '--view', 'Public');
    const [, validating, ...sending] = stdout.split(/^\/\/ Order: /m);
    expect(validating).to.match(/^ {8}let reference\d+ = value\['reference'\];$/m);
    expect(sending.map((part) => part.split(' ')[0])).to.include.members(['copy', 'write']);
    expect(sending.join()).to.include('reference').and.not.include('riskScore');
  });

  it('names an export that the file lacks', () => {
    const { status, stderr } = print('bench/models/ours.ts', 'Odrer');
    expect(status).to.equal(1);
    expect(stderr).to.include('does not export Odrer');
  });
});
