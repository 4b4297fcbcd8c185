import { quote } from '../../syntax/wording';
import type { UnstratifiedRule } from './derived';
import type { Report } from '../report';
import type { Atom, Condition, Derivation } from '../task';

/** A derived predicate, with what Tarjan's search for strongly connected components needs. */
interface Vertex {
  readonly name: string;
  readonly uses: { readonly vertex: Vertex; readonly atom: Atom; readonly isNegated: boolean }[];
  nextUse: number;
  order: number;
  lowest: number;
  /** -1 until its component is complete. */
  stratum: number;
}

/** Gives each rule the lowest stratum above all that it negates, and reports the rules that have none. */
export function stratify(rules: readonly UnstratifiedRule[], report: Report): Derivation[] {
  const vertices = new Map<string, Vertex>();
  for (const { predicate: name } of rules) {
    vertices.set(name, { name, uses: [], nextUse: 0, order: -1, lowest: -1, stratum: -1 });
  }
  for (const { predicate, body } of rules) {
    forEachAtom(body, false, (atom, isNegated) => {
      const vertex = vertices.get(atom.predicate);
      if (vertex) vertices.get(predicate)?.uses.push({ vertex, atom, isNegated });
    });
  }
  forEachComponent(vertices.values(), (component) => settle(component, report));
  return rules.map((rule) => ({ ...rule, stratum: vertices.get(rule.predicate)?.stratum ?? 0 }));
}

function settle(component: readonly Vertex[], report: Report): void {
  let stratum = 0;
  let isReported = false;
  for (const { name, uses } of component) {
    for (const { vertex, atom, isNegated } of uses) {
      if (vertex.stratum >= 0) {
        stratum = Math.max(stratum, vertex.stratum + (isNegated ? 1 : 0));
      } else if (isNegated && !isReported) {
        isReported = true;
        const back =
          vertex.name === name ? 'itself' : `${quote(vertex.name)}, which depends on ${quote(name)}`;
        const message = `${quote(name)} is derived from the negation of ${back}, so it has no defined value. Take the negation out of the cycle.`;
        report.error('derived-cycle', atom, message);
      }
    }
  }
  for (const vertex of component) vertex.stratum = stratum;
}

/** Visits a component after all that it uses. It keeps its own stack, since chains of rules can be long. */
function forEachComponent(vertices: Iterable<Vertex>, visit: (component: Vertex[]) => void): void {
  const waiting: Vertex[] = [];
  let count = 0;
  for (const root of vertices) {
    const path = root.order < 0 ? [root] : [];
    for (let vertex = path.at(-1); vertex; vertex = path.at(-1)) {
      if (vertex.order < 0) {
        vertex.order = vertex.lowest = count++;
        waiting.push(vertex);
      }
      const used = vertex.uses.at(vertex.nextUse)?.vertex;
      if (!used) {
        path.pop();
        if (vertex.lowest === vertex.order) visit(waiting.splice(waiting.lastIndexOf(vertex)));
      } else if (used.order < 0) {
        path.push(used);
      } else {
        if (used.stratum < 0) vertex.lowest = Math.min(vertex.lowest, used.lowest);
        vertex.nextUse++;
      }
    }
  }
}

function forEachAtom(
  condition: Condition,
  isNegated: boolean,
  visit: (atom: Atom, isNegated: boolean) => void,
): void {
  if (condition.kind === 'atom') visit(condition, isNegated);
  else if (condition.kind === 'not') forEachAtom(condition.operand, !isNegated, visit);
  else if ('body' in condition) forEachAtom(condition.body, isNegated, visit);
  else if ('operands' in condition)
    for (const operand of condition.operands) forEachAtom(operand, isNegated, visit);
}
