import { Random } from '../../../planner-core/src/collections/random';
import { range } from '../planner/harness';

/** Atom `atom` has, or gets, this value. */
export interface Literal {
  readonly atom: number;
  readonly value: boolean;
}

/** A start, an end or a plain action. There is one number, `(level)`. */
export interface Snap {
  readonly needs: readonly Literal[];
  readonly gives: readonly Literal[];
  readonly leastLevel?: number;
  readonly gain?: number;
  /** Added to `(total-cost)`: always, and if the literal holds. */
  readonly cost?: number;
  readonly surcharge?: Literal;
}

export interface RandomAction {
  readonly name: string;
  readonly start: Snap;
  /** A plain action has none of this. */
  readonly run?: {
    readonly least: number;
    readonly most: number;
    readonly overAll: readonly Literal[];
    /** Also over all: one of these holds, if there are any, and the level is at least so high. */
    readonly eitherOf: readonly Literal[];
    readonly leastLevel?: number;
    readonly end: Snap;
  };
}

export interface RandomTask {
  readonly init: readonly boolean[];
  readonly level: number;
  readonly actions: readonly RandomAction[];
  readonly timed: readonly (Literal & { readonly time: number })[];
  readonly goal: readonly Literal[];
  /** The metric is this times `total-time`, plus `(total-cost)`. */
  readonly perTime: number;
}

const ATOMS = 5;

/** Durations and the times of timed literals are small whole numbers. */
export function randomTask(seed: number): RandomTask {
  const random = new Random(seed);
  const oneIn = (count: number) => random.below(count) === 0;
  const [hasNumber, hasTimed] = [oneIn(3), oneIn(3)];
  const literals = (most: number, negativeOneIn: number): Literal[] => {
    const atoms = new Set(range(random.below(most + 1)).map(() => random.below(ATOMS)));
    return [...atoms].map((atom) => ({ atom, value: !oneIn(negativeOneIn) }));
  };
  const snap = (needs: number): Snap => ({
    needs: literals(needs, 4),
    gives: literals(2, 3),
    ...(hasNumber && oneIn(3) && { leastLevel: 1 + random.below(2) }),
    ...(hasNumber && oneIn(2) && { gain: oneIn(2) ? 1 : -1 }),
    ...(oneIn(2) && {
      cost: [0, 0.5, 1, 3][random.below(4)],
      surcharge: oneIn(4) ? literals(1, 2)[0] : undefined,
    }),
  });
  const actions = range(3 + random.below(2)).map((i): RandomAction => {
    const [name, start] = [`a${i}`, snap(1)];
    if (i > 0 && oneIn(6)) return { name, start };
    const least = 1 + random.below(3);
    const end = snap(oneIn(2) ? 1 : 0);
    // What holds only while an action runs is what makes others overlap it.
    const lent = oneIn(2) ? start.gives.slice(0, 1).map(({ atom, value }) => ({ atom, value: !value })) : [];
    const gives = [...lent, ...end.gives.filter(({ atom }) => atom !== lent[0]?.atom)];
    const most = oneIn(5) ? least + 2 : least;
    const invariant = {
      overAll: literals(1, 5),
      eitherOf: oneIn(4) ? literals(3, 2) : [],
      ...(hasNumber && oneIn(3) && { leastLevel: 1 }),
    };
    return { name, start, run: { least, most, ...invariant, end: { ...end, gives } } };
  });
  const init = range(ATOMS).map(() => oneIn(3));
  const timed = range(hasTimed ? 1 + random.below(2) : 0).map((i) => ({
    time: 1 + 3 * i + random.below(3),
    atom: random.below(2),
    value: oneIn(2),
  }));
  const given = actions.flatMap(({ start, run }) => (run?.end ?? start).gives);
  const wanted = given.filter(({ atom, value }) => init[atom] !== value && !oneIn(3));
  const goal = [
    ...new Map([{ atom: 0, value: !init[0] }, ...wanted].slice(-3).map((one) => [one.atom, one])).values(),
  ];
  return { init, level: random.below(3), actions, timed, goal, perTime: random.below(3) };
}

export function sourcesOf({ init, level, actions, timed, goal, perTime }: RandomTask) {
  const atoms = range(ATOMS).map((atom) => `(p${atom})`);
  const domain = `(define (domain d)
(:requirements :adl :fluents :durative-actions :duration-inequalities :timed-initial-literals)
(:predicates ${atoms.join(' ')}) (:functions (level) (total-cost))
${actions.map(writeAction).join('\n')})`;
  const problem = `(define (problem p) (:domain d)
(:init ${atoms.filter((_, atom) => init[atom]).join(' ')} (= (level) ${level}) (= (total-cost) 0)
  ${timed.map((literal) => `(at ${literal.time} ${write(literal)})`).join(' ')})
(:goal ${all(goal.map(write))})
(:metric minimize ${perTime > 0 ? `(+ (* ${perTime} (total-time)) (total-cost))` : '(total-cost)'}))`;
  return { domain: { file: 'domain.pddl', text: domain }, problem: { file: 'problem.pddl', text: problem } };
}

const write = ({ atom, value }: Literal) => (value ? `(p${atom})` : `(not (p${atom}))`);
const all = (parts: readonly string[]) => `(and ${parts.join(' ')})`;

function writeAction({ name, start, run }: RandomAction): string {
  const at = (when: string) => (part: string) => (when ? `(${when} ${part})` : part);
  const conditionsOf = ({ needs, leastLevel }: Snap, when: string) =>
    [...needs.map(write), ...(leastLevel ? [`(>= (level) ${leastLevel})`] : [])].map(at(when));
  const effectsOf = ({ gives, gain, cost, surcharge }: Snap, when: string) => [
    ...[
      ...gives.map(write),
      ...(gain ? [`(${gain > 0 ? 'increase' : 'decrease'} (level) 1)`] : []),
      ...(cost === undefined ? [] : [`(increase (total-cost) ${cost})`]),
    ].map(at(when)),
    ...(surcharge ? [`(when ${at(when)(write(surcharge))} ${at(when)('(increase (total-cost) 2)')})`] : []),
  ];
  if (!run)
    return `(:action ${name} :parameters () :precondition ${all(conditionsOf(start, ''))} :effect ${all(effectsOf(start, ''))})`;
  const { least, most, overAll, eitherOf, leastLevel, end } = run;
  const either = eitherOf.length > 0 ? [`(over all (or ${eitherOf.map(write).join(' ')}))`] : [];
  const invariants = [...conditionsOf({ needs: overAll, leastLevel, gives: [] }, 'over all'), ...either];
  const duration =
    least === most ? `(= ?duration ${least})` : `(and (>= ?duration ${least}) (<= ?duration ${most}))`;
  return `(:durative-action ${name} :parameters () :duration ${duration}
  :condition ${all([...conditionsOf(start, 'at start'), ...invariants, ...conditionsOf(end, 'at end')])}
  :effect ${all([...effectsOf(start, 'at start'), ...effectsOf(end, 'at end')])})`;
}
