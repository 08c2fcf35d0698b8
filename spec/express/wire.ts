import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';

const DECODERS = { gzip: gunzipSync, br: brotliDecompressSync };

/**
 * A server on the loopback address for the suite that calls this, which answers with whichever app
 * was last given to `urlOf` or `ask`.
 */
export function loopback() {
  let current;
  const server = createServer((req, res) => current(req, res));
  const agent = new Agent({ keepAlive: true });
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => {
    agent.destroy();
    server.closeAllConnections();
    server.close();
  });

  const urlOf = (app, path = '/') => {
    current = app;
    return `http://127.0.0.1:${server.address().port}${path}`;
  };

  /** The answer as it came over the wire, with its body decoded. */
  async function ask(app, { path, ...options } = {}) {
    const [response] = await once(
      request(urlOf(app, path), { agent, ...options }).end(),
      'response',
    );
    const bytes = Buffer.concat(await response.toArray());
    const decode = bytes.length > 0 && DECODERS[response.headers['content-encoding']];
    return {
      status: `${response.statusCode} ${response.statusMessage}`,
      headers: { ...response.headers, date: undefined },
      body: String(decode ? decode(bytes) : bytes),
    };
  }

  return { urlOf, ask };
}
