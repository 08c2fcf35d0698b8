export { Guest, Staff } from './user.js';
export * from './order.js';
