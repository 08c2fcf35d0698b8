// JSON Schema for what a plan accepts.
import { refuses, traitsOf } from '../constraints/built-in.js';
import { isExact } from '../constraints/exact-numbers.js';
import type { Constraint, JsonSchema, RuleKeywords } from '../model/declare/constraint.js';
import { Default } from '../model/declare/groups.js';
import { kindOf } from '../model/resolve/resolved.js';
import { leafOf } from '../model/types/leaf.js';
import { MIXED } from '../model/types/mixed.js';
import { isSentAsRead, layersOf } from '../validation/plan/codecs.js';
import { isRequired, replan, storedVariantsOf } from '../validation/plan/plan.js';
import { namedGroups } from '../validation/plan/selection.js';
import { shownAs } from '../validation/plan/update-checks.js';
import type { FieldPlan, ObjectPlan, ShapePlan, ValuePlan } from '../validation/plan/value-plan.js';
import type { Settings } from '../validation/settings.js';
import type { Definitions } from './definitions.js';
import { needsFile, requiresFile, takesFiles } from './files.js';
import {
  addAliases,
  addKeywords,
  asJson,
  documented,
  isSame,
  objectSchema,
  orNull,
  tupleSchema,
  withValidBounds,
} from './keywords.js';
import {
  elementPlace,
  fieldPlace,
  mayBeHidden,
  NO_UPDATE,
  placeId,
  rootPlace,
  sentBack,
  shownFields,
} from './update-place.js';
import type { UpdatePlace } from './update-place.js';

const METHOD_PHRASES = { trim: 'trimmed', toLowerCase: 'lower-cased', toUpperCase: 'upper-cased' };

function keywordsOf(rule: Constraint, shape: Pick<ShapePlan, 'kind'>): RuleKeywords | undefined {
  const { jsonSchema } = rule.definition;
  const keywords =
    typeof jsonSchema === 'function' ? jsonSchema(rule.params, kindOf(shape)) : jsonSchema;
  if (keywords) return { keywords };
  return isExact(shape) ? traitsOf(rule).exactKeywords?.(rule.params) : undefined;
}

/** Adds the keywords of the rules, and returns the names of those that keywords do not cover. */
function addRules(
  schema: JsonSchema,
  rules: readonly Constraint[],
  shape: Pick<ShapePlan, 'kind'>,
): string[] {
  return rules.flatMap((rule) => {
    const expressed = keywordsOf(rule, shape);
    if (expressed) addKeywords(schema, asJson(withValidBounds(expressed.keywords)) as JsonSchema);
    return expressed && !expressed.isPart ? [] : [rule.code];
  });
}

function alsoChecked(names: readonly string[]): string[] {
  return names.length > 0 ? [`Also checked: ${[...new Set(names)].join(', ')}.`] : [];
}

function transformRemark({ transformation }: ValuePlan): string[] {
  if (!transformation) return [];
  const phrases = transformation.methods?.map((name) => METHOD_PHRASES[name]) ?? ['transformed'];
  return [`It is ${phrases.join(' and ')} before it is checked.`];
}

function groupLabel({ groups }: ObjectPlan): string {
  const named = namedGroups(groups);
  if (named.length === 1 && named[0] === Default) return '';
  const labels = named.map(({ name }) => name);
  return labels.sort().join('');
}

export class InputSchemas {
  constructor(
    private readonly definitions: Definitions,
    private readonly settings: Settings,
    private readonly hasFiles = true,
  ) {}

  /** The schemas for the JSON form of a body, which leave out the file fields. */
  withoutFiles(): InputSchemas {
    return new InputSchemas(this.definitions, this.settings, false);
  }

  /** `allowsNull` is true for a field, and false for a parameter or the whole body. */
  value(
    plan: ValuePlan,
    allowsNull = plan.isNullable,
    place = rootPlace(this.settings),
  ): JsonSchema {
    const layers = layersOf(plan);
    const wire = layers.pop() as ValuePlan;
    const { shape, transformation } = wire;
    const { fallback } = plan;
    const documentation = [...layers, wire].find(({ type }) => type.documentation)?.type
      .documentation;
    const takesNull = allowsNull && !refuses(plan.rules, null);
    if (plan.dropsNull) {
      const schema = takesNull ? { type: 'null' } : { not: {} };
      return documented(schema, documentation, ['Leave it out.']);
    }
    const applied = wire.rules.filter((rule) => !(transformation && traitsOf(rule).metBy));
    // A map's rules check the entries after the merge, so they do not describe a patch.
    const rules = place.isPatch && shape.kind === 'map' ? [] : applied;
    let schema = this.shape(wire, layers.every(isSentAsRead) ? place : NO_UPDATE);
    const unexpressed = addRules(schema, rules, shape);
    if (rules !== applied) unexpressed.push(...applied.map(({ code }) => code));
    if (wire.type.keyedBy !== undefined) unexpressed.push('Unique');
    if (wire.typeCheck) unexpressed.push('its type');
    // Keywords describe what is sent. A rule on a codec's result is only named in the description.
    for (const { definition, code } of layers.flatMap((layer) => layer.rules)) {
      if (!isSame(definition.jsonSchema, {})) unexpressed.push(code);
    }
    if (takesNull) schema = this.nullable(schema);
    else this.refuseNull(schema, wire);
    if (fallback?.fixed) schema.default = asJson(fallback.fixed.value);
    const remarks = [...transformRemark(wire), ...alsoChecked(unexpressed)];
    return documented(schema, documentation, remarks);
  }

