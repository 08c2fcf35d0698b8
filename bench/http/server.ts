// Runs the app of one contestant, and does what the parent process asks.
import { strictEqual } from 'node:assert';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { cpuTime, heapInUse } from '../measure.js';
import { appOf } from './apps.js';
import { Connection, request, textOf } from './connection.js';

const app = await appOf(process.argv[2] ?? '');
const connection = new Connection(app);

const commands = {
  heap: heapInUse,

  async ask(body?: object): Promise<{ status: number; text: string }> {
    const answer = await connection.send(request('/orders', body));
    return { status: answer.status, text: textOf(answer) };
  },

  /** Gives the nanoseconds of CPU time that a request takes. */
  async time(count: number, body?: object): Promise<number> {
    const bytes = request('/orders', body);
    const start = cpuTime();
    for (let sent = 0; sent < count; sent++)
      strictEqual((await connection.send(bytes)).status, 200);
    return ((cpuTime() - start) * 1e6) / count;
  },

  /** Gives the port. */
  async listen(): Promise<number> {
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    return (server.address() as AddressInfo).port;
  },
};

export type Commands = typeof commands;

process.on('message', ([name, ...args]: [keyof Commands, never, never]) => {
  void Promise.resolve(commands[name](...args)).then((result) => process.send?.(result));
});
process.on('disconnect', () => process.exit());
process.send?.('ready');
