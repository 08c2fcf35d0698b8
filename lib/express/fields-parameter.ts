// The query parameter by which a client asks `jsonView` for fewer fields.
import type { Request, Response } from 'express';
import type { FieldChoice, FieldNames } from '../projection/field-choice.js';
import type { OutputSettings } from '../projection/output-plan.js';
import { isObject, ownValue } from '../support/objects.js';
import { plainFinding } from '../validation/findings.js';
import type { Finding } from '../validation/findings.js';
import { groupBrackets, listFromText } from '../validation/read/brackets.js';
import { localize } from './errors/failure.js';
import type { ValidationFailure } from './errors/failure.js';
import { infoOf } from './middleware-info.js';
import { rawInput } from './request/validated.js';

export const MOST_NAMES = 200;

/** For each request, the parameter of a `jsonView` that has run. */
const parameters = /* @__PURE__ */ new WeakMap<Request, string>();

/** The settings of each `jsonView` of the request's route, in their order. */
function settingsOnRoute(req: Request): OutputSettings[] {
  const route = req.route as { stack?: { handle: object; method?: string }[] } | undefined;
  const method = req.method === 'HEAD' ? 'get' : req.method?.toLowerCase();
  return (route?.stack ?? [])
    .map((layer) => ((layer.method ?? method) === method ? infoOf(layer.handle) : undefined))
    .flatMap((info) => (info?.kind === 'jsonView' ? info.settings : []));
}

/** The parameter of this request's `jsonView`, which `validate` must not count as unknown. */
export function fieldsParameterOf(req: Request): string | undefined {
  return settingsOnRoute(req).findLast(({ fields }) => fields)?.fields ?? parameters.get(req);
}

/** Whether a later `jsonView` of the route replaces the one that has these settings. */
export function isReplacedOnRoute(req: Request, settings: OutputSettings): boolean {
  const all = settingsOnRoute(req);
  return all.includes(settings) && all.at(-1) !== settings;
}

/** `undefined` if the parameter is not text or a list of texts. */
function namesSent(req: Request, parameter: string): string[] | undefined {
  const query = rawInput(req, 'query');
  const sent =
    isObject(query) &&
    ownValue(
      groupBrackets(query, (name) => name === parameter),
      parameter,
    );
  const texts = sent ? listFromText(sent) : [];
  if (!texts?.every((text) => typeof text === 'string')) return undefined;
  const names = texts.flatMap((text) => text.split(',')).map((name) => name.trim());
  return names.filter((name) => name !== '');
}

/** The client's choice, or why it is refused. `undefined` if the client asks for every field. */
export function readFieldChoice(
  req: Request,
  res: Response,
  parameter: string,
  known: FieldNames,
): FieldChoice | ValidationFailure | undefined {
  parameters.set(req, parameter);
  const refuse = (findings: Finding[]): ValidationFailure =>
    localize({ findings, source: 'query' }, req, res, undefined).failure;

  const names = namesSent(req, parameter);
  if (!names) return refuse([plainFinding('Type', 'Type.string', {}, [parameter])]);
  if (names.length > MOST_NAMES) {
    return refuse([plainFinding('Size', 'Size.max', { max: MOST_NAMES }, [parameter])]);
  }
  const choice = new Map<string, never>();
  const findings = names.flatMap((name, index) => {
    const values = known.add(name, choice);
    return values ? [plainFinding('OneOf', 'OneOf', { values }, [parameter, index])] : [];
  });
  if (findings.length > 0) return refuse(findings);
  return names.length > 0 ? choice : undefined;
}
