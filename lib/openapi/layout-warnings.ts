// Finds middleware that reaches a route by accident, or that a request can get round.
import type { JsonViewInfo } from '../express/middleware-info.js';
import { haveSameMembers } from '../projection/output-plan.js';
import type { Warning } from '../support/warnings.js';
import { checksBody, filtersIn, linksOf } from './routes/chains.js';
import type { Link } from './routes/chains.js';
import type { Endpoint } from './routes/endpoints.js';
import { matches } from './routes/matching.js';
import { isInside, layersBelow } from './routes/mounts.js';
import type { MountedLayer } from './routes/mounts.js';
import type { Template } from './routes/path-templates.js';

function takes({ layer, mount }: MountedLayer, template: Template): boolean {
  return matches(layer, mount.prefix, template).length > 0;
}

/** A path that is only a wildcard or a parameter counts as no path, because it takes any name. */
function hasNoPath(at: MountedLayer): boolean {
  return takes(at, [...at.mount.prefix, '/no-such-path']);
}

/** Whether the request has left the router for which the middleware was written. */
function hasEscaped({ at }: Link, { mounted }: Endpoint): boolean {
  const { stack, entry } = at.mount;
  if (isInside(mounted.mount, at.mount) || !hasNoPath(at)) return false;
  // A router with a prefix and no routes is a bundle of middleware for that prefix.
  const hasPrefix = entry && !hasNoPath(entry);
  return !hasPrefix || layersBelow(stack).some(({ route }) => route);
}

/** Whether an `unfiltered()` with no path opens a whole app, or undoes a `requireView()`. */
function opensTooMuch(link: Link, { chain, mounted }: Endpoint): boolean {
  const { at } = link;
  if (at.layer.route?.path === mounted.layer.route?.path || !hasNoPath(at)) return false;
  const { entry, isApplication, written } = at.mount;
  if (isApplication && !entry && written === '') return true;
  return linksOf(chain, 'requireView').some(
    (demand) => demand.at.mount === at.mount || chain.indexOf(demand) > chain.indexOf(link),
  );
}

/** The template with a slash at its end, and with each letter as a capital in turn. */
function spellingsOf(template: Template): Template[] {
  const capitals = template.flatMap((part, at) =>
    typeof part === 'string' && part !== part.toUpperCase()
      ? [template.with(at, part.toUpperCase())]
      : [],
  );
  return [[...template, '/'], ...capitals];
}

/** Whether a request gets through each outer router to this layer, and the layer takes it. */
function arrives(at: MountedLayer, spelling: Template): boolean {
  return takes(at, spelling) && (!at.mount.entry || arrives(at.mount.entry, spelling));
}

/** Whether the route takes a spelling of its path that the middleware's router does not. */
function canBeSkipped({ at }: Link, { mounted, template }: Endpoint): boolean {
  if (at === mounted || !template || !arrives(at, template)) return false;
  return spellingsOf(template).some((each) => !arrives(at, each) && arrives(mounted, each));
}

function routerOf({ at }: Link): string {
  return `the router at "${at.mount.written || '/'}"`;
}

function strayFilter(link: Link, endpoint: Endpoint): Warning[] {
  const isOpen = link.info.kind === 'unfiltered';
  let origin;
  if (link.isDoubtful) origin = 'on an earlier route reaches this one if its handler calls next()';
  else if (hasEscaped(link, endpoint))
    origin = `in ${routerOf(link)} reaches this route outside it`;
  else if (isOpen && opensTooMuch(link, endpoint)) origin = 'with no path reaches this route';
  else return [];
  const [code, harm] = isOpen
    ? ['StrayUnfiltered', 'its JSON is sent with no view']
    : ['StrayView', 'its JSON may go through the wrong model'];
  const message =
    `The ${link.info.kind}() ${origin}, so ${harm}. Give that middleware a narrower path, or ` +
    `give this route a jsonView(). If this is meant, put the ${link.info.kind}() on this route.`;
  return [{ code, message }];
}

function strayValidate(link: Link): Warning {
  return {
    code: 'StrayValidate',
    message:
      `The validate() in ${routerOf(link)} reaches this route outside it, so its input may be ` +
      'checked against the wrong model. Give that middleware a path. If this is meant, move it ' +
      'to a router that holds both.',
  };
}

function skippable({ info }: Link): Warning {
  return {
    code: 'SkippableMiddleware',
    message:
      `The route takes its path in capitals or with a slash at the end, and the ${info.kind}() ` +
      'before it does not, so a request can get round that. Give the routers the same ' +
      '"caseSensitive" and "strict", or put the middleware on the route.',
  };
}

/** An earlier `jsonView` checks the client's `fields` first, and refuses names that its view lacks. */
function earlierFields({ chain }: Endpoint, [filter]: readonly Link[]): Warning[] {
  if (filter?.info.kind !== 'jsonView') return [];
  const { type, views, settings } = filter.info;
  const refusesNames = ({ info, at, isDoubtful }: Link<JsonViewInfo>): boolean =>
    !isDoubtful &&
    at !== filter.at &&
    info.settings.fields === settings.fields &&
    !(info.type === type && haveSameMembers(info.views, views));
  if (!settings.fields || !linksOf(chain, 'jsonView').some(refusesNames)) return [];
  const message =
    `An earlier jsonView() reads "${settings.fields}" too, and refuses the names that only this ` +
    "route's view shows. Give the earlier one a narrower path, or put it on its own routes.";
  return [{ code: 'EarlierFields', message }];
}

export function layoutWarnings(endpoint: Endpoint): Warning[] {
  const filters = filtersIn(endpoint.chain);
  const checks = linksOf(endpoint.chain, 'validate');
  // The other parts of a request lose nothing to a check that was not meant for them.
  const stripping = checks.filter((link) => checksBody(link) || link.info.source === 'query');
  const protections = [...filters.filter(({ isDoubtful }) => !isDoubtful), ...checks];
  return [
    ...filters.flatMap((link) => strayFilter(link, endpoint)),
    ...earlierFields(endpoint, filters),
    ...stripping.filter((link) => hasEscaped(link, endpoint)).map(strayValidate),
    ...protections.filter((link) => canBeSkipped(link, endpoint)).map(skippable),
  ];
}
