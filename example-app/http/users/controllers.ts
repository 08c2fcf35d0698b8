import type { Handler } from 'express-dto-views';
import { hashPassword } from '../../store/passwords.js';
import { shopOf } from '../common.js';
import type { validId } from '../common.js';
import type {
  showsNewUser,
  showsUser,
  showsUsers,
  validChanges,
  validName,
  validSignUp,
} from './middleware.js';

export const signUp: Handler<[typeof validSignUp, typeof showsNewUser]> = async (req, res) => {
  const passwordHash = await hashPassword(req.body.password);
  const createdAt = new Date().toISOString();
  const user = shopOf(req).users.insert({ ...req.body, role: 'customer', passwordHash, createdAt });
  res.status(201).json(user);
};

export const list: Handler<[typeof showsUsers]> = (req, res) => {
  res.json(shopOf(req).users.all());
};

export const show: Handler<[typeof validId, typeof showsUser]> = (req, res) => {
  res.json(shopOf(req).users.get(req.params.id));
};

export const rename: Handler<[typeof validId, typeof validName, typeof showsUser]> = (req, res) => {
  res.json(shopOf(req).users.update(req.params.id, req.body));
};

export const change: Handler<[typeof validId, typeof validChanges, typeof showsUser]> = async (
  req,
  res,
) => {
  const { password } = req.body;
  const passwordHash = password && (await hashPassword(password));
  res.json(shopOf(req).users.update(req.params.id, { ...req.body, passwordHash }));
};
