// An OpenAPI validator, and a client that knows only the document, judge generated applications.
// These use the build, which the child processes load much sooner than lib/.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import express5 from 'express';
import express4 from 'express4';
import { openapi } from 'express-dto-views/openapi';
import fc from 'fast-check';
import { expectValidDocument, operationsOf } from '../schema/support/valid-document.js';
import { WITH_TYPESCRIPT } from '../support/node.js';
import { runsOf } from '../support/runs.js';
import { buildApp, descriptions } from './openapi/apps.js';
import { checkerOf, inlined, requestFor } from './openapi/client.js';
import { info, readAll } from './openapi/reading.js';

const RUNS = runsOf(60);
const EXPRESS = { 4: express4, 5: express5 };

function leavesOf(value) {
  if (value instanceof Date) return [value.toISOString(), value.toISOString().slice(0, 10)];
  if (value === null || value === undefined || value === '' || Buffer.isBuffer(value)) return [];
  return typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : [String(value)];
}

function describes(template, url) {
  return new RegExp(`^${template.replaceAll('.', '\\.').replace(/\{.*?\}/g, '[^/]+')}$`).test(url);
}

describe('OpenAPI as the judge', function () {
  this.timeout(60_000 + RUNS.numRuns * 500);
  let app;
  const server = http.createServer((req, res) => app(req, res));
  const agent = new http.Agent({ keepAlive: true });
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => {
    agent.destroy();
    server.close();
  });

  async function send({ body, method, path, headers }) {
    const { address: host, port } = server.address();
    const request = http.request({ host, port, agent, method, path, headers });
    const [response] = await once(request.end(body), 'response');
    return { status: response.statusCode, body: await text(response) };
  }

  it('finds the document valid, each route in it, and each of its requests accepted', async () => {
    let accepted = 0;
    const choices = fc.infiniteStream(fc.nat());
    const property = fc.asyncProperty(
      descriptions,
      fc.noShrink(choices),
      async (description, numbers) => {
        let reached;
        const built = buildApp(EXPRESS[description.version], description, (req) => (reached = req));
        const document = openapi({ info, routers: built.routers });
        await expectValidDocument(document);
        expect(document).not.to.have.property('x-routes-left-out');

        const operations = operationsOf(document);
        for (const { method, url } of built.expected) {
          const isListed = operations.some(
            (it) => it.method === method && describes(it.template, url),
          );
          expect(isListed, `${method} ${url} is listed`).to.equal(true);
        }

        app = built.app;
        const random = (bound) => numbers.next().value % bound;
        for (const { template, method, operation } of operations) {
          reached = undefined;
          const request = await requestFor(document, template, method, random);
          const { status, body } = await send(request);
          const said = `${JSON.stringify({ ...request, body: String(request.body) })} gave ${body}`;
          expect([status, reached !== undefined], said).to.eql([200, true]);
          const read = leavesOf([reached.validated, reached.params]);
          expect(read, said).to.include.members(leavesOf(request.values));
          const promised = operation.responses[200].content?.['application/json'].schema;
          if (promised && method !== 'head') {
            expect(checkerOf(inlined(promised, document))(JSON.parse(body)), said).to.equal(true);
          }
          accepted++;
        }
      },
    );
    await fc.assert(property, { ...RUNS, endOnFailure: true });
    expect(accepted).to.be.above(RUNS.numRuns);
  });

  for (const [version, ...patches] of [
    [4, 'express-async-errors'],
    [4, 'opentelemetry'],
    [4, 'express-async-errors', 'opentelemetry'],
    [5, 'opentelemetry'],
  ]) {
    it(`finds the same document and audit with ${patches.join(' and ')} on Express ${version}`, async () => {
      const samples = fc
        .sample(descriptions, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 4) })
        .map((description) => ({ ...description, version }));
      const script = fileURLToPath(new URL('openapi/instrumented.ts', import.meta.url));
      const running = promisify(execFile)(
        process.execPath,
        [WITH_TYPESCRIPT, script, String(version), ...patches],
        { maxBuffer: Infinity },
      );
      running.child.stdin.end(JSON.stringify(samples));
      const plain = samples.map((description) => readAll(EXPRESS[version], description));
      const { isPatched, readings } = JSON.parse((await running).stdout);
      expect([isPatched, readings.length]).to.eql([true, samples.length]);
      plain.forEach((reading, at) =>
        expect(readings[at], JSON.stringify(samples[at])).to.eql(reading),
      );
    });
  }
});
