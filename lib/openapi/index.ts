export { openapi } from './document.js';
export type { OpenApiDocument, OpenApiOptions } from './document.js';
export { operation } from './operation.js';
export type { OperationOptions } from '../express/middleware-info.js';
export { auditRoutes } from './audit.js';
export type { AuditFinding, AuditOptions } from './audit.js';
export { accessReport } from './report/access-report.js';
export type { AccessReportOptions } from './report/access-report.js';
