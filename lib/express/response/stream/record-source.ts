import { ProjectionError } from '../../../projection/projection-error.js';
import { abandon, isMap, isObject, isThenable } from '../../../support/objects.js';

function iteratorOf(records: unknown): Iterator<unknown> | AsyncIterator<unknown> {
  if (isObject(records) && !isMap(records) && !ArrayBuffer.isView(records)) {
    const source = records as Partial<Iterable<unknown> & AsyncIterable<unknown>>;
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

/** An iterable or async iterable, which can be closed at any moment. */
export class RecordSource {
  private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>;
  /** `ended` once the iterator has finished, thrown or been closed. */
  private state: 'idle' | 'reading' | 'ended' = 'idle';

  constructor(private readonly records: unknown) {
    this.iterator = iteratorOf(records);
  }

  async next(): Promise<IteratorResult<unknown>> {
    this.state = 'reading';
    let result: IteratorResult<unknown> | undefined;
    try {
      return (result = await this.iterator.next());
    } finally {
      if (this.state === 'reading') this.state = result && !result.done ? 'idle' : 'ended';
    }
  }

  async close(): Promise<void> {
    const { state } = this;
    if (state === 'ended') return;
    this.state = 'ended';
    const closing = Promise.resolve(this.iterator.return?.());
    // `return()` does not close a Node stream before its first read or during a read.
    const stream = this.records as { pipe?: unknown; destroy?: () => void };
    if (stream.pipe) stream.destroy?.();
    // A generator closes only after its pending read, which may never finish, so do not wait.
    if (state === 'reading') abandon(closing);
    else await closing;
  }
}
