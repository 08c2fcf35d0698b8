import { view } from 'express-dto-views';
import type { View } from 'express-dto-views';
import { Saved } from './common.js';

// Every view ensures: what it sends has the declared types, and all that a saved record has.
export const Public = view('Public', { ensures: [Saved] });
export const Owner = view('Owner', { extends: [Public] });
export const Admin = view('Admin', { extends: [Owner] });

/** Who asks. A stranger is `undefined`. */
export interface Caller {
  id: number;
  role: string;
}

/** How much the caller may see of a record that belongs to `ownerId`. */
export function viewFor(caller: Caller | undefined, ownerId?: number): View {
  if (caller?.role === 'admin') return Admin;
  return caller && caller.id === ownerId ? Owner : Public;
}
