import type { Request, Response } from 'express';
import type { Environment } from '../../validation/interpret/rule-context.js';

/** What rules can learn about a request. The abort signal is only created if a rule asks for it. */
export class RequestEnvironment implements Environment {
  context: unknown = undefined;
  current: unknown = undefined;
  private controller: AbortController | undefined = undefined;

  constructor(
    readonly request: Request,
    readonly res: Response,
  ) {}

  get hasClientLeft(): boolean {
    const { res } = this;
    return !res.writableFinished && (res.destroyed || res.socket?.destroyed === true);
  }

  get signal(): AbortSignal {
    if (!this.controller) {
      const controller = (this.controller = new AbortController());
      const abortIfLeft = (): void => {
        if (this.hasClientLeft) controller.abort();
      };
      abortIfLeft();
      this.res.once('close', abortIfLeft);
    }
    return this.controller.signal;
  }
}
