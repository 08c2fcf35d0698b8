export { Guest, Staff } from './user.js';
export * from './order.js';
export { Post } from './post.js';
