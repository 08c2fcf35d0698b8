import type { Response } from 'express';

// One write for each record would cost more than the record does.
const BATCH_LENGTH = 16_384;

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Writes text to a response in batches, no faster than the client reads. */
export class Outlet {
  /** Settles when the client has left, or the response has been ended. */
  readonly closed: Promise<void>;
  private readonly awaitedSocket: Response['socket'] | undefined;
  private batch = '';
  private idleWrite: NodeJS.Immediate | undefined;
  private isFull = false;
  private resume: (() => void) | undefined;

  /** `isLive` says that text must not wait in a compressor for more to follow. */
  constructor(
    private readonly res: Response,
    private readonly isLive: boolean,
  ) {
    // A response that is queued behind another on its connection is not told when that closes.
    const socket = (this.awaitedSocket = res.socket ? undefined : res.req.socket);
    this.closed = new Promise((resolve) => {
      const onClose = (): void => {
        socket?.off('close', onClose);
        this.resume?.();
        resolve();
      };
      res.once('close', onClose);
      socket?.once('close', onClose);
    });
    // One listener for the whole stream: compression moves it to where it cannot be removed.
    res.on('drain', () => {
      this.isFull = false;
      this.resume?.();
    });
  }

  get isClosed(): boolean {
    const { res } = this;
    return res.destroyed || res.writableEnded || this.awaitedSocket?.destroyed === true;
  }

  /** `false` asks the caller to await `ready()` before it gives more. */
  put(text: string): boolean {
    this.batch += text;
    // The source has paused by the time that this runs, so what there is goes out.
    this.idleWrite ??= setImmediate(() => this.flush(this.isLive));
    return !this.isFull && this.batch.length < BATCH_LENGTH;
  }

  async ready(): Promise<void> {
    this.flush(this.isLive);
    // A source that never waits, and a client that keeps up, must not starve other requests.
    await nextTurn();
    if (this.isFull && !this.isClosed) await new Promise<void>((go) => (this.resume = go));
  }

  end(text: string): void {
    const rest = this.take() + text;
    if (!this.isClosed) this.res.end(rest);
  }

  /** Breaks the connection, so that what was sent cannot be taken for the whole. */
  async abort(): Promise<void> {
    const { res } = this;
    this.flush(true);
    await nextTurn();
    try {
      // Without chunks, as in HTTP/1.0, an orderly close is how a whole body ends.
      if (!res.chunkedEncoding) res.socket?.resetAndDestroy();
    } catch {
      // Only a plain TCP socket can be reset.
    }
    res.destroy();
  }

  private take(): string {
    const { batch } = this;
    clearImmediate(this.idleWrite);
    this.idleWrite = undefined;
    this.batch = '';
    return batch;
  }

  private flush(isUrgent: boolean): void {
    const text = this.take();
    if (text === '' || this.isClosed) return;
    if (!this.res.write(text)) this.isFull = true;
    if (isUrgent) (this.res as { flush?: () => void }).flush?.();
  }
}
