import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Commands } from './server.js';

// V8 sizes the young generation by what a process has loaded, and that decides how often it collects.
const SAME_HEAP = ['--min-semi-space-size=16', '--max-semi-space-size=16'];

/** A process that runs `server.ts`. No contestant warms or spoils the code of another. */
export class ServerProcess {
  private constructor(
    readonly name: string,
    private readonly child: ChildProcess,
  ) {}

  static async start(name: string): Promise<ServerProcess> {
    const child = fork(new URL('server.ts', import.meta.url), [name], {
      execArgv: [...process.execArgv, ...SAME_HEAP],
      serialization: 'advanced',
      env: { ...process.env, NODE_ENV: 'production' },
    });
    child.on('exit', (code) => {
      if (code !== 0) throw new Error(`The server of ${name} failed.`);
    });
    await once(child, 'message');
    return new ServerProcess(name, child);
  }

  async call<Name extends keyof Commands>(
    name: Name,
    ...args: Parameters<Commands[Name]>
  ): Promise<Awaited<ReturnType<Commands[Name]>>> {
    this.child.send([name, ...args]);
    const [result] = (await once(this.child, 'message')) as [Awaited<ReturnType<Commands[Name]>>];
    return result;
  }

  stop(): void {
    this.child.disconnect();
  }
}
