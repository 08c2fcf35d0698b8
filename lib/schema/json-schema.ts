import type { JsonSchema } from '../model/declare/constraint.js';
import type { Target } from '../model/declare/field-types.js';
import type { GroupOrSequence } from '../model/declare/groups.js';
import { assertView } from '../model/declare/views.js';
import type { View } from '../model/declare/views.js';
import { resolveTarget } from '../model/resolve/resolve-model.js';
import { planOutput } from '../projection/plan.js';
import { aFlag, anyValue, checkOptions, warnOfExtraArguments } from '../support/options.js';
import { VALIDATOR_OPTIONS } from '../validation/settings.js';
import type { AnyProjector } from '../validation/settings.js';
import { checkerFor } from '../validation/validator.js';
import type { Definitions } from './definitions.js';
import { draft2020 } from './document.js';
import { InputSchemas } from './input-schema.js';
import { OutputSchemas } from './output-schema.js';

/** The options of `jsonSchema()`. With `view` it describes output, and otherwise input. */
export type JsonSchemaOptions =
  | {
      groups?: readonly GroupOrSequence[];
      partial?: boolean;
      merge?: boolean;
      shownBy?: AnyProjector;
      unknown?: 'strip' | 'reject';
      emptyAsNull?: boolean;
      view?: never;
    }
  | { view: View; omitNull?: boolean; groups?: never };

const WHERE = 'jsonSchema()';

function rootSchema(model: Target, options: JsonSchemaOptions, into: Definitions): JsonSchema {
  if (!Object.hasOwn(options, 'view')) {
    const { groups, partial, merge, shownBy, unknown, emptyAsNull } = VALIDATOR_OPTIONS;
    checkOptions(WHERE, options, {
      groups,
      partial,
      merge,
      shownBy,
      unknown,
      emptyAsNull,
      view: anyValue,
    });
    const { plan, settings } = checkerFor(WHERE, model, options);
    return new InputSchemas(into, settings).value(plan, false);
  }
  checkOptions(WHERE, options, { view: anyValue, omitNull: aFlag });
  assertView(WHERE, options.view);
  const plan = planOutput(resolveTarget(WHERE, model), options.view, options);
  return new OutputSchemas(into).value(plan);
}

/**
 * JSON Schema 2020-12 for what some groups accept, or for what a view sends.
 *
 * ```ts
 * const received = jsonSchema(User, { groups: [New] });
 * const sent = jsonSchema(User, { view: Public });
 * ```
 */
export function jsonSchema(
  model: Target,
  options: JsonSchemaOptions = {},
  ...extra: []
): JsonSchema {
  warnOfExtraArguments(WHERE, extra);
  return draft2020((definitions) => rootSchema(model, options, definitions));
}
