// The specs that start PostgreSQL or load the ORMs, which takes seconds.
import '../databases/prisma.spec.js';
import '../updates/databases.spec.js';
import '../views/databases.spec.js';
import '../views/ensures.spec.js';
import '../views/orm.spec.js';
import '../views/postgres.spec.js';
import '../views/stream-sources.spec.js';
import '../views/values.spec.js';
