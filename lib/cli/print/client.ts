// The file of `--client`: what goes over the wire, as interfaces that import nothing.
import { refuses } from '../../constraints/built-in.js';
import type { DtoSource } from '../../model/declare/dto.js';
import { Default } from '../../model/declare/groups.js';
import type { Group } from '../../model/declare/groups.js';
import type { ResolvedModel, ResolvedType } from '../../model/resolve/resolved.js';
import { leafOf } from '../../model/types/leaf.js';
import { choicesOf, forbids } from '../../projection/contract.js';
import type { ObjectOutput, OutputPlan } from '../../projection/output-plan.js';
import { planOutput } from '../../projection/plan.js';
import { cached } from '../../support/cache.js';
import { isRequired, planInput } from '../../validation/plan/plan.js';
import { namedGroups } from '../../validation/plan/selection.js';
import type { ObjectPlan, ValuePlan } from '../../validation/plan/value-plan.js';
import type { ExportedModel, ModelIndex } from '../survey.js';
import { anyOf, block, comment, file, literals, member, Names, quoted } from './syntax.js';

type AnyObject = ObjectPlan | ObjectOutput;

const JSON_VALUE =
  'export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };';

function singleValue(type: ResolvedType, groups: Iterable<Group>): string {
  if (type.constant !== undefined) return quoted(type.constant);
  const leaf = leafOf(type.shape);
  const members = leaf?.names ?? choicesOf(type, [...groups])?.members;
  return (members && literals(members)) ?? leaf?.clientType ?? 'JsonValue';
}

function orNull(type: string, isNullable: boolean): string {
  return isNullable && type !== 'JsonValue' ? `${type} | null` : type;
}

function labelOf(groups: ReadonlySet<Group>): string {
  const named = namedGroups(groups).filter((group) => group !== Default);
  return named.map(({ name }) => name).join(' ');
}

/** The user gives no name to an envelope, a `pick` or an `omit`, so the export's name is used. */
function titleOf({ name, value, model }: ExportedModel): string {
  const { isEnvelope, selection } = value as Partial<DtoSource>;
  return (isEnvelope || selection) && name !== 'default' ? name : model.name;
}

export class ClientFile {
  private readonly names = new Names(new Set(['Blob', 'JsonValue']));
  private readonly interfaces = new Map<AnyObject, string>();
  private readonly aliases: string[] = [];
  private readonly titles = new Map<ResolvedModel, string>();

  constructor(private readonly index: ModelIndex) {
    const titles = new Names();
    for (const entry of index.exported) this.titles.set(entry.model, titles.take(titleOf(entry)));
  }

  print(): string {
    for (const entry of this.index.exported) this.nameInterfacesOf(entry);
    const statements: string[] = [];
    // The map grows as interfaces refer to further ones.
    for (const [plan, name] of this.interfaces) {
      const declaration = `export interface ${name} ${this.body(plan)}`;
      statements.push(comment(plan.model.documentation) + declaration);
    }
    const usesJson = statements.some((statement) => statement.includes('JsonValue'));
    return file([...statements, ...this.aliases, ...(usesJson ? [JSON_VALUE] : ['export {};'])]);
  }

  /**
   * Names an interface for each group and view that the model uses, that extends one of those, or
   * that the model's file exports.
   */
  private nameInterfacesOf({ file, type, model }: ExportedModel): void {
    const used = [...(this.index.namedBy.get(model) ?? [])];
    const exported = this.index.groupsAndViews;
    const descendants = used
      .filter((item) => item !== Default)
      .flatMap((item) => exported.filter(({ value }) => value.lineage.some((it) => it === item)));
    const related = [...descendants, ...exported.filter((entry) => entry.file === file)];
    const groupsAndViews = new Set([Default, ...used, ...related.map(({ value }) => value)]);
    const title = this.titles.get(model) ?? model.name;
    const nameIt = (plan: OutputPlan | ValuePlan['shape'], ...candidates: string[]): void => {
      if (plan.kind !== 'object' || plan.object.fields.length === 0) return;
      const name = this.names.take(...candidates);
      const first = cached(this.interfaces, plan.object, () => name);
      if (first !== name) this.aliases.push(`export type ${name} = ${first};`);
    };
    for (const view of groupsAndViews) {
      if (view.kind === 'view') nameIt(planOutput(type, view), `${title} ${view.name}`);
    }
    for (const group of groupsAndViews) {
      if (group.kind === 'view') continue;
      const name = group === Default ? title : `${title} ${group.name}`;
      nameIt(planInput(type, [group]).shape, name, `${name} Input`);
    }
  }

  private refer(plan: AnyObject, isVariant: boolean): string {
    return cached(this.interfaces, plan, () => {
      const title = this.titles.get(plan.model) ?? plan.model.name;
      const label = 'groups' in plan ? labelOf(plan.groups) : plan.view?.name;
      const other = isVariant ? 'Variant' : 'groups' in plan ? 'Input' : 'Limited';
      return this.names.take(`${title} ${label}`, `${title} ${label} ${other}`);
    });
  }

  private body(plan: AnyObject): string {
    return block('groups' in plan ? this.inputMembers(plan) : this.outputMembers(plan));
  }

  private inputMembers(plan: ObjectPlan): string[] {
    const sent = plan.fields.filter(({ value }) => !value.dropsNull);
    return sent.map((field) => {
      const { type, rules } = field.value;
      const isNullable = type.constant === undefined && !refuses(rules, null);
      const printed = orNull(this.value(field.value, plan.groups), isNullable);
      const isOptional = !isRequired(plan, field);
      return comment(type.documentation) + member(field.wireName, printed, isOptional);
    });
  }

  /** As in `Output`, a view without `ensures` is assumed to send what is valid in Default. */
  private outputMembers({ fields, ensured = [Default] }: ObjectOutput): string[] {
    return fields.map(({ wireName, value, hiddenBy }) => {
      const { type } = value;
      const printed = orNull(this.value(value, ensured), !forbids(type, ensured, null));
      const isOptional = hiddenBy.length > 0 || !forbids(type, ensured, undefined);
      return comment(type.documentation) + member(wireName, printed, isOptional);
    });
  }

  private value(plan: ValuePlan | OutputPlan, groups: Iterable<Group>): string {
    if ('decoding' in plan && plan.decoding) return this.value(plan.decoding.wire, groups);
    const shape = 'shape' in plan ? plan.shape : plan;
    const element = (each: ValuePlan | OutputPlan): string =>
      orNull(this.value(each, groups), each.isNullable);
    switch (shape.kind) {
      case 'list':
        return element(shape.element).replace(/^.* \| .*$/s, '($&)') + '[]';
      case 'map':
        return `{ [key: string]: ${element(shape.element)} }`;
      case 'tuple':
        return `[${shape.elements.map(element).join(', ')}]`;
      case 'object':
        return plan.type.schemas.length > 0
          ? this.body(shape.object)
          : this.refer(shape.object, false);
      case 'union':
        return anyOf([...shape.variants.values()].map((variant) => this.refer(variant, true)));
      default:
        return singleValue(plan.type, groups);
    }
  }
}
