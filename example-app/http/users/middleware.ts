import type { Request } from 'express';
import { Admin, Owner } from '../../models/audiences.js';
import { New, Update } from '../../models/common.js';
import { Rename, User } from '../../models/user.js';
import type { UserContext } from '../../models/user.js';
import { allow } from '../auth.js';
import { idOf, jsonView, shopOf, validate } from '../common.js';

const context = (req: Request): UserContext => ({
  isLoginTaken: (login) => shopOf(req).users.isLoginTaken(login, idOf(req)),
});

export const selfOrAdmin = allow((caller, req) => caller.id === idOf(req));

export const validSignUp = validate(User, { groups: [New], context });
export const validName = validate(User, { groups: [Rename], unknown: 'reject' });
export const validChanges = validate(User, { groups: [Update], partial: true, context });

// A route says the most that it shows. Each user narrows that to what the caller may see.
export const showsNewUser = jsonView(User, Owner, { ownRecord: true });
export const showsUser = jsonView(User, Admin);
export const showsUsers = jsonView([User], Admin);
