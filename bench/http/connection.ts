import { createServer } from 'node:http';
import type { RequestListener } from 'node:http';
import { Duplex } from 'node:stream';

export interface Answer {
  readonly status: number;
  readonly body: Buffer[];
}

const END_OF_HEAD = '\r\n\r\n';

/** The bytes of a GET, or of a POST if there is a body. */
export function request(path: string, body?: object): Buffer {
  const json = body ? JSON.stringify(body) : '';
  const head = [`${body ? 'POST' : 'GET'} ${path} HTTP/1.1`, 'Host: localhost'];
  if (body)
    head.push('Content-Type: application/json', `Content-Length: ${Buffer.byteLength(json)}`);
  return Buffer.from(head.join('\r\n') + END_OF_HEAD + json);
}

/** Stands in for a socket, so that Node's HTTP parser runs with no kernel or client in the time. */
export class Connection extends Duplex {
  private answer: Answer | undefined;
  private missingBytes = 0;
  private onAnswer: (answer: Answer) => void = () => {};

  constructor(app: RequestListener) {
    super();
    createServer(app).emit('connection', this);
  }

  send(bytes: Buffer): Promise<Answer> {
    return new Promise((resolve) => {
      this.onAnswer = resolve;
      this.push(bytes);
    });
  }

  override _read(): void {}

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    if (!this.answer) {
      const head = chunk.toString('latin1', 0, chunk.indexOf(END_OF_HEAD));
      this.answer = { status: Number(head.split(' ', 2)[1]), body: [] };
      this.missingBytes = Number(/^Content-Length: (\d+)/im.exec(head)?.[1] ?? 0);
      chunk = chunk.subarray(head.length + END_OF_HEAD.length);
    }
    this.answer.body.push(chunk);
    this.missingBytes -= chunk.length;
    if (this.missingBytes === 0) {
      // The wait lets the server finish this response before the next request arrives.
      setImmediate(this.onAnswer, this.answer);
      this.answer = undefined;
    }
    done();
  }
}

export function textOf({ body }: Answer): string {
  return Buffer.concat(body).toString();
}
