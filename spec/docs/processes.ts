// Runs what a reader would run, on a free port in place of 3000.
import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';

const env = {
  ...process.env,
  no_proxy: '*',
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
};

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export const onPort = (text, port) => text.replace(/(?<=listen\(|127\.0\.0\.1:)3000\b/g, port);

// With the code before it, so that a bundle that is printed does not count.
const WARNING = /\[\w+\] DtoViewsWarning: .*/;

/** Gives what the command prints. It may fail only where the page shows the failure. */
export const shell = (command, cwd, { mayFail = false } = {}) =>
  new Promise((resolve, reject) =>
    exec(command, { cwd, env }, (error, output, errors) => {
      const warning = WARNING.exec(output + errors);
      if (warning) reject(new Error(`${command} raised a ${warning}`));
      else if (error && !mayFail) reject(new Error(`${error.message}\n${output}`));
      else resolve(output);
    }),
  );

const isListening = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(Boolean(socket.destroy())));
    socket.on('error', () => resolve(false));
  });

/** Starts Node, and waits until it listens. */
export async function serve(args, cwd, port) {
  const child = spawn(process.execPath, args, { cwd, env });
  const closed = once(child, 'close');
  const server = {
    log: '',
    async stop() {
      child.kill();
      await closed;
      const warning = WARNING.exec(server.log);
      if (warning) throw new Error(`The server raised a ${warning}`);
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (s) => (server.log += s));
  while (!(await isListening(port))) {
    if (child.exitCode !== null) {
      await closed;
      throw new Error(`The server did not start.\n${server.log}`);
    }
    await setTimeout(25);
  }
  return server;
}
