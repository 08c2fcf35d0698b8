import { ProjectionError } from '../../../projection/projection-error.js';
import { abandon, isMap, isObject, isThenable } from '../../../support/objects.js';

type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** The members by which the kinds of source are recognised, read and closed. */
interface Source extends Partial<Iterable<unknown> & AsyncIterable<unknown>> {
  getReader?: () => ReadableStreamDefaultReader<unknown>;
  pipe?: unknown;
  on?: (event: 'error', listener: () => void) => unknown;
  destroy?: (error: Error) => unknown;
  hasNext?: unknown;
  close?: () => unknown;
}

/** A web stream's own iterator cannot cancel the stream during a read, but a reader can. */
function iterateReader(reader: ReadableStreamDefaultReader<unknown>): AsyncIterator<unknown> {
  return {
    async next() {
      const result = await reader.read();
      if (result.done) reader.releaseLock();
      return result;
    },
    async return() {
      const cancelling = reader.cancel();
      reader.releaseLock();
      await cancelling;
      return { done: true, value: undefined };
    },
  };
}

function iteratorOf(records: unknown): AnyIterator {
  if (isObject(records) && !isMap(records) && !ArrayBuffer.isView(records)) {
    const source = records as Source;
    if (typeof source.getReader === 'function') return iterateReader(source.getReader());
    const iterator = source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
    if (iterator) return iterator;
  }
  if (isThenable(records)) {
    abandon(records);
    throw new ProjectionError('streamView() expected records, got a promise. Await it first.');
  }
  throw new ProjectionError(
    'streamView() expected a list, a cursor or another iterable of records.',
  );
}

/**
 * Closes a Node stream or a MongoDB cursor, whose iterator's `return` does nothing before the first
 * read or during a read. Another object with `close` may be shared by many clients, so it stays open.
 */
function closeDirectly(source: Source): unknown {
  if (!source.pipe) return source.hasNext ? source.close?.() : undefined;
  // TypeORM gives its connection back on 'error' and not on 'close', so abort as `for await` does.
  const abort = new Error('streamView() stopped reading before the end.');
  source.on?.('error', () => undefined);
  source.destroy?.(Object.assign(abort, { name: 'AbortError', code: 'ABORT_ERR' }));
  return undefined;
}

/** An iterable or async iterable, which can be closed at any moment. */
export class RecordSource {
  private readonly iterator: AnyIterator;
  private state: 'idle' | 'reading' | 'failed' | 'done' = 'idle';

  constructor(private readonly records: unknown) {
    this.iterator = iteratorOf(records);
  }

  async next(): Promise<IteratorResult<unknown>> {
    this.state = 'reading';
    try {
      const result = await this.iterator.next();
      this.state = result.done ? 'done' : 'idle';
      return result;
    } catch (error) {
      this.state = 'failed';
      throw error;
    }
  }

  async close(): Promise<void> {
    const { state, records, iterator } = this;
    if (state === 'done') return;
    // The iterator of a Mongoose query is a Node stream, and stays open after it has thrown.
    const closings = [...new Set([records, iterator])].map((each) => closeDirectly(each as Source));
    if (state !== 'failed') closings.push(iterator.return?.());
    // A generator closes only after its pending read, which may never finish, so do not wait.
    if (state === 'reading') abandon(Promise.all(closings));
    else await Promise.all(closings);
  }
}
