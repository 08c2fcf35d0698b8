// After a body is refused, lets the error handler answer while the route may still be writing.
import type { Response } from 'express';
import { byteLengthOf, contentOf } from './json-text.js';
import { RECOVERY } from './states.js';
import type { RecoveryEvent, RecoveryState } from './states.js';

const BODY_HEADERS = [
  'Content-Type',
  'Content-Length',
  'Content-Encoding',
  'Content-Disposition',
  'Content-Range',
  'Cache-Control',
  'ETag',
  'Last-Modified',
];

/** What was refused. After a stream, more chunks may follow. */
export type BodyKind = 'body' | 'stream';

/** What to do with a call of `end`. */
type Ending = 'keep' | 'drop' | 'withoutBody' | 'breakConnection';

export function forgetBody(res: Response): void {
  if (res.headersSent) return;
  for (const name of BODY_HEADERS) res.removeHeader(name);
  res.statusMessage = '';
}

export class Recovery {
  private state: RecoveryState = 'waiting';
  private readonly failedStatus: number;

  constructor(
    private readonly res: Response,
    private readonly refused: BodyKind,
  ) {
    this.failedStatus = res.statusCode;
  }

  get isOver(): boolean {
    return this.state === 'over' || (this.state === 'waiting' && this.res.writableEnded);
  }

  /** After a refused stream, the error handler's chunks cannot be told from the stream's. */
  get dropsChunks(): boolean {
    return this.isOver || (this.state === 'waiting' && this.refused === 'stream');
  }

  on(event: RecoveryEvent): void {
    this.state = RECOVERY[this.state][event] ?? this.state;
  }

  /** Runs `act`, and treats every write that it makes as the error handler's. */
  asErrorHandler<Result>(act: () => Result): Result {
    if (this.state !== 'waiting') return act();
    this.on('enter');
    try {
      return act();
    } finally {
      this.on('leave');
    }
  }

  endingOf([chunk, encoding]: readonly unknown[]): Ending {
    const { res } = this;
    if (this.isOver) return 'drop';
    if (this.state !== 'waiting') return 'keep';
    // The route's handler may still be finishing while an async error handler is at work.
    const isNewBody = res.hasHeader('Content-Type');
    if (!isNewBody && res.statusCode === this.failedStatus) return 'drop';
    if (this.refused === 'body') return 'keep';
    const declared = res.getHeader('Content-Length');
    const isWhole =
      declared === undefined || Number(declared) === byteLengthOf(contentOf(chunk, encoding) ?? '');
    if (isNewBody && isWhole) return 'keep';
    return res.headersSent ? 'breakConnection' : 'withoutBody';
  }
}
