import type { Response } from 'express';
import { cached } from '../../support/cache.js';

const verdicts = new WeakMap<object, boolean>();

/**
 * Whether `json` would do no more than `JSON.stringify` and `send`: it is Express's own, which
 * alone reads this setting, and the app has no JSON settings.
 */
export function isStockJson(json: (...args: never) => unknown, { app }: Response): boolean {
  return (
    cached(verdicts, json, () => String(json).includes("app.get('json replacer')")) &&
    !app.get('json replacer') &&
    !app.get('json spaces') &&
    !app.get('json escape')
  );
}
