import { DefinitionError } from '../../support/definition-error.js';

export interface PathTemplate {
  /** `/users/{id}` */
  readonly path: string;
  readonly parameters: readonly string[];
}

const OPTIONAL_GROUP = /(?<!\\)\{([^{}]*)\}/;
const OPTIONAL_PARAMETER = /([/.]?:\w+)\?/;
const PARAMETER_PATTERN = /(:\w+)\((?:\\.|[^\\()])*\)/g;
const TOKEN = /\\(.)|[:*]"([^"]+)"|[:*]([$\p{ID_Continue}]+)|\*|[()?+[\]]/gu;

/** OpenAPI has no optional segments, so `{/:id}` (Express 5) and `/:id?` (4) give two paths. */
function alternatives(path: string): string[] {
  const match = OPTIONAL_GROUP.exec(path) ?? OPTIONAL_PARAMETER.exec(path);
  if (!match) return [path];
  const [before, after] = [path.slice(0, match.index), path.slice(match.index + match[0].length)];
  return [before + after, before + match[1] + after].flatMap(alternatives);
}

function inexpressible(path: unknown): DefinitionError {
  return new DefinitionError(
    `openapi(): the path ${String(path)} is a pattern that OpenAPI cannot express. ` +
      'Use a path with :parameters, or move the route to a router that is not listed.',
  );
}

export function toTemplates(prefix: string, routePath: unknown): PathTemplate[] {
  if (Array.isArray(routePath)) return routePath.flatMap((each) => toTemplates(prefix, each));
  if (typeof routePath !== 'string') throw inexpressible(routePath);
  const whole = (prefix.replace(/\/$/, '') + routePath).replace(PARAMETER_PATTERN, '$1');
  return alternatives(whole).map((alternative) => {
    const parameters: string[] = [];
    let unnamed = 0;
    const path = alternative.replace(
      TOKEN,
      (token, escaped?: string, quoted?: string, plain?: string) => {
        if (escaped !== undefined) return escaped;
        const name = quoted ?? plain ?? (token === '*' ? String(unnamed++) : undefined);
        if (name === undefined) throw inexpressible(whole);
        parameters.push(name);
        return `{${name}}`;
      },
    );
    return { path: path.replace(/\/$/, '') || '/', parameters };
  });
}
