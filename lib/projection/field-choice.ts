// Reads the names by which a client asks for fewer fields, such as `id` and `author.name`.
import type { View } from '../model/declare/views.js';
import { cached, lazy, reachable } from '../support/cache.js';
import { elementsOf, haveSameMembers, objectsIn } from './output-plan.js';
import type { FieldOutput, OutputPlan } from './output-plan.js';
import { planChosen } from './plan.js';

/** The wire names that were asked for. A name with no choice of its own stands for all its fields. */
export type FieldChoice = ReadonlyMap<string, FieldChoice | undefined>;

type OpenChoice = Map<string, OpenChoice | undefined>;

/** The fields that a client can name inside these values, under any of a chooser's `views`. */
function choosableIn(plans: readonly OutputPlan[], views: readonly View[]): FieldOutput[] {
  const inside = (plan: OutputPlan): readonly OutputPlan[] => {
    if (plan.kind === 'chosen') return views.map((view) => planChosen(plan, view));
    const fields = objectsIn(plan).flatMap((object) => object.fields);
    const alwaysSent = fields.filter(({ isChoosable }) => !isChoosable);
    return [...elementsOf(plan), ...alwaysSent.map(({ value }) => value)];
  };
  const objects = new Set([...reachable(plans, inside)].flatMap(objectsIn));
  // A union's tag is always sent, but naming it is no mistake.
  const canBeNamed = ({ isChoosable, value }: FieldOutput): boolean =>
    isChoosable || value.type.constant !== undefined;
  return [...objects].flatMap(({ fields }) => fields.filter(canBeNamed));
}

/** The fields that can be named at one level, each with the level below it. */
export class FieldNames {
  private readonly levels: () => Map<string, FieldNames>;

  /** `known` has the levels that were made so far, so that a recursive model has few of them. */
  constructor(
    plans: readonly OutputPlan[],
    views: readonly View[],
    known: [FieldOutput[], FieldNames][] = [],
  ) {
    const levelOf = (fields: FieldOutput[]): FieldNames => {
      const found = known.find(([others]) => haveSameMembers(others, fields))?.[1];
      if (found) return found;
      const level = new FieldNames(
        fields.map(({ value }) => value),
        views,
        known,
      );
      known.push([fields, level]);
      return level;
    };
    this.levels = lazy(() => {
      const byName = new Map<string, FieldOutput[]>();
      for (const field of choosableIn(plans, views)) {
        cached(byName, field.wireName, (): FieldOutput[] => []).push(field);
      }
      return new Map([...byName].map(([name, fields]) => [name, levelOf(fields)]));
    });
  }

  get names(): string[] {
    return [...this.levels().keys()];
  }

  /** Adds `path` to `choice`. If no view shows it, gives the paths that could have been meant. */
  add(path: string, choice: OpenChoice): string[] | undefined {
    let levels = this.levels();
    let prefix = '';
    for (let into: OpenChoice | undefined = choice; ;) {
      const rest = path.slice(prefix.length);
      if (levels.has(rest)) return void into?.set(rest, undefined);
      // A wire name may hold a dot, so the path is not simply split.
      const [name, level] = [...levels].find(([each]) => rest.startsWith(`${each}.`)) ?? [];
      if (!level || level.names.length === 0)
        return [...levels.keys()].map((each) => prefix + each);
      if (into && !into.has(name as string)) into.set(name as string, new Map());
      into = into?.get(name as string);
      levels = level.levels();
      prefix += `${name}.`;
    }
  }
}
