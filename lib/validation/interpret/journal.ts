/**
 * The results of the transforms and default functions that generated code ran before it gave up.
 * The interpreter meets them in the same order and takes them from here, so none runs twice.
 */
export class Journal {
  private readonly results: unknown[] = [];
  private replayed = 0;

  record(result: unknown): unknown {
    this.results.push(result);
    return result;
  }

  replayOr(run: () => unknown): unknown {
    return this.replayed < this.results.length ? this.results[this.replayed++] : run();
  }
}
