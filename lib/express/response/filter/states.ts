// Every state of a filtered response, and every way from one to another.

/**
 * - `open`: nothing has gone out, and whatever is written is looked at.
 * - `headHeld`: as `open`, but the handler has called `writeHead`, which is still to be carried out.
 * - `headSent`: the head has gone out, and it is not yet known what the body is.
 * - `sendingFiltered`: a filtered body is being handed on, and all that carries it passes, `res.json` too.
 * - `released`: the body is filtered or needs no filter, so text and bytes pass.
 */
export type BodyState = 'open' | 'headHeld' | 'headSent' | 'sendingFiltered' | 'released';

export type BodyEvent =
  'holdHead' | 'sendHead' | 'sendFiltered' | 'sentFiltered' | 'release' | 'fail';

/**
 * After a failure two parties may write: the error handler, and the route's handler, which was not
 * told. Only a call that the filter itself has set off is known to be the error handler's.
 *
 * - `waiting`: the error is reported, and a call may come from either.
 * - `answering`: calls are the error handler's.
 * - `finishing`: as `answering`, and the answer has been ended.
 * - `over`: the answer is out or the connection broken, so whatever is written is dropped.
 */
export type RecoveryState = 'waiting' | 'answering' | 'finishing' | 'over';

export type RecoveryEvent = 'enter' | 'leave' | 'end';

/** An event that a state does not list leaves it as it is. */
type Transitions<State extends string, Event extends string> = Readonly<
  Record<State, Readonly<Partial<Record<Event, State>>>>
>;

const BODY: Transitions<BodyState, BodyEvent> = {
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

const RECOVERY: Transitions<RecoveryState, RecoveryEvent> = {
  waiting: { enter: 'answering', end: 'over' },
  answering: { leave: 'waiting', end: 'finishing' },
  finishing: { leave: 'over' },
  over: {},
};

export function bodyAfter(state: BodyState, event: BodyEvent): BodyState {
  return BODY[state][event] ?? state;
}

export function recoveryAfter(state: RecoveryState, event: RecoveryEvent): RecoveryState {
  return RECOVERY[state][event] ?? state;
}
