import { mutexFreeGraph } from '../graph/planning-graph';
import { STRIPS_ONLY, takes } from '../ground/features';
import type { GroundPlan } from '../ground/ground-task';
import type { Steps } from '../model/task';
import { deorderPlan } from '../plan/ordering/deorder';
import { planOf, stepsOf } from '../plan/plan';
import type { Diagnostic } from '../syntax/diagnostic';
import { schedule } from '../tighten/schedule';
import type { Work } from '../work';
import { type Answer, Engines } from './engines';
import { improve } from './improve';
import { namePlan } from './naming';
import { explainNoPlan } from './no-plan';
import type { Refused } from './result';
import type { Session } from './session';
import { verdictOn } from './verdict';

/** Finds a first plan and shortens it, or finds that there is none and says why. */
export function* findAndImprove(session: Session): Work<Refused | void> {
  const { relevant, options, findings } = session;
  const { engine } = options;
  if (!takes(STRIPS_ONLY, relevant) && (engine === 'altalt' || engine === 'altalt-p'))
    return findings.refusal(tooRichForRegression(session));
  const engines = new Engines(relevant, session, findings);
  const search = engines.answer();
  // A plan from the other lane ends this search too.
  while (!findings.solved) {
    const { done, value: answer } = search.next();
    if (!done) yield;
    else if (answer.plan) addFirstPlan(session, answer, answer.plan);
    else return yield* explainNoPlan(session);
  }
  if (options.improve > 0) yield* improve(session, engines);
}

export function* parallelize(session: Session, steps: Steps): Work<Refused | void> {
  const { task, findings } = session;
  const { valid, faults } = verdictOn(task, steps);
  if (!valid) {
    const { diagnostics, stats } = findings.result();
    return {
      status: 'invalid-input',
      message: `The plan is not valid. ${faults[0].message}`,
      diagnostics,
      stats,
    };
  }
  findings.addPlan(stepsOf(deorderPlan(task, planOf(steps))), ['deorder'], true);
  ensureBound(session);
  yield* improve(session, undefined);
}

function addFirstPlan(session: Session, { engine, trace }: Answer, plan: GroundPlan): void {
  const { task, relevant, options, findings } = session;
  if (engine === 'forward') {
    const steps = takes(STRIPS_ONLY, relevant)
      ? namePlan(schedule(plan.flat(), relevant), relevant)
      : stepsOf(deorderPlan(task, planOf(namePlan(plan, relevant))));
    findings.addPlan(steps, ['forward', 'deorder'], true);
  } else if (options.deorder)
    findings.addPlan(
      stepsOf(deorderPlan(task, planOf(namePlan(plan, relevant)))),
      [engine, 'deorder'],
      true,
      trace,
    );
  else findings.addPlan(namePlan(plan, relevant), [engine], true, trace);
  ensureBound(session);
}

/** Where no parallel graph has been built, the levels without mutexes are the bound. */
function ensureBound({ relevant, findings }: Session): void {
  if (findings.lowerBound === 0) findings.raiseBound(mutexFreeGraph(relevant).lowestLevel(relevant.goals));
}

function tooRichForRegression({ task, ground, options }: Session): Diagnostic {
  const action = task.domain.actions.find(({ name }) => name === ground.obstacle);
  const { start, end } = action ?? task.problem.goalKeyword;
  const { file } = (action ? task.domain : task.problem).source;
  const cause = action
    ? `the disjunctions, conditional effects or derived predicates of \`${action.name}\` would take too many copies of it`
    : "the goal's disjunctions or derived predicates have too many alternatives";
  const message = `The engine \`${options.engine}\` needs a task in STRIPS form, and ${cause}. Use the engine \`auto\` or \`forward\`.`;
  return { file, start, end, severity: 'information', code: 'unsupported', message };
}
