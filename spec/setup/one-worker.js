// PostgreSQL and TypeScript's compiler each take seconds to start. `npm test` runs the specs that
// use them as this one file, so that only one worker starts them.
import { createRequire } from 'node:module';

for (const file of createRequire(import.meta.url)('./one-worker.json')) {
  await import(`../../${file}`);
}
