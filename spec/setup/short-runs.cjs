// Tunes Node for short runs, in the process of the specs and in each process that they start.
// .mocharc.json adds a larger heap, and keeps PostgreSQL's WebAssembly from being optimised.
const { setFlagsFromString } = require('node:v8');

// Node 20 spends a fifth of a run on optimising code that will not run much longer. Later
// versions wait longer by themselves, and do not have the first flag.
if (process.version.startsWith('v20.')) {
  setFlagsFromString('--interrupt-budget=600000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}

const preload = `--require ${JSON.stringify(__filename)}`;
const { NODE_OPTIONS = '' } = process.env;
if (!NODE_OPTIONS.includes(preload)) process.env.NODE_OPTIONS = `${NODE_OPTIONS} ${preload}`;

// With this variable, Node 20 parses every root certificate when it starts. No spec uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;
