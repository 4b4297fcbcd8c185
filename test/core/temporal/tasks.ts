/** A machine on which a millisecond passes whenever it is asked the time, so that limits come at the same point in every run. */
export function ticking() {
  let now = 0;
  return { now: () => now++, memoryMb: () => 0 };
}

/** Takes the insides of a domain and a problem. */
export function timed(domain: string, problem: string) {
  const requirements = ':adl :fluents :durative-actions :duration-inequalities :timed-initial-literals';
  return {
    domain: { file: 'domain.pddl', text: `(define (domain d) (:requirements ${requirements})\n${domain})` },
    problem: { file: 'problem.pddl', text: `(define (problem p) (:domain d)\n${problem})` },
  };
}

/** A number as the duration stands for `(= ?duration number)`. */
export function durative(
  name: string,
  duration: number | string,
  condition: string,
  effect: string,
  parameters = '',
) {
  const bounds = typeof duration === 'number' ? `(= ?duration ${duration})` : duration;
  return `(:durative-action ${name} :parameters (${parameters}) :duration ${bounds}
    :condition (and ${condition}) :effect (and ${effect}))`;
}

/** Each painter paints one wall at a time, and takes as long as the wall's size. */
export function painters(count: number, sizes: readonly number[], more = '') {
  const walls = sizes.map((_, i) => `w${i}`);
  const people = Array.from({ length: count }, (_, i) => `p${i}`);
  return timed(
    `(:types painter wall) (:predicates (free ?p - painter) (painted ?w - wall)) (:functions (size ?w - wall))
    ${durative('paint', '(= ?duration (size ?w))', '(at start (free ?p))', '(at start (not (free ?p))) (at end (free ?p)) (at end (painted ?w))', '?p - painter ?w - wall')}`,
    `(:objects ${people.join(' ')} - painter ${walls.join(' ')} - wall)
    (:init ${people.map((one) => `(free ${one})`).join(' ')} ${walls.map((wall, i) => `(= (size ${wall}) ${sizes[i]})`).join(' ')})
    (:goal (forall (?w - wall) (painted ?w))) ${more}`,
  );
}

/** Fuses are mended one at a time, and only while the match burns. */
export function cellar(burning: number, mending: number, fuses = 'a') {
  return timed(
    `(:predicates (unused) (light) (free) (mended ?f))
    ${durative('burn', burning, '(at start (unused))', '(at start (not (unused))) (at start (light)) (at end (not (light)))')}
    ${durative('mend', mending, '(at start (free)) (over all (light))', '(at start (not (free))) (at end (free)) (at end (mended ?f))', '?f')}`,
    `(:objects ${fuses}) (:init (unused) (free)) (:goal (forall (?f) (mended ?f)))`,
  );
}

/** The train is cheap and slow. The plane is dear and quick, and needs a taxi or a bus first. */
export function journey(metric: string) {
  return timed(
    `(:predicates (home) (airport) (there)) (:functions (fare))
    ${durative('train', 10, '(at start (home))', '(at start (not (home))) (at end (there)) (at end (increase (fare) 20))')}
    ${durative('taxi', 1, '(at start (home))', '(at start (not (home))) (at end (airport)) (at end (increase (fare) 10))')}
    ${durative('bus', 4, '(at start (home))', '(at start (not (home))) (at end (airport)) (at end (increase (fare) 1))')}
    ${durative('plane', 2, '(at start (airport))', '(at start (not (airport))) (at end (there)) (at end (increase (fare) 50))')}`,
    `(:init (home) (= (fare) 0)) (:goal (there)) (:metric ${metric})`,
  );
}
