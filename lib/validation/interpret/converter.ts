import { Refusal } from '../../model/types/reading.js';
import { isList, isRecord } from '../../support/objects.js';
import type { TransformScope } from '../../yup/transforms.js';
import { checkTransformed, readScalar } from '../read/scalars.js';
import { InputReporter } from './input-reporter.js';
import { markMistyped } from './value-node.js';
import type { ValueNode } from './value-node.js';

/** Runs what yup types do to a value while it is read: `when()`, transforms and defaults. */
export class YupConverter extends InputReporter {
  /** The fields converted so far of the object around the value, for a `when()` to read. */
  protected siblings: unknown = undefined;

  private scopeOf(node: ValueNode): TransformScope {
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
    const { options, hold } = this.scopeOf(node);
    try {
      node.plan = plan.branch?.({ ...options, value }) ?? plan;
    } catch (error) {
      hold(error);
    }
  }

  /** `read` is what reading `sent` gave: a value or a `Refusal`. The result is one of these too. */
  protected transformScalar(node: ValueNode, read: unknown, sent: unknown): unknown {
    const { plan } = node;
    const { transformation } = plan;
    if (!transformation) return read;
    const around = this.scopeOf(node);
    // Only the text that is kept must be storable, and a transform may be there to clean it.
    if (!(read instanceof Refusal) || read.code === 'Storable') {
      const value = read instanceof Refusal ? sent : read;
      return checkTransformed(plan, transformation.apply(value, sent, around), this.settings);
    }
    const adopted = read.code === 'Type' ? transformation.adopt(sent, around) : sent;
    return Object.is(adopted, sent) ? read : checkTransformed(plan, adopted, this.settings);
  }

  /** The transform of a list or object runs before the types of its members are known. */
  protected transformContainer(node: ValueNode, read: unknown, sent: unknown): unknown {
    const { transformation, shape } = node.plan;
    if (!transformation) return read;
    const around = this.scopeOf(node);
    const wantsList = shape.kind === 'list' || shape.kind === 'tuple';
    if (read instanceof Refusal || !(wantsList ? isList(read) : isRecord(read))) {
      const adopted = transformation.adopt(sent, around);
      return Object.is(adopted, sent) ? read : adopted;
    }
    const copy = isList(read) ? [...read] : { ...(read as object) };
    return transformation.apply(copy, typeof sent === 'string' ? sent : copy, around);
  }

  /** What stands in for `null` under `ensure()`, or for an absent value with a default. */
  protected fill(node: ValueNode, nullish: null | undefined): unknown {
    const { transformation, fallback } = node.plan;
    if (nullish === null) return transformation?.adopt(null, this.scopeOf(node)) ?? null;
    if (!fallback || node.isMistyped || this.findings.isClosed) return undefined;
    if (fallback.fixed) return fallback.make();
    const { options, hold } = this.scopeOf(node);
    try {
      return fallback.make(options);
    } catch (error) {
      // The default threw. Marking the node stops `NotNull` from blaming the client.
      markMistyped(node);
      return hold(error);
    }
  }
}
