import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

/** Strict, so an unknown keyword or a contradiction of types is an error. */
export const strictAjv = () => addFormats(new Ajv2020({ strict: true, allowUnionTypes: true }));

const shared = strictAjv();

export const compile = (schema) => shared.compile(schema);
