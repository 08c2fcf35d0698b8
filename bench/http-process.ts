import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';

/** What a server can be asked: its CPU time in microseconds, or its heap after collection in bytes. */
export type Gauge = 'cpu' | 'heap';

/** A process that runs `http-server.ts` with the routes of one contestant. */
export class ServerProcess {
  private constructor(
    readonly name: string,
    readonly origin: string,
    private readonly child: ChildProcess,
  ) {}

  static async start(name: string): Promise<ServerProcess> {
    const child = fork(new URL('http-server.ts', import.meta.url), [name]);
    const [port] = (await once(child, 'message')) as [number];
    return new ServerProcess(name, `http://127.0.0.1:${port}`, child);
  }

  async read(gauge: Gauge): Promise<number> {
    this.child.send(gauge);
    const [value] = (await once(this.child, 'message')) as [number];
    return value;
  }

  stop(): void {
    this.child.disconnect();
  }
}

export function mebibytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(2)} MiB`;
}

export const BARE = 'bare Express';
export const BARE_WITH_STEP = 'bare Express, same V8 step';
