// Path parameters, headers and cookies. The model's fields are picked from them, and other names
// are never reported as unknown.
import type { Request } from 'express';
import { namesOf } from '../../model/resolve/resolved.js';
import type { ResolvedField } from '../../model/resolve/resolved.js';
import { DefinitionError } from '../../support/definition-error.js';
import { isList, isObject, ownValue, putOwn } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { plainFinding } from '../../validation/findings.js';
import type { ValuePlan } from '../../validation/plan/value-plan.js';
import { objectsOf } from '../../validation/plan/walks.js';
import { takesJsonText } from '../../validation/read/containers.js';
import { Unreadable } from './part.js';
import type { RequestPart } from './part.js';
import { saveResult } from './validated.js';

function isWrittenAsList(plan: ValuePlan): boolean {
  return (plan.shape.kind === 'list' || plan.shape.kind === 'tuple') && !takesJsonText(plan);
}

/** These parts cannot repeat a name, so a list is written `a,b`. */
function splitLines(plan: ValuePlan, lines: readonly string[]): string[] {
  const pieces = lines.flatMap((line) => line.split(plan.separator ?? ','));
  const members = pieces.map((piece) => piece.trim());
  return plan.shape.kind === 'tuple' ? members : members.filter((member) => member !== '');
}

function splitIfList(plan: ValuePlan, raw: unknown): unknown {
  return typeof raw === 'string' && isWrittenAsList(plan) ? splitLines(plan, [raw]) : raw;
}

function pickDeclared(
  plan: ValuePlan,
  valueOf: (name: string, plan: ValuePlan) => unknown,
): Dictionary {
  const result: Dictionary = {};
  for (const { fields } of objectsOf(plan)) {
    for (const field of fields) {
      for (const name of namesOf(field)) {
        const value = valueOf(name, field.value);
        if (value !== undefined) result[name] = value;
      }
    }
  }
  return result;
}

function headerFor(req: Request, wireName: string, value: ValuePlan): unknown {
  const name = wireName.toLowerCase();
  const joined = ownValue(req.headers, name);
  if (joined === undefined) return undefined;
  // Node joins or drops repeated headers, so read the separate lines. Only Cookie may be split.
  const lines = name === 'cookie' ? undefined : (req as Partial<Request>).headersDistinct?.[name];
  const isRepeated = lines !== undefined && lines.length > 1;
  if (!isWrittenAsList(value)) return isRepeated ? lines : joined;
  if (isRepeated && value.separator !== undefined) return splitLines(value, lines);
  return splitLines(value, (isList(joined) ? joined : [joined]).map(String));
}

export const headersPart: RequestPart = {
  read: ({ req, plan }) => pickDeclared(plan, (name, value) => headerFor(req, name, value)),
  store: (call, outcome) => void saveResult(call, 'headers', outcome),
};

export function cookiesPart(source: 'cookies' | 'signedCookies'): RequestPart {
  const isSigned = source === 'signedCookies';
  return {
    read({ req, raw, plan }) {
      // cookie-parser sets `secret` whether or not it was given one.
      const lacksSecret = isSigned && 'secret' in req && !req.secret;
      if (!isObject(raw) || lacksSecret) {
        const fix = `app.use(cookieParser(${isSigned ? 'secret' : ''}))`;
        throw new DefinitionError(
          `validate(): nothing has read the ${source}. Put ${fix} before it.`,
        );
      }
      const input = pickDeclared(plan, (name, value) => splitIfList(value, ownValue(raw, name)));
      // cookie-parser gives `false` for a wrong signature, which a boolean field would accept.
      const forged = isSigned ? Object.keys(input).filter((name) => input[name] === false) : [];
      if (forged.length === 0) return input;
      return new Unreadable(
        forged.map((name) => plainFinding('Signature', 'Signature', {}, [name])),
      );
    },
    store: (call, outcome) => void saveResult(call, source, outcome),
  };
}

function declares(plan: ValuePlan, matches: (field: ResolvedField) => boolean): boolean {
  return (
    plan.shape.kind === 'map' || objectsOf(plan).some(({ model }) => model.fields.some(matches))
  );
}

export const paramsPart: RequestPart = {
  read({ raw, plan }) {
    if (!isObject(raw) || plan.shape.kind === 'map') return raw;
    const input = pickDeclared(plan, (name, value) => splitIfList(value, ownValue(raw, name)));
    for (const name of Object.keys(raw)) {
      if (Object.hasOwn(input, name)) continue;
      if (declares(plan, (field) => namesOf(field).includes(name))) input[name] = raw[name];
    }
    return input;
  },
  store(call, outcome) {
    const { req, plan } = call;
    const params: Dictionary = {};
    for (const [name, text] of Object.entries(req.params)) {
      // Drop the raw text of declared fields, or a handler might take it for a checked value.
      const isDeclared = declares(
        plan,
        (field) => field.key === name || namesOf(field).includes(name),
      );
      if (!isDeclared) putOwn(params, name, text);
    }
    Object.assign(params, outcome.value);
    saveResult(call, 'params', outcome, params);
    req.params = (call.settings.freeze ? Object.freeze(params) : params) as Request['params'];
  },
};
