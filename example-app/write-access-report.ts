// A spec compares the routes with this file, so a change that widens access shows in review.
import { writeFileSync } from 'node:fs';
import { accessReport } from 'express-dto-views/openapi';
import { routers } from './app.js';

writeFileSync(new URL('access.txt', import.meta.url), accessReport({ routers }));
