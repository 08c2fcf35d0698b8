import { view } from 'express-dto-views';

export const Public = view('Public');
export const Owner = view('Owner', { extends: [Public] });
export const Admin = view('Admin', { extends: [Owner] });
