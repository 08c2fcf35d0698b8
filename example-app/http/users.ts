import { Router } from 'express';
import type { ErrorRequestHandler, Request } from 'express';
import { jsonView, validate, ValidationFailure } from 'express-dto-views';
import type { View } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import { Owner } from '../models/audiences.js';
import { New, Update } from '../models/common.js';
import { Rename, User } from '../models/user.js';
import type { UserContext } from '../models/user.js';
import { hashPassword } from '../store/passwords.js';
import { isLoginClash } from '../store/users.js';
import type { Users } from '../store/users.js';
import { allow, ANYONE, SIGNED_IN, viewFor } from './auth.js';
import { foundIn, idOf, validId } from './found.js';

const byCaller = (req: Request, user: User): View => viewFor(req, user.id);
const selfOrAdmin = allow((caller, req) => caller.id === idOf(req));
const RACE = { 409: 'Another request took the login first.' };

// Two requests can both pass the lookup. The table's UNIQUE index stops the second.
const answerClash: ErrorRequestHandler = (error, _req, _res, next) => {
  if (!isLoginClash(error)) return next(error);
  const place = { in: 'body', path: 'login', pointer: '/login' } as const;
  const violation = { ...place, code: 'UniqueLogin', message: 'user.taken', params: {} };
  next(new ValidationFailure([violation], { status: 409 }));
};

export function userRoutes(users: Users): Router {
  const router = Router();
  const context = (req: Request): UserContext => ({
    isLoginTaken: (login) => users.isLoginTaken(login, idOf(req)),
  });
  router.use(operation({ tags: ['Users'] }), jsonView(User, byCaller));

  router.post(
    '/',
    operation({ summary: 'Sign up', status: 201, responses: RACE }),
    validate(User, { groups: [New], context }),
    jsonView(User, Owner),
    async (req, res) => {
      const passwordHash = await hashPassword(req.body.password);
      const createdAt = new Date().toISOString();
      res
        .status(201)
        .json(users.insert({ ...req.body, role: 'customer', passwordHash, createdAt }));
    },
  );

  router.get(
    '/',
    operation({ summary: 'List users', security: ANYONE }),
    jsonView([User], byCaller),
    (_req, res) => res.json(users.all()),
  );

  router.get(
    '/:id',
    operation({ summary: 'Show a user', security: ANYONE }),
    validId,
    foundIn(users),
    (req, res) => res.json(users.find(req.params.id)),
  );

  router.put(
    '/:id/name',
    operation({ summary: 'Rename a user', security: SIGNED_IN }),
    validId,
    selfOrAdmin,
    foundIn(users),
    validate(User, { groups: [Rename], unknown: 'reject' }),
    (req, res) => res.json(users.update(req.params.id, req.body)),
  );

  router.patch(
    '/:id',
    operation({ summary: 'Change a user', security: SIGNED_IN, responses: RACE }),
    validId,
    selfOrAdmin,
    foundIn(users),
    validate(User, { groups: [Update], partial: true, context }),
    async (req, res) => {
      const { password } = req.body;
      const passwordHash = password && (await hashPassword(password));
      res.json(users.update(req.params.id, { ...req.body, passwordHash }));
    },
  );

  return router.use(answerClash);
}
