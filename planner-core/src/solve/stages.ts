import { mutexFreeGraph } from '../graph/planning-graph';
import { beyond, type Feature } from '../ground/features';
import { type Grounding, groundTask } from '../ground/ground';
import { relevantPart } from '../ground/relevance';
import type { Diagnostic } from '../syntax/diagnostic';
import type { Work } from '../work';
import type { GroundContext, SolveContext } from './context';
import { ENGINES, Engines } from './engines';
import { findFirstPlan } from './first-plan';
import { improve } from './improve/improve';
import { explainNoPlan } from './no-plan';
import { unlessOutOfReach } from './out-of-reach';
import type { Refused } from './result';

/** Finds a first plan, unless the solve starts from one, and improves it. Or finds that there is none, and says why. */
export function* findAndImprove(unground: SolveContext): Work<Refused | void> {
  const context = withGroundTask(unground);
  const { relevant, options, findings } = context;
  yield;
  const [tooMuch] =
    options.engine === 'auto' || findings.solved ? [] : beyond(ENGINES[options.engine], relevant);
  if (tooMuch) return findings.refusal(tooMuchForEngine(context, tooMuch));
  const engines = new Engines(relevant, context, findings);
  if (relevant.features.has('numbers'))
    findings.attempts.add(
      'Forward search found no plan. With numbers there may be no end of states, so there may still be one, or none.',
    );
  const search = findFirstPlan(context, engines);
  const found = yield* relevant.features.has('numbers') ? unlessOutOfReach(search, context) : search;
  if (found === 'no-plan') return;
  if (!found) return yield* explainNoPlan(context);
  // Where no parallel graph has been built, the levels without mutexes are the bound.
  if (findings.lowerBound === 0)
    findings.raiseBound('steps', mutexFreeGraph(relevant).lowestLevel(relevant.goals));
  if (options.improve > 0) yield* improve(context, findings.given ? undefined : engines);
}

function withGroundTask(context: SolveContext): GroundContext {
  const { task, budget, findings } = context;
  findings.announce('grounding', 'Grounding the actions');
  const ground = groundTask(task, budget);
  findings.groundActions = countActions(ground);
  return { ...context, ground, relevant: relevantPart(ground) };
}

/** The operators that one action was split into are neighbours, and count once. */
function countActions({ actionIds }: Grounding): number {
  return actionIds.reduce((count, id, i) => (id === actionIds[i - 1] ? count : count + 1), 0);
}

export function tooMuchForEngine(
  { task, ground, options }: Omit<GroundContext, 'relevant'>,
  feature: Feature,
): Diagnostic {
  const action =
    feature === 'adl'
      ? [...task.domain.actions, ...task.domain.durativeActions].find(({ name }) => name === ground.obstacle)
      : undefined;
  const { start, end } = action ?? task.problem.goalKeyword;
  const { file } = (action ? task.domain : task.problem).source;
  const cause =
    feature === 'numbers'
      ? 'this one has numbers that actions change and conditions read'
      : action
        ? `the disjunctions, conditional effects or derived predicates of \`${action.name}\` would take too many copies of it`
        : "the goal's disjunctions or derived predicates have too many alternatives";
  const message = `The engine \`${options.engine}\` needs a task in STRIPS form, and ${cause}. Use the engine \`auto\` or \`forward\`.`;
  return { file, start, end, severity: 'information', code: 'unsupported', message };
}
