// Small random tasks as plain data, and their PDDL. A formula is a nested array, as it would be written.
import { Random } from '../../../planner-core/src/collections/random';
import { files, range } from './harness';

export const OBJECTS = ['a', 'b'];

/** `strips` has only atoms, `negative` adds negated preconditions, and `adl` has everything. */
export function randomTask(seed, kind) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const some = (least, most, make) => range(least + random.below(most - least + 1)).map(make);
  const isRich = kind === 'adl';
  const basic = [...range(2 + random.below(3)).map((i) => [`p${i}`, 0]), ['q', 1], ['r', 1]];
  const fixed = [['s', 2]];
  const derived =
    isRich && random.below(2)
      ? [
          ['d0', 1],
          ['d1', 0],
        ]
      : [];
  const atom = (predicates, variables) => {
    const [name, arity] = pick(predicates);
    return [name, ...range(arity).map(() => pick(variables.length && random.below(5) ? variables : OBJECTS))];
  };

  function condition(depth, variables, positive, negative) {
    const choice = random.below(!isRich || depth === 0 ? 8 : 16);
    if (choice < 2 && kind !== 'strips') return ['not', atom([...basic, ...negative], variables)];
    if (choice < 8) return atom([...basic, ...basic, ...fixed, ...positive], variables);
    const inner = (scope = variables) => condition(depth - 1, scope, positive, negative);
    if (choice < 11) return ['or', ...some(2, 3, () => inner())];
    if (choice < 12) return ['and', ...some(0, 2, () => inner())];
    if (choice < 13) return ['imply', condition(depth - 1, variables, negative, negative), inner()];
    if (choice < 14) return ['not', ['=', pick([...variables, 'a']), pick([...variables, 'b'])]];
    const variable = pick(['?x', '?z']);
    return [pick(['forall', 'exists']), [variable], inner([...variables, variable])];
  }

  function effect(variables) {
    const choice = random.below(isRich ? 10 : 6);
    if (choice < 6) return choice < 3 ? atom(basic, variables) : ['not', atom(basic, variables)];
    const scope = choice === 9 ? [...variables, '?w'] : variables;
    const literals = some(1, 2, () => (random.below(2) ? atom(basic, scope) : ['not', atom(basic, scope)]));
    const when = ['when', condition(1, scope, derived, derived), ['and', ...literals]];
    return choice === 9 ? ['forall', ['?w'], when] : when;
  }

  const actions = some(3, 6, (i) => {
    const parameters = some(0, 1, () => '?x');
    const needs = some(0, 2, () => condition(2, parameters, derived, derived));
    const spends = needs.filter(([name]) => basic.some(([other]) => other === name) && random.below(2));
    const effects = [
      atom(basic, parameters),
      ...spends.map((need) => ['not', need]),
      ...some(0, 2, () => effect(parameters)),
    ];
    return { name: `act${i}`, parameters, precondition: ['and', ...needs], effect: ['and', ...effects] };
  });
  // A job that takes the one tool, which must then be fetched back: three of them take longer than the graph sees.
  if (random.below(2)) {
    for (const action of actions.slice(0, 3)) {
      action.precondition.push(['tool']);
      action.effect.push(['not', ['tool']]);
    }
    actions.push({ name: 'fetch', parameters: [], precondition: ['and'], effect: ['and', ['tool']] });
  }
  const rules = derived.map(([name, arity], stratum) => {
    const parameters = range(arity).map(() => '?x');
    const body = [
      'or',
      ...some(1, 2, () => condition(2, parameters, derived.slice(0, stratum + 1), derived.slice(0, stratum))),
    ];
    return { name, parameters, body };
  });
  return {
    predicates: [...basic, ...fixed, ...derived, ['tool', 0]],
    actions,
    rules,
    init: [...some(1, 3, () => atom(basic, [])), ...some(1, 4, () => atom(fixed, []))],
    goal: [
      'and',
      ...some(1, 4, () =>
        isRich || !random.below(6) ? condition(1, [], derived, derived) : atom(basic, []),
      ),
    ],
  };
}

/** Lets the actions need long runs of flags, as a `forall` would. Some lower a flag, which others raise. */
export function withFlags(task, seed) {
  const random = new Random(seed);
  const flags = range(26).map((i) => [`flag${i}`]);
  const runs = [flags.slice(0, 17), flags.slice(9), flags, []];
  const anyFlag = () => flags[random.below(flags.length)];
  const actions = task.actions.map((action) => ({
    ...action,
    precondition: [...action.precondition, ...runs[random.below(runs.length)]],
    effect: [...action.effect, ...[[], [['not', anyFlag()]], [anyFlag()]][random.below(3)]],
  }));
  const raisers = range(3).map((i) => ({
    name: `raise${i}`,
    parameters: [],
    precondition: ['and', ...(random.below(3) ? [] : [['p0']])],
    effect: ['and', ...flags.filter((_, j) => j % 3 === i), ...(random.below(2) ? [] : [['not', ['p1']]])],
  }));
  return {
    ...task,
    predicates: [...task.predicates, ...flags.map(([name]) => [name, 0])],
    actions: [...actions, ...raisers],
    init: [...task.init, ...flags.slice(random.below(2) * random.below(flags.length))],
  };
}

export const write = (form) => (Array.isArray(form) ? `(${form.map(write).join(' ')})` : form);

/** The reverse of `write`. */
export const read = (text) =>
  JSON.parse(
    text
      .replace(/[^\s()]+/g, '"$&"')
      .replaceAll('(', '[')
      .replaceAll(')', ']')
      .replaceAll(' ', ','),
  );

export function pddlOf({ predicates, actions, rules, init, goal }) {
  const domain = [
    [':constants', ...OBJECTS],
    [':predicates', ...predicates.map(([name, arity]) => [name, ...range(arity).map((i) => `?v${i}`)])],
    ...rules.map(({ name, parameters, body }) => [':derived', [name, ...parameters], body]),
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
  return files(domain.map(write).join('\n'), `${write([':init', ...init])}\n${write([':goal', goal])}`);
}
