import type { Card } from '../layout/cards';

/**
 * The card that a key leads to. Among steps, up and down go in plan order, and left and right to the nearest
 * card of the next step. Bars overlap in time, so there the keys go along a row and from row to row.
 */
export function cardAfterKey(
  cards: readonly Card[],
  current: Card | undefined,
  key: string,
  isTimed = false,
): Card | undefined {
  if (key === 'Home') return cards[0];
  if (key === 'End') return cards.at(-1);
  if (!key.startsWith('Arrow')) return undefined;
  if (!current) return cards[0];
  const way = key === 'ArrowUp' || key === 'ArrowLeft' ? -1 : 1;
  const isSideways = key === 'ArrowLeft' || key === 'ArrowRight';
  if (isSideways === isTimed) {
    const line = isTimed ? cards.filter(({ y }) => y === current.y) : cards;
    return line[line.indexOf(current) + way] ?? current;
  }
  const ahead = (card: Card): number => way * (isTimed ? card.y - current.y : card.step - current.step);
  const aside = (card: Card): number => Math.abs(isTimed ? card.x - current.x : card.y - current.y);
  const beyond = cards.filter((card) => ahead(card) > 0);
  return beyond.sort((a, b) => ahead(a) - ahead(b) || aside(a) - aside(b))[0] ?? current;
}
