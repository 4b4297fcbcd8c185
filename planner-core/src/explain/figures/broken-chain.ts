import { NEVER } from '../../graph/pair-levels';
import { valuesOf } from '../../model/binding';
import { spellWay } from '../causes/chain';
import { tellDefect } from '../causes/defects';
import { whyMutex } from '../causes/mutex-reason';
import type { Causes } from '../causes/causes';
import type { Way } from '../causes/needs';
import { openVariables, placeOf, rebound, spellPart, type Part } from '../causes/part';
import { asSentence, type Picture } from './picture';
import { rootCause } from '../causes/root-cause';

/** A longer chain keeps its two ends. */
const MAX_LINKS = 24;

/** Draws the chain from a goal out of reach to its root cause, with the other needs of each action on it. */
export function drawBrokenChain(picture: Picture, causes: Causes, goal: number, goalNode: number): void {
  const { needs } = causes;
  const { trace, best } = causes.traceOf(goal);
  if (!trace) return picture.amend(goalNode, { broken: 'No sequence of actions makes it true.' });
  const { links, circle } = trace;
  const { file } = needs.reach.task.domain.source;
  let node = goalNode;
  const drawn = links.flatMap((link, i) => {
    const { way, miss } = link;
    const isSkipped = i >= MAX_LINKS / 2 && i < links.length - MAX_LINKS / 2;
    if (isSkipped && links[i + 1] !== links.at(-MAX_LINKS / 2)) return [];
    const action = isSkipped ? `… ${links.length - MAX_LINKS} more` : spellWay(way);
    const needer =
      action !== undefined && way.source ? picture.addAction(action, NEVER, { ...way.source, file }) : node;
    picture.connect(needer, node);
    node = miss ? drawMiss(picture, miss.part, needer) : needer;
    return isSkipped ? [] : [{ way, needer }];
  });

  const { way, miss } = links[links.length - 1];
  if (miss) {
    const repair = best?.repair.supplies(miss.need) ? best.repair : undefined;
    const { statement, advice } = rootCause(needs, miss.need, { circle, isGoal: node === goalNode, repair });
    picture.amend(node, {
      broken: [asSentence(statement), advice?.text].filter(Boolean).join(' '),
    });
  } else if (way.defect) picture.amend(node, { broken: `It ${tellDefect(needs.reach, way.defect)}.` });
  for (const { way, needer } of drawn.reverse()) drawOtherNeeds(picture, way, needer);
}

function drawMiss(picture: Picture, part: Part, needer: number): number {
  const node = picture.add({ kind: 'fact', text: spellPart(part), level: null, place: placeOf(part) });
  picture.connect(node, needer);
  return node;
}

function drawOtherNeeds(picture: Picture, { parts, binding, misses, defect }: Way, needer: number): void {
  const { reach } = picture;
  const drawLiteral = (part: Part): number | undefined => {
    const { condition, binding, wanted } = part;
    if (condition.kind !== 'atom' || openVariables(condition, binding).length > 0) return undefined;
    const fact = reach.factOf(part);
    if (fact === undefined && !wanted) return undefined;
    const level =
      fact === undefined
        ? reach.levelOf(condition.predicate, valuesOf(condition.terms, binding))
        : reach.graph.factLevels[fact];
    // In an untyped domain, the facts that stand for types would crowd out all else.
    if (level === 0 && condition.terms.length === 1 && reach.index.isStatic(condition.predicate))
      return undefined;
    const node = picture.addFact(spellPart(part), level);
    picture.connect(node, needer);
    return node;
  };

  for (const { part } of misses) drawMiss(picture, part, needer);
  if (defect?.kind === 'mutex') {
    const [a, b] = defect.pair.map(drawLiteral);
    const [p, q] = defect.pair.map((part) => reach.factOf(part));
    if (a !== undefined && b !== undefined && p !== undefined && q !== undefined) {
      picture.delay([a, b], NEVER, whyMutex(reach, p, q), needer);
    }
  }
  for (const part of parts) drawLiteral(rebound(part, binding));
}
