import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

const HEADER = `
generator client {
  provider     = "prisma-client"
  output       = "./generated"
  moduleFormat = "esm"
  importFileExtension = "js"
}
datasource db {
  provider = "postgresql"
}
`;

/** Writes Prisma's client for these models to `generated/` in the folder. */
export async function generatePrismaClient(folder, models) {
  const schema = join(folder, 'schema.prisma');
  writeFileSync(schema, HEADER + models);
  const env = {
    ...process.env,
    CHECKPOINT_DISABLE: '1',
    // Generating needs no engine. Naming any program keeps Prisma from downloading one.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  };
  const args = [resolve('node_modules/prisma/build/index.js'), 'generate', '--schema', schema];
  await promisify(execFile)(process.execPath, args, { env });
}
