// The states of a filtered response, and the transitions between them.

/**
 * - `open`: nothing has been sent, and every write is inspected.
 * - `headHeld`: like `open`, but the handler's call of `writeHead` has been deferred.
 * - `headSent`: the head has been sent, and the kind of body is not yet known.
 * - `sendingFiltered`: a filtered body is on its way out, so nested calls pass, even `res.json`.
 * - `released`: the body has been filtered or needs no filter, so text and bytes pass.
 */
export type BodyState = 'open' | 'headHeld' | 'headSent' | 'sendingFiltered' | 'released';

export type BodyEvent =
  'holdHead' | 'sendHead' | 'sendFiltered' | 'sentFiltered' | 'release' | 'fail';

/**
 * After a failure, both the error handler and the route's handler may write, since the route's
 * handler is not told. Only a call that the filter has set off is surely the error handler's.
 *
 * - `waiting`: the error has been reported, and a call may come from either handler.
 * - `answering`: calls come from the error handler.
 * - `finishing`: like `answering`, after the error handler has called `end`.
 * - `over`: the answer has been sent or the connection is broken, so writes are dropped.
 */
export type RecoveryState = 'waiting' | 'answering' | 'finishing' | 'over';

export type RecoveryEvent = 'enter' | 'leave' | 'end';

/** An event that is not listed for a state leaves that state unchanged. */
type Transitions<State extends string, Event extends string> = Readonly<
  Record<State, Readonly<Partial<Record<Event, State>>>>
>;

export const BODY: Transitions<BodyState, BodyEvent> = {
  open: {
    holdHead: 'headHeld',
    sendHead: 'headSent',
    sendFiltered: 'sendingFiltered',
    release: 'released',
  },
  headHeld: {
    sendHead: 'headSent',
    sendFiltered: 'sendingFiltered',
    release: 'released',
    fail: 'open',
  },
  headSent: { sendFiltered: 'sendingFiltered', release: 'released' },
  sendingFiltered: { sentFiltered: 'released', fail: 'open' },
  released: { sendFiltered: 'sendingFiltered', fail: 'open' },
};

export const RECOVERY: Transitions<RecoveryState, RecoveryEvent> = {
  waiting: { enter: 'answering', end: 'over' },
  answering: { leave: 'waiting', end: 'finishing' },
  finishing: { leave: 'over' },
  over: {},
};
