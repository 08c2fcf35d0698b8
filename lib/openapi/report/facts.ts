// Walks a plan of either direction, and gives a fact for each key in it.
import { cached, reachable } from '../../support/cache.js';

/** What the plans of input and output have in common. */
interface Shape<Plan, Record> {
  readonly kind: string;
  readonly element?: Plan;
  readonly elements?: readonly Plan[];
  readonly object?: Record;
  readonly variants?: ReadonlyMap<string, Record>;
}

/** The way from a value to one of its fields or elements. */
export interface Step<Plan> {
  /** What it adds to the path, such as `.name` or `[]`. */
  readonly text: string;
  readonly plan: Plan;
  /** It leads to a field or a map's entry. An element of a list has no key. */
  readonly isKey: boolean;
  /** The view that a chooser gave for the record. */
  readonly audience?: string;
  readonly isLimited?: boolean;
  /** Where the value comes from, if that is not the property of its name. */
  readonly origin?: string | undefined;
}

export interface Direction<Plan> {
  stepsIn(plan: Plan): Step<Plan>[];
  /** A remark for a value that may hold keys which its plan does not list. */
  openness(plan: Plan): string | undefined;
}

export interface Fact {
  readonly path: string;
  /** The view or the groups. */
  readonly audience: string;
  readonly remarks: readonly string[];
}

/** A name is quoted if it could be mistaken for a part of the line's syntax. */
export function quoted(name: string): string {
  return /^[\p{L}\p{N}_$@-]+$/u.test(name) ? name : JSON.stringify(name);
}

export function keyStep<Plan>(name: string, plan: Plan): Step<Plan> {
  return { text: quoted(name) === name ? `.${name}` : `[${quoted(name)}]`, plan, isKey: true };
}

export function stepsInShape<Plan, Record>(
  { kind, element, elements = [], object, variants = new Map() }: Shape<Plan, Record>,
  fieldsOf: (record: Record) => Step<Plan>[],
): Step<Plan>[] {
  if (object) return fieldsOf(object);
  if (element)
    return [{ text: kind === 'map' ? '.*' : '[]', plan: element, isKey: kind === 'map' }];
  return [
    ...elements.map((plan, at) => ({ text: `[${at}]`, plan, isKey: false })),
    ...[...variants].flatMap(([tag, record]) =>
      fieldsOf(record).map((step) => ({ ...step, text: `(${quoted(tag)})${step.text}` })),
    ),
  ];
}

interface Place<Plan> extends Step<Plan> {
  readonly path: string;
  readonly audience: string;
}

/**
 * A field that leads back to itself is spelt out where it is nearest to the top. Deeper places
 * refer to that one, so that models which all refer to each other give few lines.
 */
export function factsBelow<Plan>(
  direction: Direction<Plan>,
  start: Step<Plan>,
  audience: string,
): Fact[] {
  const steps = new Map<Plan, Step<Plan>[]>();
  const stepsIn = (plan: Plan): Step<Plan>[] => cached(steps, plan, () => direction.stepsIn(plan));
  const plansIn = (plan: Plan): Plan[] => stepsIn(plan).map((step) => step.plan);
  const cycles = new Map<Plan, boolean>();
  const isInCycle = (plan: Plan): boolean =>
    cached(cycles, plan, () => reachable(plansIn(plan), plansIn).has(plan));
  const higher = new Map<Plan, Place<Plan>[]>();
  const twinOf = ({ plan, isKey, ...place }: Place<Plan>): Place<Plan> | undefined => {
    const twin = higher
      .get(plan)
      ?.find((each) => each.audience === place.audience && !each.isLimited === !place.isLimited);
    return twin && isKey && isInCycle(plan) ? twin : undefined;
  };
  const enter = (outer: Place<Plan>, step: Step<Plan>): Place<Plan> => ({
    ...step,
    path: (outer.path + step.text).replace(/^\./, ''),
    audience: step.audience ?? outer.audience,
    isLimited: outer.isLimited === true || step.isLimited === true,
  });

  const facts: Fact[] = [];
  let level = [enter({ ...start, path: '', audience }, start)];
  while (level.length > 0) {
    const places = level.map((place) => ({ place, twin: twinOf(place) }));
    level = [];
    for (const { place, twin } of places) {
      const { plan, path, isKey, isLimited, origin } = place;
      const openness = direction.openness(plan);
      const remarks = [isLimited && 'limited', openness, twin && `same as ${twin.path}`, origin];
      if (isKey || openness) {
        facts.push({ path, audience: place.audience, remarks: remarks.flatMap((it) => it || []) });
      }
      if (twin) continue;
      cached(higher, plan, (): Place<Plan>[] => []).push(place);
      level.push(...stepsIn(plan).map((step) => enter(place, step)));
    }
  }
  return facts;
}
