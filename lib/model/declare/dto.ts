import { assertName, DefinitionError, nameOf } from '../../support/definition-error.js';
import { capitalised } from '../../support/names.js';
import { isList, isPlainObject } from '../../support/objects.js';
import { anyValue, checkOptions, imported, runFactory } from '../../support/options.js';
import type { OptionCheck } from '../../support/options.js';
import type { FieldsOf, ModelFactsOf } from '../infer/classes.js';
import type { BareType, FieldFacts, Has, Override, Presumed } from '../infer/facts.js';
import type { AnnotationFor, FactsOf } from './annotation.js';
import type { DeclaredField, Dto, FieldType, Model } from './field-types.js';

/** The run-time value of a `Dto`. */
export interface DtoSource {
  readonly kind: 'model';
  readonly name: string;
  readonly parent?: unknown;
  /** Which of the parent's fields remain. */
  readonly selection?: {
    readonly keys: readonly string[];
    readonly keep: boolean;
    readonly suffix: string;
  };
  readonly fields: Readonly<Record<string, unknown>>;
  readonly annotations: readonly unknown[];
  readonly isEnvelope?: boolean;
}

/** When a field is declared again as computed, the parent's `Writable` no longer applies. */
type Redeclared<Inherited, Own> = Override<
  [Has<Inherited, 'computed'>, Has<Own, 'computed'>] extends [false, true]
    ? Exclude<Inherited, { writable: unknown }>
    : Inherited,
  Own
>;

type Extend<Inherited, Own> = [keyof Inherited] extends [never]
  ? Own
  : Omit<Inherited, keyof Own> & {
      [Key in keyof Own]: Key extends keyof Inherited
        ? DeclaredField<
            BareType<Own[Key]>,
            Redeclared<FieldFacts<Inherited[Key]>, FieldFacts<Own[Key]>>
          >
        : Own[Key];
    };

type KnownFacts<Facts> = unknown extends Facts ? never : Facts;

/** Under a view without `ensures`, an envelope's fields are assumed to be present. */
type Present<Fields> = {
  [Key in keyof Fields]: DeclaredField<
    BareType<Fields[Key]>,
    | FieldFacts<Fields[Key]>
    | (BareType<Fields[Key]> extends { __outputType: infer Value }
        ? null extends Value
          ? never
          : { required: Presumed }
        : { required: Presumed })
  >;
};

const anArray: OptionCheck = (value, name, where) => {
  if (!isList(value)) throw new DefinitionError(`${where}: "${name}" must be an array.`);
};

function makeModel(source: DtoSource): never {
  if (!isPlainObject(source.fields)) {
    throw new DefinitionError(
      `${source.name}: expected fields such as { id: Field(number()) }, got ${nameOf(source.fields)}.`,
    );
  }
  return Object.freeze({ ...source, fields: { ...source.fields } }) as never;
}

/**
 * Declares a model without a class. `annotations` are those that a class would carry.
 *
 * ```ts
 * const User = dto('User', { name: Field(string(), NotBlank()), age: number() });
 * const Staff = dto('Staff', { desk: string() }, { extends: User });
 * ```
 */
export function dto<
  const Fields extends Record<string, FieldType>,
  Parent extends Model | undefined = undefined,
  const Annotations extends readonly AnnotationFor<never>[] = readonly AnnotationFor<never>[],
>(
  name: string,
  fields: Fields,
  options: { extends?: Parent; annotations?: Annotations } = {},
  ...extra: []
): Dto<
  Extend<FieldsOf<NoInfer<Parent>>, Fields>,
  Override<ModelFactsOf<NoInfer<Parent>>, KnownFacts<FactsOf<NoInfer<Annotations>[number]>>>
> {
  assertName('dto()', name);
  return runFactory(name, extra, () => {
    checkOptions(name, options, {
      extends: imported(anyValue, 'the model inherits no field, rule or limit'),
      annotations: imported(anArray, 'the model has none of them'),
    });
    const { extends: parent, annotations = [] } = options;
    return makeModel({ kind: 'model', name, parent, fields, annotations });
  });
}

/**
 * A wrapper, such as a page, whose own fields are in every view.
 *
 * ```ts
 * const Page = envelope({ items: [User], total: number().required() });
 * ```
 */
export function envelope<const Fields extends Record<string, FieldType>>(
  fields: Fields,
  ...extra: []
): Dto<Present<Fields>, { views: string }> {
  return runFactory('envelope()', extra, () =>
    makeModel({ kind: 'model', name: 'Envelope', fields, annotations: [], isEnvelope: true }),
  );
}

function derive(parent: Model | undefined, keys: readonly string[], keep: boolean): never {
  if (parent === undefined || !isList(keys)) {
    throw new DefinitionError(`${keep ? 'pick' : 'omit'}(): pass a model and an array of keys.`);
  }
  const suffix = (keep ? '' : 'Without') + keys.map(capitalised).join('');
  const name = parent.name + suffix;
  const selection = { keys: [...keys], keep, suffix };
  return makeModel({ kind: 'model', name, parent, selection, fields: {}, annotations: [] });
}

/** A model with only these fields, and their rules. */
export function pick<Source extends Model, const Key extends keyof FieldsOf<Source> & string>(
  model: Source,
  keys: readonly Key[],
  ...extra: []
): Dto<Pick<FieldsOf<Source>, Key>, ModelFactsOf<Source>> {
  return runFactory(`pick(${model?.name})`, extra, () => derive(model, keys, true));
}

/** A model without these fields. */
export function omit<Source extends Model, const Key extends keyof FieldsOf<Source> & string>(
  model: Source,
  keys: readonly Key[],
  ...extra: []
): Dto<Omit<FieldsOf<Source>, Key>, ModelFactsOf<Source>> {
  return runFactory(`omit(${model?.name})`, extra, () => derive(model, keys, false));
}
