import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import memoize from 'lodash/memoize.js';

/** Strict, so an unknown keyword or a contradiction of types is an error. */
export const strictAjv = () =>
  addFormats(new Ajv2020({ strict: true, allowUnionTypes: true, code: { optimize: false } }));

const shared = strictAjv();

/** Compiling is slow, and Ajv itself does not notice that two schemas are equal. */
export const compile = memoize((schema) => shared.compile(schema), JSON.stringify);
