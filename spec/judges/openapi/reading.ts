import { auditRoutes, openapi } from 'express-dto-views/openapi';
import { buildApp } from './apps.js';

export const info = { title: 'Judge', version: '1' };

/** All that is read from the routes of a generated application. */
export function readAll(express, description) {
  const { routers } = buildApp(express, description);
  return { document: openapi({ info, routers }), findings: auditRoutes({ routers }) };
}
