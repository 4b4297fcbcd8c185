import { files, load } from '../planner/harness';

/** A task from the sections of its domain and of its problem. */
export const taskOf = (domain, problem) => load(files(domain, problem));

/** `a x, b | c` is a step of `(a x)` and `(b)`, then one of `(c)`. */
export const stepsOf = (text) =>
  text === '' ? [] : text.split('|').map((step) => step.split(',').map((action) => `(${action.trim()})`));

export const POST_DOMAIN = `
  (:types van parcel - thing town)
  (:predicates (at ?x - thing ?t - town) (in ?p - parcel ?v - van) (road ?a ?b - town))
  (:action drive :parameters (?v - van ?a ?b - town)
    :precondition (and (at ?v ?a) (road ?a ?b)) :effect (and (not (at ?v ?a)) (at ?v ?b)))
  (:action load :parameters (?p - parcel ?v - van ?t - town)
    :precondition (and (at ?p ?t) (at ?v ?t)) :effect (and (not (at ?p ?t)) (in ?p ?v)))
  (:action unload :parameters (?p - parcel ?v - van ?t - town)
    :precondition (and (in ?p ?v) (at ?v ?t)) :effect (and (not (in ?p ?v)) (at ?p ?t)))`;

export const POST_PROBLEM = `
  (:objects van - van book lamp - parcel ayr bath cork - town)
  (:init (at van ayr) (at book ayr) (at lamp ayr) (road ayr bath) (road bath ayr) (road bath cork) (road cork bath))
  (:goal (and (at book bath) (at lamp bath)))`;

export const post = taskOf(POST_DOMAIN, POST_PROBLEM);

export const POST_PLAN = stepsOf(
  'load book van ayr, load lamp van ayr | drive van ayr bath | unload book van bath, unload lamp van bath',
);

/** Actions without parameters, each given as `name: precondition => effect`, over the atoms `(p)` to `(t)`. */
export function switches(actions, init = '', goal = '(and)', rules = '') {
  const schemas = actions.map((action) => {
    const [, name, precondition, effect] = /^(\S+):(.*)=>(.*)$/.exec(action);
    return `(:action ${name} :parameters () :precondition (and ${precondition}) :effect (and ${effect}))`;
  });
  const predicates = '(:predicates (p) (q) (r) (s) (t) (d) (e))';
  return taskOf(`${predicates} ${rules}\n${schemas.join('\n')}`, `(:init ${init}) (:goal ${goal})`);
}

/** Every `finish` tests the one atom that they all add, which VAL allows at no single time. */
export function crowd(size, clashing = size) {
  const jobs = Array.from({ length: size }, (_, i) => `j${i}`);
  const task = taskOf(
    `(:types job) (:predicates (done ?j - job) (begun))
     (:action finish :parameters (?j - job) :precondition (and) :effect (and (done ?j) (when (not (begun)) (begun))))
     (:action skip :parameters (?j - job) :precondition (and) :effect (done ?j))`,
    `(:objects ${jobs.join(' ')} - job) (:init) (:goal (forall (?j - job) (done ?j)))`,
  );
  return {
    task,
    steps: [jobs.map((job, i) => `(${i < clashing ? 'finish' : 'skip'} ${job})`), ['(skip j0)']],
  };
}
