import { Router } from 'express';
import type { ErrorRequestHandler, Request } from 'express';
import { ValidationFailure } from 'express-dto-views';
import type { Handler } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import { Admin, Owner } from '../models/audiences.js';
import { New, Update } from '../models/common.js';
import { Rename, User } from '../models/user.js';
import type { UserContext } from '../models/user.js';
import { hashPassword } from '../store/passwords.js';
import { isLoginClash } from '../store/users.js';
import { allow, ANYONE, SIGNED_IN } from './auth.js';
import { foundIn, idOf, jsonView, shopOf, validate, validId } from './common.js';

const RACE = { 409: 'Another request took the login first.' };

const context = (req: Request): UserContext => ({
  isLoginTaken: (login) => shopOf(req).users.isLoginTaken(login, idOf(req)),
});
const found = foundIn('users');
const selfOrAdmin = allow((caller, req) => caller.id === idOf(req));

// A route says the most that it shows. Each user narrows that to what the caller may see.
const shown = jsonView(User, Admin);
const validChanges = validate(User, { groups: [Update], partial: true, context });

// A handler that stands apart from its route takes its types from the middleware.
const save: Handler<[typeof validId, typeof validChanges, typeof shown]> = async (req, res) => {
  const { password, ...changes } = req.body;
  const passwordHash = password && (await hashPassword(password));
  res.json(shopOf(req).users.update(req.params.id, { ...changes, passwordHash }));
};

// Two requests can both pass the lookup. The table's UNIQUE index stops the second.
const answerClash: ErrorRequestHandler = (error, _req, _res, next) => {
  if (!isLoginClash(error)) return next(error);
  const place = { in: 'body', path: 'login', pointer: '/login' } as const;
  const violation = { ...place, code: 'UniqueLogin', message: 'user.taken', params: {} };
  next(new ValidationFailure([violation], { status: 409 }));
};

export const userRoutes = Router()
  .use(operation({ tags: ['Users'] }))
  .post(
    '/',
    operation({ summary: 'Sign up', status: 201, security: [], responses: RACE }),
    validate(User, { groups: [New], context }),
    jsonView(User, Owner, { ownRecord: true }),
    async (req, res) => {
      const { password, ...given } = req.body;
      const passwordHash = await hashPassword(password);
      const user = { ...given, passwordHash, createdAt: new Date().toISOString() };
      res.status(201).json(shopOf(req).users.insert({ ...user, role: 'customer' }));
    },
  )
  .get(
    '/',
    operation({ summary: 'List users', security: ANYONE }),
    jsonView([User], Admin),
    (req, res) => res.json(shopOf(req).users.all()),
  )
  .get(
    '/:id',
    operation({ summary: 'Show a user', security: ANYONE }),
    validId,
    found,
    shown,
    (req, res) => res.json(shopOf(req).users.get(req.params.id)),
  )
  .put(
    '/:id/name',
    operation({ summary: 'Rename a user', security: SIGNED_IN }),
    validId,
    selfOrAdmin,
    found,
    validate(User, { groups: [Rename], unknown: 'reject' }),
    shown,
    (req, res) => res.json(shopOf(req).users.update(req.params.id, req.body)),
  )
  .patch(
    '/:id',
    operation({ summary: 'Change a user', security: SIGNED_IN, responses: RACE }),
    validId,
    selfOrAdmin,
    found,
    validChanges,
    shown,
    save,
  )
  .put(
    '/:id',
    operation({ summary: 'Send back an edited user', security: SIGNED_IN, responses: RACE }),
    validId,
    selfOrAdmin,
    found,
    validate(User, {
      groups: [Update],
      current: (req) => shopOf(req).users.get(idOf(req)),
      shownBy: shown,
      unknown: 'reject',
      context,
    }),
    shown,
    save,
  )
  .use(answerClash);
