import { Default, group, sequence, view } from '../../../lib/index.js';

export const New = group('New');
export const Edit = group('Edit');
export const Rename = group('Rename', { extends: [Edit] });
export const Saved = group('Saved');
export const Reference = group('Reference', { extends: [] });
export const Steps = sequence('Steps', [Default, New]);

export const Summary = view('Summary', { ensures: [Saved] });
export const Public = view('Public', { extends: [Summary] });
export const Owner = view('Owner', { extends: [Public] });
export const Log = view('Log');
