// Run as a child process with the names of packages that patch Express. It prints what is read
// from the applications that it is given. OpenTelemetry has no exporter here.
import Module, { createRequire } from 'node:module';
import { json } from 'node:stream/consumers';

const require = createRequire(import.meta.url);
const [version, ...patches] = process.argv.slice(2);

if (version === '4') {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (name, ...rest) =>
    resolve.call(Module, name.replace(/^express(?=$|\/)/, 'express4'), ...rest);
}
const express = require('express');
if (patches.includes('express-async-errors')) require('express-async-errors');
if (patches.includes('opentelemetry')) {
  const { ExpressInstrumentation } = require('@opentelemetry/instrumentation-express');
  // Its hook goes by the name of the package's folder, which for Express 4 is an alias here.
  new ExpressInstrumentation({ enabled: false }).init()[0].patch(express);
}

const { readAll } = await import('./reading.js');
const middleware = () => {};
const isPatched = express.Router().use(middleware).stack[0].handle !== middleware;
const readings = (await json(process.stdin)).map((description) => readAll(express, description));
process.stdout.write(JSON.stringify({ isPatched, readings }));
