export type { InternalReport } from './words.js';
