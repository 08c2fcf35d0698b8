// A client that knows nothing but the document: it makes up values that the schemas allow, and
// serialises them as OpenAPI 3.1 says.
import { strictAjv } from '../../support/ajv.js';

const ajv = strictAjv().addKeyword('components');
const compiled = new Map();

/** Strict, so a schema that makes no sense is an error. */
export function checkerOf(schema) {
  const key = JSON.stringify(schema);
  if (!compiled.has(key)) compiled.set(key, ajv.compile(schema));
  return compiled.get(key);
}

export function inlined(schema, document) {
  return JSON.parse(JSON.stringify(schema), (_, value) => {
    if (!value?.$ref) return value;
    return inlined(document.components.schemas[value.$ref.split('/').at(-1)], document);
  });
}

// None holds a separator, which no style can escape, and see "What a document cannot say".
const TEXTS = ['a', 'b', 'abc', 'Zed', 'x-1', '7', '42', '-3', '0.00', '12.50', '9007199254740993'];
const CALENDAR = [
  '2031-04-05',
  '09:30',
  '23:59:59',
  '2031-04-05T09:30',
  '2031-04-05T09:30:00.000Z',
];
const POOL = [...TEXTS, ...CALENDAR, 0, 1, 12, -4, 2.5, true, false];

class Upload {}

/** Text cannot carry `null`, or a text, list or object that is empty. JSON can. */
function valueOf(schema, random, isJson) {
  const pick = (list) => list[random(list.length)];
  const inner = (each) => valueOf(each, random, isJson);
  const types = [schema.type].flat();
  const isContainer = (each) => /"(?:array|object|binary)"/.test(JSON.stringify(each));
  if (!isContainer(schema)) {
    const accepts = checkerOf(schema);
    return pick([...POOL, ...(isJson ? [null, ''] : [])].filter((value) => accepts(value)));
  }
  if (schema.format === 'binary') return new Upload();
  const choices = schema.oneOf ?? schema.anyOf;
  if (choices) return inner(pick(isJson ? choices : choices.filter(isContainer)));
  if (isJson && types.includes('null') && random(4) === 0) return null;
  const some = () => Array.from({ length: isJson ? random(3) : 1 + random(2) }, (_, at) => at);
  if (schema.prefixItems) return schema.prefixItems.map(inner);
  if (schema.items) return some().map(() => inner(schema.items));
  if (!schema.properties) {
    return Object.fromEntries(some().map((at) => [`k${at}`, inner(schema.additionalProperties)]));
  }
  const names = Object.keys(schema.properties).filter(
    (name, at) => schema.required?.includes(name) || (at === 0 && !isJson) || random(3) > 0,
  );
  return Object.fromEntries(names.map((name) => [name, inner(schema.properties[name])]));
}

const SEPARATORS = { form: ',', simple: ',', spaceDelimited: '%20', pipeDelimited: '%7C' };

/** The pairs of name and encoded text that stand for a parameter. */
function pairsOf(parameter, value) {
  const encode = parameter.in === 'header' ? String : encodeURIComponent;
  const usual = /query|cookie/.test(parameter.in) ? 'form' : 'simple';
  const { name, style = usual, explode = style === 'form' } = parameter;
  if (parameter.content) return [[name, encode(JSON.stringify(value))]];
  if (typeof value !== 'object') return [[name, encode(value)]];
  if (style === 'deepObject') {
    return Object.entries(value).map(([key, each]) => [`${name}[${key}]`, encode(each)]);
  }
  const isList = Array.isArray(value);
  if (explode) return Object.entries(value).map(([key, it]) => [isList ? name : key, encode(it)]);
  const members = isList ? value : Object.entries(value).flat();
  return [[name, members.map((each) => encode(each)).join(SEPARATORS[style])]];
}

async function multipartOf(value, encoding) {
  const form = new FormData();
  const append = (name, each, { contentType = 'text/plain', style } = {}) => {
    // A listed difference: OpenAPI cannot say that a list of lists is one part.
    if (Array.isArray(each?.[0])) return form.append(name, JSON.stringify(each));
    if (Array.isArray(each)) return each.forEach((item) => append(name, item, { contentType }));
    if (each instanceof Upload) {
      const type = contentType.split(', ')[0].replace('*/', 'image/').replace('*', 'png');
      return form.append(name, new Blob(['bytes'], { type }), 'upload');
    }
    if (typeof each !== 'object') return form.append(name, String(each));
    if (style !== 'deepObject') return form.append(name, JSON.stringify(each));
    for (const [key, member] of Object.entries(each)) {
      append(`${name}[${key}]`, member, { style });
    }
  };
  for (const [name, each] of Object.entries(value)) append(name, each, encoding[name]);
  const message = new Response(form);
  return [message.headers.get('content-type'), Buffer.from(await message.arrayBuffer())];
}

/** A request for an operation, and the values in it that a model is to read. */
export async function requestFor(document, template, method, random) {
  const { parameters = [], requestBody } = document.paths[template][method];
  const pairs = { path: [], query: [], header: [], cookie: [] };
  const values = [];
  for (const parameter of parameters) {
    if (!parameter.required && random(3) === 0) continue;
    const { schema } = parameter.content?.['application/json'] ?? parameter;
    const value = valueOf(inlined(schema, document), random, false);
    // A dot in a path may belong to the route.
    const isPlain = parameter.in === 'path' && JSON.stringify(schema) === '{"type":"string"}';
    pairs[parameter.in].push(...pairsOf(parameter, isPlain ? 'abc' : value));
    if (!isPlain && !schema.pattern?.includes('{1,3}')) values.push(value);
  }
  const joined = (list, separator) => list.map((pair) => pair.join('=')).join(separator);
  const path = template.replace(/\{(.+?)\}/g, (_, name) => Object.fromEntries(pairs.path)[name]);
  const headers = { ...Object.fromEntries(pairs.header), cookie: joined(pairs.cookie, '; ') };
  let body;
  if (requestBody) {
    const forms = Object.entries(requestBody.content);
    const [type, { schema, encoding }] = forms[random(forms.length)];
    const isJson = type === 'application/json';
    const value = valueOf(inlined(schema, document), random, isJson);
    values.push(value);
    [headers['content-type'], body] = isJson
      ? [type, JSON.stringify(value)]
      : await multipartOf(value, encoding);
    headers['content-length'] = Buffer.byteLength(body);
  }
  return { method, path: `${path}?${joined(pairs.query, '&')}`, headers, body, values };
}