  private nullable(schema: JsonSchema): JsonSchema {
    const takesAnyText = isSame(schema, {}) || isSame(schema, { type: 'string' });
    if (!this.settings.emptyAsNull || takesAnyText) return orNull(schema);
    return { anyOf: [schema, { enum: [null, ''] }] };
  }

  private refuseNull(schema: JsonSchema, { shape, type }: ValuePlan): void {
    if (shape.kind === 'json') addKeywords(schema, { not: { type: 'null' } });
    if (!this.settings.emptyAsNull || type.constant !== undefined) return;
    const notBlank = (shape.kind === 'json' ? MIXED : leafOf(shape))?.notBlank;
    if (notBlank) addKeywords(schema, asJson(notBlank) as JsonSchema);
  }

  private shape(plan: ValuePlan, place: UpdatePlace): JsonSchema {
    const { shape, type, isClosed } = plan;
    const element = (each: ValuePlan): JsonSchema =>
      this.value(each, each.isNullable, elementPlace(plan, place, this.settings));
    switch (shape.kind) {
      case 'list':
        return { type: 'array', items: element(shape.element) };
      case 'map':
        return { type: 'object', additionalProperties: this.entry(shape.element, place) };
      case 'tuple':
        return tupleSchema(shape.elements.map(element));
      case 'object':
        return this.object(shape.object, isClosed, place);
      case 'union':
        return {
          oneOf: (place.shown ? storedVariantsOf(plan) : [...shape.variants.values()])
            .filter((variant) => this.hasFiles || !requiresFile(variant))
            .map((variant) => this.object(variant, false, place)),
        };
      case 'json':
        return {};
      default:
        if (type.constant !== undefined) return { type: 'string', const: type.constant };
        return asJson(shape.schema) as JsonSchema;
    }
  }

  /** In a patch, `null` removes an entry of a map. */
  private entry(plan: ValuePlan, place: UpdatePlace): JsonSchema {
    const schema = this.value(plan, plan.isNullable && !place.isPatch, place);
    return place.isPatch ? orNull(schema) : schema;
  }

  private field(
    { wireName, value }: FieldPlan,
    allowsNull: boolean,
    place: UpdatePlace,
  ): JsonSchema {
    const schema = this.value(value, allowsNull, fieldPlace(place, wireName));
    const isComputed = shownFields(place, wireName).some(({ origin }) => origin === undefined);
    if (!isComputed && !(place.shown && !layersOf(value).every(isSentAsRead))) return schema;
    const shown = asJson(value.leaf?.send?.schema ?? {}) as JsonSchema;
    return { anyOf: [schema, { ...shown, description: 'The value as it was shown.' }] };
  }

  private object(declared: ObjectPlan, isClosed: boolean, outer: UpdatePlace): JsonSchema {
    const plan = outer.isPatch ? replan(declared, true) : declared;
    const place = { ...outer, shown: outer.shown && shownAs(plan, outer.shown) };
    const { key } = place;
    const { model, computed, isPartial } = plan;
    const fields = plan.fields.filter(({ value }) => this.hasFiles || !needsFile(value));
    const holdsFiles = plan.fields.some(({ value }) => takesFiles(value));
    const { unknown, emptyAsNull } = this.settings;
    const build = (): JsonSchema => {
      // An object with files is sent as a multipart form, whose parts cannot be `null`.
      const isForm = holdsFiles && this.hasFiles;
      const properties = new Map(sentBack(place));
      for (const field of fields) {
        properties.set(
          field.wireName,
          this.field(field, !isForm && field.value.type.constant === undefined, place),
        );
      }
      if (key)
        properties.set(key.field.wireName, this.value(key.value, !key.isWritable, NO_UPDATE));
      const isDemanded = (field: FieldPlan): boolean =>
        field.key === key?.field.key
          ? key.isWritable
          : isRequired(plan, field) && !mayBeHidden(place, field.wireName);
      const required = fields.filter(isDemanded).map((field) => field.wireName);
      const schema = objectSchema([...properties], required, isClosed || unknown === 'reject');
      for (const { wireName, aliases } of fields)
        if (aliases) addAliases(schema, wireName, aliases);
      const names = [
        ...computed.map((getter) => getter.wireName),
        ...addRules(schema, plan.rules, { kind: 'object' }),
      ];
      return documented(schema, model.documentation, alsoChecked(names));
    };
    if (model.isWrapper) return build();
    const suffix =
      (isPartial ? 'Patch' : '') +
      (place.shown ? 'Update' : '') +
      (key ? 'Keyed' : '') +
      (unknown === 'reject' ? 'Strict' : '');
    const name =
      model.name + groupLabel(plan) + suffix + (holdsFiles && !this.hasFiles ? 'Json' : '');
    return this.definitions.refer(
      plan,
      [name, `${name}Input`],
      build,
      `${emptyAsNull} ${placeId(place)}`,
    );
  }
}
