import assert from 'node:assert/strict';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import { tellAction } from '../../../planner-core/src/plan/causes/one-action';

/** Compares each action's own story with the whole plan's, and counts the causal links that it has compared. */
export function compareWithWholeStory(task, plan, label?: string): number {
  const whole = tellPlan(task, plan);
  let links = 0;
  whole.actions.forEach((expected, index) => {
    const { action, users, goals } = tellAction(task, plan, index);
    assert.deepEqual(action, expected, label);
    for (const fact of [...action.adds, ...action.deletes.map((atom) => `(not ${atom})`)]) {
      const supplied = whole.actions.flatMap(({ needs }, user) =>
        user !== index && needs.some((need) => need.from === index && need.fact === fact) ? user : [],
      );
      assert.deepEqual(users.get(fact) ?? [], supplied, label);
      const isGoal = whole.goals.some(({ by, text }) => by === index && text === fact);
      assert.equal(goals.has(fact), isGoal, label);
      links += supplied.length + Number(isGoal);
    }
  });
  return links;
}
