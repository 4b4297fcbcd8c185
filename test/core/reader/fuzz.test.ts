import assert from 'node:assert/strict';
import fc from 'fast-check';
import { loadTask } from '../../../planner-core/src/model/load';
import type { Task } from '../../../planner-core/src/model/task';
import { format } from '../../../planner-core/src/syntax/format/format';
import { readHeaders } from '../../../planner-core/src/syntax/header';
import { check } from './check';
import { mutate, mutation, numRuns, SAMPLES, seed } from './mutations';

/** What `Task` promises to the planner. */
function assertSound({ domain, problem, objectsOfType }: Task): void {
  function walk(node, bound: string[]): void {
    const variables = node.variables ?? node.parameters ?? [];
    for (const { types } of variables)
      assert.ok(types.length > 0 && types.every((type) => objectsOfType.has(type)));
    const inner = [...bound, ...variables.map(({ name }) => name)];
    const terms = node.kind === 'equal' ? [node.left, node.right] : (node.terms ?? []);
    for (const term of terms) assert.ok(inner.includes(term), term);
    if (node.kind === 'atom')
      assert.equal(domain.predicates.get(node.predicate).parameters.length, terms.length);
    if (node.kind === 'function')
      assert.equal(domain.functions.get(node.name).parameters.length, terms.length);
    const children = [
      ...['atStart', 'overAll', 'atEnd', 'duration', 'target', 'amount', 'expression'],
      ...(node.kind === 'compare' ? ['left', 'right'] : node.comparator ? ['value'] : []),
      'operand',
      'operands',
      'body',
      'atom',
      'effect',
      'effects',
      'condition',
      'precondition',
    ];
    for (const child of children.flatMap((key) => node[key] ?? [])) walk(child, inner);
  }
  const roots = [
    ...domain.actions,
    ...domain.derivations,
    ...domain.durativeActions,
    ...problem.init,
    ...problem.timedLiterals,
    problem.goal,
    problem.metric ?? {},
  ];
  for (const root of roots) walk(root, [...objectsOfType.get('object')]);
}

describe('fuzzing the reader', () => {
  it('never throws, points only inside the text, says the same for editing, and gives only sound tasks', () => {
    const mutations = fc.array(mutation, { minLength: 1, maxLength: 5 });
    const property = fc.property(fc.constantFrom(...SAMPLES), mutations, (sample, changes) => {
      const text = changes.reduce(mutate, sample);
      const source = { file: 'task.pddl', text };
      const { diagnostics, domain, problem } = check(text, { forEditing: true });
      assert.deepEqual(diagnostics, check(text).diagnostics, text);
      const fixes = diagnostics.flatMap((one) => one.fixes ?? []);
      const spans = [
        ...diagnostics.flatMap((one) => [one, ...(one.related ?? [])]),
        ...fixes.flatMap(({ edits }) => edits),
        ...[domain, problem].flatMap((model) => model?.index.occurrences.list() ?? []),
      ];
      for (const { start, end } of spans) assert.ok(0 <= start && start <= end && end <= text.length, text);
      for (const { edits } of fixes) {
        const sorted = edits.toSorted((a, b) => a.start - b.start);
        assert.ok(
          sorted.every((edit, i) => i === 0 || sorted[i - 1].end <= edit.start),
          text,
        );
      }
      readHeaders(text);
      check(text.slice(Math.max(0, text.lastIndexOf('(define'))));

      const loaded = loadTask(source, source);
      if (loaded.status === 'ok' && loaded.task.unsupported.length === 0) assertSound(loaded.task);
      const pretty = { ...source, text: format(source) };
      if (pretty.text === undefined) return;
      assert.equal(format(pretty), pretty.text);
      assert.equal(loadTask(pretty, pretty).status, loaded.status, text);
    });
    fc.assert(property, { seed, numRuns });
  });
});
