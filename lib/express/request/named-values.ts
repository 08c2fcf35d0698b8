// Path parameters, headers and cookies. A model picks its own from them, and the rest is not unknown.
import type { Request } from 'express';
import { DefinitionError } from '../../support/definition-error.js';
import { isList, isObject, ownValue, putOwn } from '../../support/objects.js';
import type { Dictionary } from '../../support/objects.js';
import { plainFinding } from '../../validation/findings.js';
import { objectsOf } from '../../validation/plan/plan.js';
import type { FieldPlan, ValuePlan } from '../../validation/plan/plan.js';
import { takesJsonText } from '../../validation/read/containers.js';
import { Unreadable } from './part.js';
import type { Part } from './part.js';
import { record } from './validated.js';

function holdsMembers(plan: ValuePlan): boolean {
  return (plan.shape.kind === 'list' || plan.shape.kind === 'tuple') && !takesJsonText(plan);
}

/** These parts cannot repeat a name, so a list is written `a,b`. */
function membersOf(plan: ValuePlan, lines: readonly string[]): string[] {
  const pieces = lines.flatMap((line) => line.split(plan.separator ?? ','));
  const members = pieces.map((piece) => piece.trim());
  return plan.shape.kind === 'tuple' ? members : members.filter((member) => member !== '');
}

function splitIfList(plan: ValuePlan, sent: unknown): unknown {
  return typeof sent === 'string' && holdsMembers(plan) ? membersOf(plan, [sent]) : sent;
}

function declared(plan: ValuePlan, valueOf: (field: FieldPlan) => unknown): Dictionary {
  const result: Dictionary = {};
  for (const { fields } of objectsOf(plan)) {
    for (const field of fields) {
      const value = valueOf(field);
      if (value !== undefined) result[field.wireName] = value;
    }
  }
  return result;
}

function headerFor(req: Request, { wireName, value }: FieldPlan): unknown {
  const name = wireName.toLowerCase();
  const joined = ownValue(req.headers, name);
  if (joined === undefined) return undefined;
  // Node joins or drops repeated lines; cookies are the one header that may be split.
  const lines = name === 'cookie' ? undefined : (req as Partial<Request>).headersDistinct?.[name];
  const isRepeated = lines !== undefined && lines.length > 1;
  if (!holdsMembers(value)) return isRepeated ? lines : joined;
  if (isRepeated && value.separator !== undefined) return membersOf(value, lines);
  return membersOf(value, (isList(joined) ? joined : [joined]).map(String));
}

export const headersPart: Part = {
  read: ({ req, plan }) => declared(plan, (field) => headerFor(req, field)),
  keep: (visit, outcome) => void record(visit, 'headers', outcome),
};

export function cookiesPart(source: 'cookies' | 'signedCookies'): Part {
  const isSigned = source === 'signedCookies';
  return {
    read({ req, sent, plan }) {
      // cookie-parser sets `secret` whether or not it was given one.
      const lacksSecret = isSigned && 'secret' in req && !req.secret;
      if (!isObject(sent) || lacksSecret) {
        const fix = `app.use(cookieParser(${isSigned ? 'secret' : ''}))`;
        throw new DefinitionError(
          `validate(): nothing has read the ${source}. Put ${fix} before it.`,
        );
      }
      const input = declared(plan, (it) => splitIfList(it.value, ownValue(sent, it.wireName)));
      // It puts `false` for a wrong signature, which a boolean field would take for a value.
      const forged = isSigned ? Object.keys(input).filter((name) => input[name] === false) : [];
      if (forged.length === 0) return input;
      return new Unreadable(
        forged.map((name) => plainFinding('Signature', 'Signature', {}, [name])),
      );
    },
    keep: (visit, outcome) => void record(visit, source, outcome),
  };
}

function declares(
  plan: ValuePlan,
  isIt: (field: { key: string; wireName: string }) => boolean,
): boolean {
  return plan.shape.kind === 'map' || objectsOf(plan).some(({ model }) => model.fields.some(isIt));
}

export const paramsPart: Part = {
  read({ sent, plan }) {
    if (!isObject(sent) || plan.shape.kind === 'map') return sent;
    const input = declared(plan, (it) => splitIfList(it.value, ownValue(sent, it.wireName)));
    for (const name of Object.keys(sent)) {
      if (Object.hasOwn(input, name)) continue;
      if (declares(plan, ({ wireName }) => wireName === name)) input[name] = sent[name];
    }
    return input;
  },
  keep(visit, outcome) {
    const { req, plan } = visit;
    const shown: Dictionary = {};
    for (const [name, text] of Object.entries(req.params)) {
      // Under a field's key, unchecked text would pass for the checked value.
      const isDeclared = declares(plan, ({ key, wireName }) => key === name || wireName === name);
      if (!isDeclared) putOwn(shown, name, text);
    }
    Object.assign(shown, outcome.value);
    record(visit, 'params', outcome, shown);
    req.params = (visit.settings.freeze ? Object.freeze(shown) : shown) as Request['params'];
  },
};
