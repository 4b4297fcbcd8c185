import assert from 'node:assert/strict';
import fc from 'fast-check';
import { inessentialNodes } from '../../client/src/webview/graph/essentials';
import { litNodes } from '../../client/src/webview/graph/focus';
import { layOutGraph } from '../../client/src/webview/graph/layout';
import { rowsOf } from '../../client/src/webview/graph/rows';
import { overlaps } from '../../client/src/webview/page/geometry';
import type { GoalSupport } from '../../planner-core/src/explain/figures/support';
import { BROKEN_GOAL, DELAYED_GOAL, FONTS } from './samples';

describe('the layout of a planning graph', () => {
  it('has a row of facts above a row of actions at each level', () => {
    const rows = rowsOf(DELAYED_GOAL).map(({ level, nodes }) => `${level}: ${nodes}`);
    assert.deepEqual(rows, ['3: 0', '3: 1', '1: 2,3', '1: 4,5', '0: 6,7']);
  });

  it('runs a chain that is out of reach downwards from the goal, also where it turns in a circle', () => {
    const nodes = [
      ...BROKEN_GOAL.nodes,
      { kind: 'action', text: '(cut ?k)', level: null } as const,
      { kind: 'fact', text: '(blank ?k)', level: null } as const,
    ];
    const edges = [
      ...BROKEN_GOAL.edges,
      { from: 4, to: 2 },
      { from: 5, to: 4 },
      { from: 2, to: 4 },
      { from: 0, to: 4 },
    ];
    assert.deepEqual(
      rowsOf({ ...BROKEN_GOAL, nodes, edges }).map((row) => row.nodes),
      [[0], [1], [2], [4], [5], [3]],
    );
  });

  it('keeps any graph’s nodes apart and in their levels, with each edge from its source to its target', () => {
    const node = fc.record({
      kind: fc.constantFrom('fact', 'action'),
      text: fc.constantFrom('(p)', '(at van depot)', `(${'long '.repeat(30)}name)`),
      level: fc.option(fc.nat(4)),
    });
    const supports = fc.array(node, { minLength: 1, maxLength: 14 }).chain((nodes) => {
      const end = fc.nat(nodes.length - 1);
      return fc
        .array(fc.record({ from: end, to: end }), { maxLength: 20 })
        .map((edges): GoalSupport => ({ ...DELAYED_GOAL, nodes, edges, delays: [] }));
    });
    const property = fc.property(supports, (support) => {
      const hidden = inessentialNodes(support);
      const { boxes, bands, routes, width } = layOutGraph(support, hidden, FONTS);
      assert.equal(boxes.length, support.nodes.length - hidden.size);
      for (const box of boxes) {
        assert.deepEqual(
          boxes.filter((other) => overlaps(box, other)),
          [box],
        );
        const levels = bands
          .filter((band) => overlaps(box, { ...band, x: 0, width }))
          .map(({ level }) => level);
        assert.deepEqual(levels, [support.nodes[box.node].level]);
      }
      const nodesAt = ({ x, y }) =>
        boxes
          .filter((box) => overlaps({ x: x - 1, y: y - 1, width: 2, height: 2 }, box))
          .map(({ node }) => node);
      for (const { from, to, points } of routes) assert.deepEqual(points.flatMap(nodesAt), [from, to]);
    });
    fc.assert(property, { seed: 6, numRuns: 40 });
  });

  it('cuts a large picture down to the longest chain and the facts that delay it', () => {
    const extra = Array.from(
      { length: 40 },
      (_, index) => ({ kind: 'fact', text: `(p${index})`, level: 1 }) as const,
    );
    const edges = [...DELAYED_GOAL.edges, ...extra.map((_, index) => ({ from: 8 + index, to: 1 }))];
    const support = { ...DELAYED_GOAL, nodes: [...DELAYED_GOAL.nodes, ...extra], edges };
    const hidden = inessentialNodes(support);
    assert.deepEqual(
      [...support.nodes.keys()].filter((node) => !hidden.has(node)),
      [0, 1, 2, 3, 4],
    );
  });

  it('lights up what a node rests on and what it feeds', () => {
    assert.deepEqual([...litNodes(DELAYED_GOAL, { node: 3 })].sort(), [1, 3, 5, 7]);
  });
});
