import { expect } from 'chai';
import type { Project } from './install.js';

export const NO_REQUIRE_OF_ESM = '--no-experimental-require-module';

/** Serves the `app` that a program exports. It must refuse a bad user and hide a good one's password. */
export async function expectRoute(
  project: Project,
  program: string,
  ...flags: string[]
): Promise<void> {
  expect(JSON.parse(await project.node(...flags, 'ask.mjs', program))).to.eql([
    [400, 'NotBlank'],
    [200, { name: 'Ann' }],
  ]);
}
