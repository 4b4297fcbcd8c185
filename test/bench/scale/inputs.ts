interface Shape {
  readonly name: string;
  /** The count at the smallest size. A hundred times that is still below the limit on file size. */
  readonly count: number;
  make(count: number): { domain: string; problem: string };
}

function each(count: number, text: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => text(index)).join(separator);
}

const ROADS = `(define (domain roads) (:requirements :typing) (:types place)
  (:predicates (at ?p - place) (seen ?p - place) (road ?from ?to - place))
  (:action drive :parameters (?from ?to - place)
    :precondition (and (at ?from) (road ?from ?to))
    :effect (and (at ?to) (seen ?to) (not (at ?from)))))`;

function journey(count: number, goal: string, separator = '\n'): string {
  return `(define (problem journey) (:domain roads)
  (:objects ${each(count + 1, (index) => `town${index}`, separator)} - place)
  (:init (at town0) ${each(count, (index) => `(road town${index} town${index + 1})`, separator)})
  (:goal ${goal}))`;
}

/** Tasks whose text and ground actions both grow in step with the count. */
export const SHAPES: readonly Shape[] = [
  {
    name: 'actions and predicates',
    count: 1000,
    make: (count) => ({
      domain: `(define (domain chain) (:predicates ${each(count + 1, (index) => `(done${index})`)})
${each(
  count,
  (index) => `; Step ${index}.
(:action step${index} :parameters () :precondition (done${index}) :effect (and (done${index + 1}) (not (done${index}))))`,
)})`,
      problem: `(define (problem all) (:domain chain) (:init (done0)) (:goal (done${count})))`,
    }),
  },
  {
    name: 'objects and facts',
    count: 4000,
    make: (count) => ({ domain: ROADS, problem: journey(count, `(at town${count})`) }),
  },
  {
    name: 'goals, on one line',
    count: 2500,
    make: (count) => ({
      domain: ROADS,
      problem: journey(count, `(and ${each(count, (index) => `(seen town${index + 1})`, ' ')})`, ' '),
    }),
  },
  {
    name: 'misspelt names',
    count: 1000,
    make: (count) => ({
      domain: ROADS,
      problem: journey(count, `(and ${each(count, (index) => `(seen twon${index})`)})`),
    }),
  },
];
