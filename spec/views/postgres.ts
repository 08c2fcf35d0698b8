// PostgreSQL takes seconds to start, so the specs that need it share one instance.
import { PGlite } from '@electric-sql/pglite';

let instance;

after(async () => {
  await instance?.close();
  instance = undefined;
});

export const database = () => (instance ??= new PGlite());
