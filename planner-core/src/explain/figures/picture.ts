import { NEVER } from '../../graph/pair-levels';
import type { Place } from '../../syntax/source';
import { asLevel } from './goals';
import type { Reason } from '../causes/mutex-reason';
import type { Reach } from '../reachability/reach';
import type { GoalSupport, MutexDelay, SupportNode } from './support';

const MAX_NODES = 120;

/** Collects the nodes of a goal's support, each once. Those that come too late are only counted. */
export class Picture {
  private readonly delays: MutexDelay[] = [];
  private readonly nodes: SupportNode[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly edges = new Map<string, { from: number; to: number }>();

  constructor(readonly reach: Reach) {}

  add(node: SupportNode): number {
    // The conditional effects of one action may enter the graph at different levels.
    const key = node.kind === 'fact' ? node.text : `${node.level} ${node.text}`;
    const number = this.numbers.get(key) ?? this.nodes.push(node) - 1;
    this.numbers.set(key, number);
    return number;
  }

  addFact(text: string, level: number): number {
    return this.add({ kind: 'fact', text, level: asLevel(level) });
  }

  addAction(text: string, level: number, { file, start, end }: Place): number {
    return this.add({ kind: 'action', text, level: asLevel(level), place: { file, start, end } });
  }

  amend(node: number, details: Pick<SupportNode, 'broken' | 'place'>): void {
    this.nodes[node] = { ...this.nodes[node], ...details };
  }

  connect(from: number, to: number): void {
    if (from !== to) this.edges.set(`${from} ${to}`, { from, to });
  }

  delay(facts: readonly [number, number], until: number, reason: Reason | undefined, action?: number): void {
    const plainly =
      until === NEVER
        ? 'no sequence of actions makes both true'
        : `no step makes both true before level ${until}`;
    this.delays.push({
      facts,
      ...(action !== undefined && { action }),
      until: asLevel(until),
      reason: asSentence(reason?.text ?? plainly),
    });
  }

  shows(node: number): boolean {
    return node < MAX_NODES;
  }

  finished(): Omit<GoalSupport, 'goal' | 'level'> {
    return {
      nodes: this.nodes.slice(0, MAX_NODES),
      edges: [...this.edges.values()].filter(({ from, to }) => this.shows(from) && this.shows(to)),
      delays: this.delays.filter(({ facts }) => facts.every((node) => this.shows(node))),
      omitted: Math.max(0, this.nodes.length - MAX_NODES),
    };
  }
}

export function asSentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}
