// JSON Schema for what a plan accepts.
import isEqual from 'lodash/isEqual.js';
import { refuses, traitsOf } from '../constraints/built-in.js';
import type {
  Constraint,
  JsonSchema,
  RuleKeywords,
  ValueKind,
} from '../model/declare/constraint.js';
import { Default } from '../model/declare/groups.js';
import { kindOf } from '../model/resolve/resolved.js';
import { isRequired } from '../validation/plan/plan.js';
import type { ObjectPlan, ValuePlan } from '../validation/plan/plan.js';
import { namedGroups } from '../validation/plan/selection.js';
import type { Settings } from '../validation/settings.js';
import type { Definitions } from './definitions.js';
import { needsFile, requiresFile, takesFiles } from './files.js';
import {
  addKeywords,
  ANY_SCALAR,
  asJson,
  documented,
  objectSchema,
  orNull,
  tupleSchema,
} from './keywords.js';
import { acceptedText } from './text-types.js';

const DATE_FORMATS = ['date-time', 'date'];
const METHOD_PHRASES = { trim: 'trimmed', toLowerCase: 'lower-cased', toUpperCase: 'upper-cased' };

function keywordsOf(rule: Constraint, kind: ValueKind): RuleKeywords | undefined {
  const { jsonSchema } = rule.definition;
  const keywords = typeof jsonSchema === 'function' ? jsonSchema(rule.params, kind) : jsonSchema;
  if (keywords) return { keywords: asJson(keywords) as JsonSchema };
  return kind === 'decimal' || kind === 'bigint'
    ? traitsOf(rule).exactKeywords?.(rule.params)
    : undefined;
}

/** Adds the keywords of the rules, and returns the names of those that keywords do not cover. */
function addRules(schema: JsonSchema, rules: readonly Constraint[], kind: ValueKind): string[] {
  return rules.flatMap((rule) => {
    const expressed = keywordsOf(rule, kind);
    if (expressed) addKeywords(schema, expressed.keywords);
    return expressed && !expressed.isPart ? [] : [rule.code];
  });
}

function fileSchema(types: readonly string[] | undefined): JsonSchema {
  const [type, ...others] = types ?? [];
  const isOne = type !== undefined && others.length === 0 && !type.includes('*');
  const contentMediaType = isOne ? type : 'application/octet-stream';
  return { type: 'string', format: 'binary', contentMediaType };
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
    private readonly settings: Pick<Settings, 'unknown' | 'emptyAsNull'>,
    private readonly hasFiles = true,
  ) {}

  /** The schemas for the JSON form of a body, which leave out the file fields. */
  withoutFiles(): InputSchemas {
    return new InputSchemas(this.definitions, this.settings, false);
  }

  /** `allowsNull` is true for a field, and false for a parameter or the whole body. */
  value(plan: ValuePlan, allowsNull = plan.isNullable): JsonSchema {
    const { type, shape, fallback, transformation } = plan;
    const takesNull = allowsNull && !refuses(plan.rules, null);
    if (plan.dropsNull) {
      const schema = takesNull ? { type: 'null' } : { not: {} };
      return documented(schema, type.documentation, ['Leave it out.']);
    }
    const rules = plan.rules.filter((rule) => !(transformation && traitsOf(rule).metBy));
    let schema = this.shape(plan);
    const unexpressed = addRules(schema, rules, kindOf(shape));
    if (plan.typeCheck) unexpressed.push('its type');
    if (takesNull) schema = this.nullable(schema);
    else this.refuseNull(schema, plan);
    if (fallback?.fixed) schema.default = asJson(fallback.fixed.value);
    const remarks = [...transformRemark(plan), ...alsoChecked(unexpressed)];
    return documented(schema, type.documentation, remarks);
  }

  private nullable(schema: JsonSchema): JsonSchema {
    const takesAnyText = isEqual(schema, {}) || isEqual(schema, { type: 'string' });
    if (!this.settings.emptyAsNull || takesAnyText) return orNull(schema);
    return { anyOf: [schema, { enum: [null, ''] }] };
  }

  private refuseNull(schema: JsonSchema, { shape, type }: ValuePlan): void {
    if (shape.kind === 'json') addKeywords(schema, { not: { type: 'null' } });
    if (!this.settings.emptyAsNull || type.constant !== undefined) return;
    if (shape.kind === 'string') addKeywords(schema, { minLength: 1 });
    else if (/^(?:json|mixed)$/.test(shape.kind)) addKeywords(schema, { not: { const: '' } });
  }

  private shape({ shape, type, isInteger, isClosed }: ValuePlan): JsonSchema {
    switch (shape.kind) {
      case 'list':
        return { type: 'array', items: this.value(shape.element) };
      case 'map':
        return { type: 'object', additionalProperties: this.value(shape.element) };
      case 'tuple':
        return tupleSchema(shape.elements.map((element) => this.value(element)));
      case 'file':
        return fileSchema(shape.types);
      case 'object':
        return this.object(shape.object, isClosed);
      case 'union':
        return {
          oneOf: [...shape.variants.values()]
            .filter((variant) => this.hasFiles || !requiresFile(variant))
            .map((variant) => this.object(variant, false)),
        };
      case 'json':
        return {};
      case 'mixed':
        return { anyOf: [...ANY_SCALAR] };
      case 'date':
        return {
          type: 'string',
          anyOf: DATE_FORMATS.map((format) => ({ type: 'string', format })),
        };
      case 'string':
      case 'number':
      case 'boolean':
        if (type.constant !== undefined) return { type: 'string', const: type.constant };
        return { type: isInteger ? 'integer' : shape.kind };
      default:
        return acceptedText(shape.kind);
    }
  }

  private object(plan: ObjectPlan, isClosed: boolean): JsonSchema {
    const { model, computed, isPartial } = plan;
    const fields = plan.fields.filter(({ value }) => this.hasFiles || !needsFile(value));
    const holdsFiles = plan.fields.some(({ value }) => takesFiles(value));
    const { unknown, emptyAsNull } = this.settings;
    const build = (): JsonSchema => {
      // An object with files is sent as a multipart form, whose parts cannot be `null`.
      const isForm = holdsFiles && this.hasFiles;
      const schema = objectSchema(
        fields.map(({ wireName, value }) => [
          wireName,
          this.value(value, !isForm && value.type.constant === undefined),
        ]),
        fields.filter((field) => isRequired(plan, field)).map((field) => field.wireName),
        isClosed || unknown === 'reject',
      );
      const names = [
        ...computed.map((getter) => getter.wireName),
        ...addRules(schema, plan.rules, 'object'),
      ];
      return documented(schema, model.documentation, alsoChecked(names));
    };
    if (model.isWrapper) return build();
    const suffix = (isPartial ? 'Patch' : '') + (unknown === 'reject' ? 'Strict' : '');
    const name =
      model.name + groupLabel(plan) + suffix + (holdsFiles && !this.hasFiles ? 'Json' : '');
    return this.definitions.refer(plan, [name, `${name}Input`], build, `${emptyAsNull}`);
  }
}
