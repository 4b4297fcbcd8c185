import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundTask } from '../ground/ground-task';
import type { Children } from './children';
import { type Node, suffixOf } from './node';
import type { Expansion, Fattening, Pushup, SearchTrace } from './trace';

/** How many expansions are kept besides those that lead to the plan. */
const FIRST_EXPANSIONS = 300;
const CHILDREN_SHOWN = 6;
const REFUSALS_SHOWN_PER_SUBGOAL = 4;

/** An achiever that fattening tried for a subgoal, with the estimates before and after it joins the step. */
interface Candidate {
  readonly subgoal: number;
  readonly action: number;
  readonly before: number;
  readonly after: number;
  readonly conflict: number | undefined;
  isTaken: boolean;
}

interface Entry {
  readonly index: number;
  /** The expansion that made this node. */
  readonly origin: Entry | undefined;
  readonly chosenBy: Expansion['chosenBy'];
  readonly pushups: readonly Pushup[];
  readonly node: Node;
  readonly estimate: number;
  readonly childCount: number;
  readonly children: readonly (readonly [action: number, estimate: number])[];
  readonly candidates: Candidate[];
}

/** Records what the search does, for `--trace` and the search view. */
export class Tracer {
  private readonly entries: Entry[] = [];
  private origin: Entry | undefined;
  private chosenBy: Expansion['chosenBy'] = 'depth-first';
  private pushups: Pushup[] = [];
  private last: Entry | undefined;

  constructor(
    private readonly task: GroundTask,
    private readonly graph: PlanningGraph,
  ) {}

  chose({ expansion }: Children, chosenBy: Expansion['chosenBy']): void {
    [this.origin, this.chosenBy, this.pushups] = [this.entries[expansion], chosenBy, []];
  }

  moved(leaf: Node, steps: ReadonlyMap<Node, readonly number[]>): void {
    for (const [node, step] of steps) {
      for (const action of node === leaf ? [] : step.slice(node.step.length)) {
        this.pushups.push({
          kind: 'moved',
          action: this.name(action),
          from: leaf.depth - 1,
          to: node.depth - 1,
        });
      }
    }
  }

  dropped({ depth }: Node, step: readonly number[], kept: readonly number[]): void {
    for (const action of step) {
      if (!kept.includes(action))
        this.pushups.push({ kind: 'dropped', action: this.name(action), from: depth - 1 });
    }
  }

  simplified(action: number, other: number, merged: number | undefined): void {
    const pair = { action: this.name(action), other: this.name(other) };
    this.pushups.push(
      merged === undefined
        ? { kind: 'cancelled', ...pair }
        : { kind: 'merged', ...pair, into: this.name(merged) },
    );
  }

  /** `isOffBranch` says that the search does not go on from this expansion. */
  expanded(
    { parent, actions, estimates }: Children,
    estimate: number,
    pivot: number | undefined,
    isOffBranch: boolean,
  ): void {
    const children = actions
      .map((action, i) => [action, estimates[i]] as const)
      .filter(([, after]) => after !== NEVER)
      .sort(([a, afterA], [b, afterB]) => afterA - afterB || Number(b === pivot) - Number(a === pivot));
    this.record(parent, estimate, children, isOffBranch);
  }

  considered(
    subgoal: number,
    action: number,
    before: number,
    after: number,
    conflict: number | undefined,
  ): void {
    this.entries.at(-1)?.candidates.push({ subgoal, action, before, after, conflict, isTaken: false });
  }

  taken(action: number): void {
    const candidate = this.entries.at(-1)?.candidates.findLast((other) => other.action === action);
    if (candidate) candidate.isTaken = true;
  }

  finished(leaf: Node): void {
    this.record(leaf, 0, [], false);
    this.last = this.entries.at(-1);
  }

  trace(): SearchTrace {
    const onSolution = new Set<Entry>();
    for (let entry = this.last; entry; entry = entry.origin) onSolution.add(entry);
    const kept = this.entries.filter((entry) => entry.index <= FIRST_EXPANSIONS || onSolution.has(entry));
    return {
      expansions: kept.map((entry) => this.describe(entry, onSolution.has(entry))),
      omitted: this.entries.length - kept.length,
    };
  }

  private record(node: Node, estimate: number, children: Entry['children'], isOffBranch: boolean): void {
    const { origin, chosenBy, entries } = this;
    const pushups = isOffBranch ? [] : this.pushups;
    const shown = children.slice(0, CHILDREN_SHOWN);
    const index = entries.length + 1;
    entries.push({
      index,
      origin,
      chosenBy,
      pushups,
      node,
      estimate,
      childCount: children.length,
      children: shown,
      candidates: [],
    });
  }

  private describe(entry: Entry, onSolution: boolean): Expansion {
    const { index, chosenBy, pushups, node, estimate, childCount } = entry;
    const children = entry.children.map(([action, after]) => ({
      action: this.name(action),
      estimate: after,
    }));
    return {
      index,
      onSolution,
      chosenBy,
      pushups,
      branch: suffixOf(node)
        .toReversed()
        .map((step) => step.map((action) => this.name(action))),
      subgoals: node.subgoals
        .map((fact) => ({ fact: this.task.factName(fact), level: this.graph.factLevels[fact] }))
        .sort((a, b) => b.level - a.level),
      estimate,
      childCount,
      children,
      pivot: children[0] ?? null,
      fattening: candidatesToShow(entry.candidates).map((candidate) => this.describeCandidate(candidate)),
    };
  }

  private describeCandidate({ subgoal, action, before, after, conflict, isTaken }: Candidate): Fattening {
    const common = { subgoal: this.task.factName(subgoal), action: this.name(action), before };
    if (conflict !== undefined)
      return { ...common, after: null, verdict: 'interferes', conflict: this.name(conflict) };
    if (after === NEVER) return { ...common, after: null, verdict: 'mutex' };
    return { ...common, after, verdict: isTaken ? 'taken' : after < before ? 'outranked' : 'no-gain' };
  }

  private name(action: number): string {
    return this.task.operatorName(action);
  }
}

/** For each subgoal in turn, the action taken and the closest of those refused. */
function candidatesToShow(candidates: readonly Candidate[]): Candidate[] {
  const bySubgoal = new Map(candidates.map(({ subgoal }): [number, Candidate[]] => [subgoal, []]));
  for (const candidate of candidates) bySubgoal.get(candidate.subgoal)?.push(candidate);
  return [...bySubgoal.values()].flatMap((rivals) =>
    rivals
      .sort((a, b) => Number(b.isTaken) - Number(a.isTaken) || a.after - b.after)
      .slice(0, 1 + REFUSALS_SHOWN_PER_SUBGOAL),
  );
}
