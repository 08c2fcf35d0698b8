import { deepStrictEqual, strictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import express from 'express';
import { dto, validate } from 'express-dto-views';
import { string } from 'yup';

const require = createRequire(import.meta.url);

for (const entryPoint of ['express-dto-views', 'express-dto-views/openapi']) {
  const imported = await import(entryPoint);
  const required = require(entryPoint);
  deepStrictEqual(Object.keys(imported), Object.keys(required).sort());
  for (const [name, value] of Object.entries(imported)) strictEqual(value, required[name], name);
}

// The second entry point knows the middleware of the first.
const app = express().post('/users', validate(dto('User', { name: string() })));
const { openapi } = require('express-dto-views/openapi');
const { paths } = openapi({ info: { title: 'Users', version: '1' }, routers: { '/': app } });
deepStrictEqual(Object.keys(paths), ['/users']);
