// Small random numeric tasks as plain data. All values are sums of powers of 2, so nothing is rounded for a long while.
import { Random } from '../../../planner-core/src/collections/random';
import { files, range } from '../planner/harness';
import { write } from '../planner/random-tasks';

export const OBJECTS = ['a', 'b'];

/** A `linear` task has conjunctions and fixed amounts. A `rich` one has everything, undefined values included. */
export function randomNumericTask(seed, kind) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const some = (least, most, make) => range(least + random.below(most - least + 1)).map(make);
  const isRich = kind === 'rich';
  const hasRule = isRich && random.below(4) === 0;
  const argument = (scope) => pick(scope.length > 0 ? scope : OBJECTS);
  const atom = (scope) => pick([['p'], ['q'], ['r', argument(scope)]]);
  const variable = (scope) => pick([['x'], ['x'], ['y'], ['f', argument(scope)]]);
  const constant = (scope) => (random.below(5) ? pick([0, 1, 1, 2, 3, 5, -1, 0.5]) : ['k', argument(scope)]);

  function expression(scope) {
    const choice = random.below(isRich ? 8 : 6);
    if (choice < 4) return variable(scope);
    if (choice < 6) return [pick(['+', '-']), variable(scope), pick([variable, constant])(scope)];
    return choice < 7 ? ['*', variable(scope), variable(scope)] : ['/', pick([2, 4]), variable(scope)];
  }

  function condition(depth, scope, mayDerive = hasRule) {
    const choice = random.below(isRich && depth > 0 ? 14 : 9);
    if (choice < 2) return mayDerive && choice === 0 ? ['d'] : atom(scope);
    if (choice < 3) return ['not', condition(isRich ? depth : 0, scope, mayDerive)];
    const comparator = pick(['<', '<=', '=', '>=', '>']);
    if (choice < 8) return [comparator, expression(scope), pick([constant, constant, variable])(scope)];
    if (choice < 9) return [comparator, ['k', argument(scope)], pick([0, 1, 2])];
    if (choice < 13)
      return [
        pick(['or', 'or', 'and', 'imply']),
        ...range(2).map(() => condition(depth - 1, scope, mayDerive)),
      ];
    return [pick(['forall', 'exists']), ['?z'], condition(depth - 1, ['?z'], mayDerive)];
  }

  function effect(scope, depth = 1) {
    const choice = random.below(isRich && depth > 0 ? 14 : 10);
    const amount = () => (isRich && random.below(3) === 0 ? expression(scope) : constant(scope));
    if (choice < 3) return choice < 2 ? atom(scope) : ['not', atom(scope)];
    if (choice < 7) return [pick(['increase', 'increase', 'decrease']), variable(scope), amount()];
    if (choice < 8) return ['assign', variable(scope), amount()];
    if (choice < 9 && isRich)
      return [pick(['scale-up', 'scale-down']), variable(scope), pick([2, -1, 0, ['y']])];
    if (choice < 10) return [pick(['increase', 'increase', 'decrease']), ['spent'], amount()];
    if (choice < 13) return ['when', condition(1, scope), ['and', ...some(1, 2, () => effect(scope, 0))]];
    return ['forall', ['?w'], ['when', condition(0, ['?w']), effect(['?w'], 0)]];
  }

  const actions = some(2, 5, (i) => {
    const parameters = some(0, 1, () => '?o');
    const precondition = ['and', ...some(0, 2, () => condition(1, parameters))];
    return {
      name: `act${i}`,
      parameters,
      precondition,
      effect: ['and', ...some(1, 3, () => effect(parameters))],
    };
  });
  // Seven unrelated conditions take too many copies, so the task keeps its conditional effects.
  if (isRich && random.below(3) === 0) {
    const tests = range(7).map((i) => ['when', ['>', ['x'], i], ['increase', ['spent'], 1]]);
    actions.push({
      name: 'tally',
      parameters: [],
      precondition: ['and'],
      effect: [
        'and',
        ['q'],
        ...tests.map(([when, test, cost]) => [when, test, ['and', cost, ['not', ['p']]]]),
      ],
    });
  }
  const terms = [
    ['x'],
    ['y'],
    ['spent'],
    ...OBJECTS.flatMap((object) => [
      ['f', object],
      ['k', object],
    ]),
  ];
  const values = terms.filter(([name]) => name === 'spent' || random.below(isRich ? 8 : 30) > 0);
  return {
    actions,
    rule: hasRule ? condition(1, [], false) : undefined,
    init: some(0, 2, () => atom([])),
    values: values.map((term) => [term, pick([0, 0, 1, 2, 4])]),
    goal: [
      'and',
      ...some(1, 2, () => (random.below(3) ? condition(1, []) : ['>=', variable([]), 3 + random.below(6)])),
    ],
    direction: pick(['minimize', 'minimize', 'maximize']),
    metric: pick([
      ['spent'],
      ['+', ['*', 2, ['spent']], ['total-time'], 1],
      ['-', ['spent'], ['x']],
      ['*', ['spent'], ['total-time']],
    ]),
  };
}

export function pddlOf({ actions, rule, init, values, goal, direction, metric }) {
  const domain = [
    [':constants', ...OBJECTS],
    [':predicates', ['p'], ['q'], ['d'], ['r', '?o']],
    [':functions', ['x'], ['y'], ['spent'], ['f', '?o'], ['k', '?o']],
    ...(rule ? [[':derived', ['d'], rule]] : []),
    ...actions.map((a) => [
      ':action',
      a.name,
      ':parameters',
      a.parameters,
      ':precondition',
      a.precondition,
      ':effect',
      a.effect,
    ]),
  ];
  const problem = [
    [':init', ...init, ...values.map(([term, value]) => ['=', term, value])],
    [':goal', goal],
    [':metric', direction, metric],
  ];
  return files(domain.map(write).join('\n'), problem.map(write).join('\n'));
}
