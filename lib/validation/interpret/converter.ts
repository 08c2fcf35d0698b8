import { DefinitionError } from '../../support/definition-error.js';
import { isList, isRecord } from '../../support/objects.js';
import type { Surroundings } from '../../yup/conversion.js';
import type { Findings } from '../findings.js';
import { Refusal } from '../read/refusal.js';
import { checkTransformed, readScalar } from '../read/scalars.js';
import type { Settings } from '../settings.js';
import { Gatekeeper } from './gatekeeper.js';
import type { Environment } from './rule-context.js';
import { markUpwards } from './value-node.js';
import type { ValueNode } from './value-node.js';

/** Runs what yup types do to a value while it is read: `when()`, transforms and defaults. */
export class Converter extends Gatekeeper {
  /** The nearest object around the value, as far as it is converted, where a field reads that. */
  protected siblings: unknown = undefined;

  constructor(
    settings: Settings,
    findings: Findings,
    ignored: string[],
    protected readonly environment: Environment,
  ) {
    super(settings, findings, ignored);
  }

  private surroundings(node: ValueNode): Surroundings {
    return {
      options: { context: this.environment.context, parent: this.siblings },
      hold: (error) => void this.findings.hold(node, error),
    };
  }

  /** Gives the node the plan of the branch that its `when()` takes. */
  protected chooseBranch(node: ValueNode, sent: unknown): void {
    const { plan } = node;
    const read = readScalar(plan, sent, this.settings);
    const value = read instanceof Refusal ? sent : read;
    const { options, hold } = this.surroundings(node);
    try {
      node.plan = plan.branch?.({ ...options, value }) ?? plan;
    } catch (error) {
      // A branch that cannot be honoured would otherwise look like the client's mistake.
      if (error instanceof DefinitionError) throw error;
      hold(error);
    }
  }

  /** `read` is `sent` as a single value of the type, or a `Refusal`, and so is the result. */
  protected transformScalar(node: ValueNode, read: unknown, sent: unknown): unknown {
    const { plan } = node;
    const { transformation } = plan;
    if (!transformation) return read;
    const around = this.surroundings(node);
    if (!(read instanceof Refusal)) {
      return checkTransformed(plan, transformation.apply(read, sent, around));
    }
    const adopted = read.code === 'Type' ? transformation.adopt(sent, around) : sent;
    return Object.is(adopted, sent) ? read : checkTransformed(plan, adopted);
  }

  /** The transform of a list or object runs before the types of its members are known. */
  protected transformContainer(node: ValueNode, read: unknown, sent: unknown): unknown {
    const { transformation, shape } = node.plan;
    if (!transformation) return read;
    const around = this.surroundings(node);
    const wantsList = shape.kind === 'list' || shape.kind === 'tuple';
    if (read instanceof Refusal || !(wantsList ? isList(read) : isRecord(read))) {
      const adopted = transformation.adopt(sent, around);
      return Object.is(adopted, sent) ? read : adopted;
    }
    const copy = isList(read) ? [...read] : { ...(read as object) };
    return transformation.apply(copy, typeof sent === 'string' ? sent : copy, around);
  }

  /** What stands in for `null` under `ensure()`, or for an absent value with a default. */
  protected fill(node: ValueNode, gap: null | undefined): unknown {
    const { transformation, fallback } = node.plan;
    if (gap === null) return transformation?.adopt(null, this.surroundings(node)) ?? null;
    if (!fallback || node.isMistyped || this.findings.isClosed) return undefined;
    if (fallback.fixed) return fallback.make();
    const { options, hold } = this.surroundings(node);
    try {
      return fallback.make(options);
    } catch (error) {
      // No rule may blame the client for the value that is now missing.
      node.isMistyped = true;
      markUpwards(node, 'isIncomplete');
      return hold(error);
    }
  }
}
