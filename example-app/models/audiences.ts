import { view } from 'express-dto-views';
import { Saved } from './common.js';

// Every view ensures: what it sends has the declared types, and all that a saved record has.
export const Public = view('Public', { ensures: [Saved] });
export const Owner = view('Owner', { extends: [Public] });
export const Admin = view('Admin', { extends: [Owner] });
