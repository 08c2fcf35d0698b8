// Only the installed copy of this package that made an annotation can read it. Each copy marks its
// annotations and classes, so that another copy throws instead of silently ignoring them.
import { DefinitionError } from '../../support/definition-error.js';

const SIGNERS = /* @__PURE__ */ Symbol.for('express-dto-views.signers');

/** Identifies a copy. Calling it gives the copy's path, for error messages. */
type Copy = () => string;

type Signed = { [SIGNERS]?: Set<Copy> };

const thisCopy: Copy = () => {
  const frame = new Error().stack?.split('\n').find((line) => /:\d+:\d+\)?$/.test(line));
  return frame?.replace(/^\s*at (?:[^(]*\()?|^[^@]*@|:\d+:\d+\)?$/g, '') ?? 'an unknown place';
};

function signersOf(target: object): Set<Copy> | undefined {
  return Object.hasOwn(target, SIGNERS) ? (target as Signed)[SIGNERS] : undefined;
}

export function sign(target: object): void {
  const signers = signersOf(target);
  if (signers) signers.add(thisCopy);
  else Object.defineProperty(target, SIGNERS, { value: new Set([thisCopy]) });
}

const ONLY_THIS_COPY = /* @__PURE__ */ new Set([thisCopy]);

/** No other copy signs an annotation, so the thousands in an application can share one set. */
export function signAnnotation(annotation: object): void {
  (annotation as Signed)[SIGNERS] = ONLY_THIS_COPY;
}

export function assertOneCopy(where: string, target: object): void {
  const signers = signersOf(target);
  if (!signers || signers === ONLY_THIS_COPY) return;
  for (const copy of signers) {
    if (copy === thisCopy) continue;
    throw new DefinitionError(
      `${where}: two copies of express-dto-views are installed. It is annotated with the one at ` +
        `${copy()} and used with the one at ${thisCopy()}. Keep one: run "npm dedupe", or make ` +
        'it a peer dependency of the package that holds your models.',
    );
  }
}
