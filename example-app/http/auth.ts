import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { DEMO_TOKENS } from '../demo-tokens.js';
import type { UserRow, Users } from '../store/users.js';

/** For `operation()`: a token is needed, or a token shows more. */
export const SIGNED_IN = [{ token: [] }];
export const ANYONE = [{}, ...SIGNED_IN];

const callers = new WeakMap<object, UserRow>();

export function callerOf(req: object): UserRow | undefined {
  return callers.get(req);
}

export function isAdmin(req: object): boolean {
  return callerOf(req)?.role === 'admin';
}

function challenge(res: Response): void {
  res.status(401).set('WWW-Authenticate', 'Bearer').json({ error: 'Send a known bearer token.' });
}

export function authenticate(users: Users): RequestHandler {
  return (req, res, next) => {
    const { authorization } = req.headers;
    if (authorization === undefined) return next();
    const sent = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    const known = DEMO_TOKENS.find(({ token }) => token === sent);
    const user = known && users.find(known.userId);
    if (!user) return challenge(res);
    callers.set(req, user);
    next();
  };
}

/** Lets admins pass, and those for whom `mayPass` says so. */
export function allow(mayPass: (caller: UserRow, req: Request) => boolean): RequestHandler {
  return (req: Request, res: Response, next: NextFunction) => {
    const caller = callerOf(req);
    if (!caller) challenge(res);
    else if (isAdmin(req) || mayPass(caller, req)) next();
    else res.status(403).json({ error: 'This is not yours.' });
  };
}

export const signedIn = allow(() => true);
export const adminOnly = allow(() => false);
