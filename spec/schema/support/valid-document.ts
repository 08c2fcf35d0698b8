import { Validator } from '@seriousme/openapi-schema-validator';
import { expect } from 'chai';
import { strictAjv } from '../../support/ajv.js';

/** Shared, because each instance compiles the schema of OpenAPI anew. */
export const documentValidator = new Validator({ code: { optimize: false } });
const ajv = strictAjv();

export function operationsOf({ paths }) {
  return Object.entries(paths).flatMap(([template, item]) =>
    Object.entries(item).map(([method, operation]) => ({ template, method, operation })),
  );
}

function schemasIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, it]) => (key === 'schema' ? [it] : schemasIn(it)));
}

function expectDistinct(what, list) {
  expect(list, what).to.eql([...new Set(list)]);
}

/** The validator's verdict, and the rules of OpenAPI 3.1 that it overlooks. */
export async function expectValidDocument(document) {
  expect(await documentValidator.validate(structuredClone(document))).to.eql({ valid: true });
  for (const schema of [
    ...Object.values(document.components.schemas),
    ...schemasIn(document.paths),
  ]) {
    expect(ajv.validateSchema(schema), JSON.stringify(schema)).to.equal(true);
  }
  const operations = operationsOf(document);
  const outlines = Object.keys(document.paths).map((path) => path.replace(/\{.*?\}/g, '{}'));
  expectDistinct('templates', outlines);
  expectDistinct(
    'ids',
    operations.flatMap(({ operation }) => operation.operationId ?? []),
  );
  for (const { template, operation } of operations) {
    const { parameters = [] } = operation;
    const namesIn = (place) => parameters.filter((it) => it.in === place).map(({ name }) => name);
    expect(template).to.match(/^\/(?!.*\/\/)/);
    expect(namesIn('path')).to.eql([...template.matchAll(/\{(.*?)\}/g)].map(([, name]) => name));
    expectDistinct(
      'parameters',
      parameters.map((it) => `${it.in} ${it.name}`),
    );
    expect(namesIn('header').join(' ')).not.to.match(
      /\b(?:accept|authorization|content-type)(?: |$)/i,
    );
  }
}
