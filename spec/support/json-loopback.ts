import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { loopback } from '../express/wire.js';

/** For the suite that calls this: a function that sends JSON to an app over one open connection. */
export function jsonLoopback() {
  const { urlOf } = loopback();
  const agent = new Agent({ keepAlive: true });
  after(() => agent.destroy());

  return async (app, method, path, body, more = {}) => {
    const json = JSON.stringify(body) ?? '';
    const length = Buffer.byteLength(json);
    const headers = { 'Content-Type': 'application/json', 'Content-Length': length, ...more };
    const sent = request(urlOf(app, path), { agent, method, headers }).end(json);
    const [response] = await once(sent, 'response');
    return { status: response.statusCode, text: String(Buffer.concat(await response.toArray())) };
  };
}
