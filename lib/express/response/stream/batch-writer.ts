import type { Response } from 'express';
import { breakResponse, isDestroyed } from '../filter/connection.js';
import type { Framing } from './formats.js';

// With one write for each record, a stream takes 35 to 60% longer.
const BATCH_LENGTH = 16_384;

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Writes text to a response in batches, no faster than the client reads. */
export class BatchWriter {
  /** Settles when the client has left, or the response has been ended. */
  readonly closed: Promise<void>;
  private readonly queuedOn: Response['socket'] | undefined;
  private batch = '';
  /** The length of all text since the last flush, whether it was batched or written. */
  private length = 0;
  private idleWrite: NodeJS.Immediate | undefined;
  private isFull = false;
  private resume: (() => void) | undefined;

  constructor(
    private readonly res: Response,
    private readonly framing: Framing,
  ) {
    // A pipelined response that waits behind another gets no 'close' event, so watch the socket.
    const socket = (this.queuedOn = res.socket ? undefined : res.req.socket);
    this.closed = new Promise((resolve) => {
      const onClose = (): void => {
        socket?.off('close', onClose);
        this.resume?.();
        resolve();
      };
      res.once('close', onClose);
      socket?.once('close', onClose);
    });
    // One listener for the whole stream: under compression, a 'drain' listener cannot be removed.
    res.on('drain', () => {
      this.isFull = false;
      this.resume?.();
    });
  }

  get isClosed(): boolean {
    const { res } = this;
    return isDestroyed(res) || res.writableEnded || this.queuedOn?.destroyed === true;
  }

  /** Returns `false` when the caller should await `ready()` before it puts more. */
  put(text: string): boolean {
    if (this.framing.isInterleaved) this.write(text);
    else this.batch += text;
    this.length += text.length;
    // This callback runs only when the source pauses, and then sends the unfinished batch.
    this.idleWrite ??= setImmediate(() => this.flush());
    return !this.isFull && this.length < BATCH_LENGTH;
  }

  async ready(): Promise<void> {
    this.flush();
    // Yield to the event loop, or a fast source and a fast client would starve other requests.
    await nextTurn();
    if (this.isFull && !this.isClosed) await new Promise<void>((go) => (this.resume = go));
  }

  end(text: string): void {
    const rest = this.take() + text;
    if (!this.isClosed) this.res.end(rest);
  }

  /** Sends the records that are ready, and then cuts the response off. */
  async abort(): Promise<void> {
    this.flush(true);
    await nextTurn();
    breakResponse(this.res);
  }

  private take(): string {
    const { batch } = this;
    clearImmediate(this.idleWrite);
    this.idleWrite = undefined;
    this.batch = '';
    this.length = 0;
    return batch;
  }

  private write(text: string): void {
    if (text !== '' && !this.isClosed && !this.res.write(text)) this.isFull = true;
  }

  /** Outside a list the client uses records as they come, so compression is flushed too. */
  private flush(isUrgent = !this.framing.isList): void {
    const hasText = this.length > 0;
    this.write(this.take());
    if (isUrgent && hasText && !this.isClosed) (this.res as { flush?: () => void }).flush?.();
  }
}
