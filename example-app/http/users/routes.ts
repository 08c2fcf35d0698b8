import { Router } from 'express';
import type { ErrorRequestHandler } from 'express';
import { ValidationFailure } from 'express-dto-views';
import { operation } from 'express-dto-views/openapi';
import { isLoginClash } from '../../store/users.js';
import { ANYONE, SIGNED_IN } from '../auth.js';
import { foundIn, validId } from '../common.js';
import { change, list, rename, show, signUp } from './controllers.js';
import {
  selfOrAdmin,
  showsNewUser,
  showsUser,
  showsUsers,
  validChanges,
  validName,
  validSignUp,
} from './middleware.js';

const RACE = { 409: 'Another request took the login first.' };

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
    operation({ summary: 'Sign up', status: 201, responses: RACE }),
    validSignUp,
    showsNewUser,
    signUp,
  )
  .get('/', operation({ summary: 'List users', security: ANYONE }), showsUsers, list)
  .get(
    '/:id',
    operation({ summary: 'Show a user', security: ANYONE }),
    validId,
    foundIn('users'),
    showsUser,
    show,
  )
  .put(
    '/:id/name',
    operation({ summary: 'Rename a user', security: SIGNED_IN }),
    validId,
    selfOrAdmin,
    foundIn('users'),
    validName,
    showsUser,
    rename,
  )
  .patch(
    '/:id',
    operation({ summary: 'Change a user', security: SIGNED_IN, responses: RACE }),
    validId,
    selfOrAdmin,
    foundIn('users'),
    validChanges,
    showsUser,
    change,
  )
  .use(answerClash);
