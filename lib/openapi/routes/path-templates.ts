// Reads the path syntax of Express 4 and 5 into text and parameters.
export interface PathParameter {
  readonly name: string;
  /** The `\d+` of Express 4's `:id(\d+)`. */
  readonly pattern?: string | undefined;
  /** A wildcard of Express 5, which gives the list of its segments. */
  readonly isList?: boolean;
}

/** A path with no optional parts. The root path is the empty list. */
export type Template = readonly (string | PathParameter)[];

const EXPRESS_4 =
  /\\(?<escaped>.)|(?<lead>[/.]?):(?<name>\w+)(?:\((?<pattern>(?:\\.|[^\\()])*)\))?\*?(?<optional>\?)?|./gsu;
const EXPRESS_5 =
  /\\(?<escaped>.)|(?<lead>[/.]?)(?<sign>[:*])(?:"(?<quoted>[^"{}/]+)"|(?<name>[$\p{ID_Continue}]+))(?:\((?<pattern>(?:\\.|[^\\()])*)\))?(?<optional>\?)?|./gsu;

const OPERATOR = /^[()?+[\]]$/;

function tokensOf(path: string, isExpress4: boolean): RegExpExecArray[] {
  return [...path.matchAll(isExpress4 ? EXPRESS_4 : EXPRESS_5)];
}

/** Whether a path is a regular expression, or a string that uses the operators of one. */
export function isPattern(path: unknown, isExpress4: boolean): boolean {
  if (typeof path !== 'string') return true;
  return tokensOf(path, isExpress4).some(([token]) => OPERATOR.test(token));
}

function parse(path: string, isExpress4: boolean): Template[] | undefined {
  let templates: Template[] = [[]];
  const beforeGroups: Template[][] = [];
  let unnamed = 0;
  const append = (...parts: Template): Template[] => templates.map((each) => [...each, ...parts]);
  for (const { 0: token, groups = {} } of tokensOf(path, isExpress4)) {
    const { escaped, lead = '', sign, quoted, name = quoted, pattern, optional } = groups;
    if (name !== undefined) {
      // In Express 4, `*` means any text, even inside a parameter's pattern.
      const limit = pattern?.replace(/\\.|\*/, (found) => (found === '*' ? '.*' : found));
      const present = append(lead, { name, pattern: limit, isList: sign === '*' });
      templates = optional ? [...templates, ...present] : present;
    } else if (token === '*') templates = append({ name: String(unnamed++) });
    else if (token === '{') beforeGroups.push(templates);
    else if (token === '}') templates = [...(beforeGroups.pop() ?? []), ...templates];
    else if (OPERATOR.test(token) || /^[|#]$|^\\[{}?#dw]$/.test(token)) return undefined;
    else templates = append(escaped ?? token);
  }
  return templates;
}

/**
 * OpenAPI has no optional segments, so `{/:id}` (Express 5) and `/:id?` (4) give two templates.
 * `undefined` for a path that no template can express.
 */
export function toTemplates(path: unknown, isExpress4: boolean): Template[] | undefined {
  if (typeof path !== 'string') return undefined;
  // Every request's path starts with a slash, so this path could never match.
  if (/^[^/{*]/.test(path)) return undefined;
  return parse(path, isExpress4)?.map((parts) =>
    typeof parts.find((part) => part !== '') === 'object' ? ['/', ...parts] : parts,
  );
}

export function withoutEndSlash(template: Template): Template {
  return template.at(-1) === '/' ? template.slice(0, -1) : template;
}

export function parametersIn(template: Template): PathParameter[] {
  return template.filter((part) => typeof part !== 'string');
}

/** The path, with `textOf(index)` for each parameter. */
export function fill(template: Template, textOf: (index: number) => string): string {
  let index = 0;
  return template.map((part) => (typeof part === 'string' ? part : textOf(index++))).join('');
}

/** The path with `{}` for each parameter, to compare templates without their names. */
export function unnamedPathOf(template: Template): string {
  return fill(template, () => '{}');
}
