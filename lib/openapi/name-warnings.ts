// Finds names in a route's declarations that refer to nothing.
import type { ValidateInfo } from '../express/middleware-info.js';
import { namesOf } from '../model/resolve/resolved.js';
import type { Warning } from '../support/warnings.js';
import type { FieldPlan, ObjectPlan } from '../validation/plan/value-plan.js';
import { objectsOf } from '../validation/plan/walks.js';
import { widestPlan } from './dead-rules.js';
import { linksOf } from './routes/chains.js';
import type { Link } from './routes/chains.js';
import type { Endpoint } from './routes/endpoints.js';
import { parametersIn } from './routes/path-templates.js';

function paramChecks({ chain }: Endpoint): Link<ValidateInfo>[] {
  return linksOf(chain, 'validate').filter(({ info }) => info.source === 'params');
}

function objectsCheckedBy({ info }: Link<ValidateInfo>): ObjectPlan[] {
  return objectsOf(widestPlan(info.type, info.groups));
}

function namesIn(link: Link<ValidateInfo>): string[] {
  const fields = objectsCheckedBy(link).flatMap((object) => object.fields);
  const taken = fields.filter(({ value }) => !value.dropsNull);
  const nameInPath = (field: FieldPlan): string =>
    namesOf(field).find((name) => link.positions.has(name)) ?? field.wireName;
  return [...new Set(taken.map(nameInPath))];
}

function checksEveryParam(endpoint: Endpoint): boolean {
  const checked = paramChecks(endpoint).flatMap((link) =>
    namesIn(link).map((name) => link.positions.get(name)),
  );
  return parametersIn(endpoint.template ?? []).every((_, index) => checked.includes(index));
}

function unknownParams(endpoint: Endpoint, all: readonly Endpoint[]): Warning[] {
  // The parameters of a regular expression cannot be read.
  if (!endpoint.template) return [];
  return paramChecks(endpoint).flatMap((link) => {
    const absent = namesIn(link).filter((name) => !link.positions.has(name));
    if (absent.length === 0) return [];
    // Another route of the same model may use the name. That excuses it only if this route has all
    // of its own parameters checked.
    const [model] = objectsCheckedBy(link).map((object) => object.model);
    const sharing = checksEveryParam(endpoint)
      ? all
      : all.filter(
          ({ layer, written }) => layer === endpoint.layer && written === endpoint.written,
        );
    const uses = sharing
      .flatMap(paramChecks)
      .filter((use) => objectsCheckedBy(use)[0]?.model === model);
    return absent
      .filter((name) => !uses.some(({ positions }) => positions.has(name)))
      .map((name) => ({
        code: 'UnknownParam',
        message:
          `${model?.name}: validate() sees no parameter ":${name}" here, so that field checks ` +
          "nothing. Use the path's name for it. A parameter of a prefix needs " +
          'Router({ mergeParams: true }). If this is meant, leave the field out with omit().',
      }));
  });
}

function unusedGroups(endpoint: Endpoint, all: readonly Endpoint[]): Warning[] {
  const choosesGroups = ({ chain }: Endpoint): boolean =>
    linksOf(chain, 'validate').some(({ info }) => !info.groups);
  const { groups } = endpoint.operation;
  // An operation() in use() describes several routes, and one that chooses groups is enough.
  if (!groups || all.some((each) => each.operation.groups === groups && choosesGroups(each))) {
    return [];
  }
  const message =
    'operation(): "groups" lists what a function may choose, and no validate() here has such a ' +
    'function, so the list does nothing. Give the groups to validate(), or remove the option.';
  return [{ code: 'UnusedGroups', message }];
}

function unknownPrefix({ mounted: { mount } }: Endpoint): Warning[] {
  if (!mount.isMisplaced) return [];
  const message =
    'Its router is not mounted at this prefix in the listed router that holds it, so this route ' +
    'may not exist. Correct the prefix in "routers". If the router is also mounted elsewhere, ' +
    'list it in a call of its own.';
  return [{ code: 'UnknownPrefix', message }];
}

export function nameWarnings(endpoint: Endpoint, all: readonly Endpoint[]): Warning[] {
  return [
    ...unknownParams(endpoint, all),
    ...unusedGroups(endpoint, all),
    ...unknownPrefix(endpoint),
  ];
}
