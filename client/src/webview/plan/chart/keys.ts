import type { Card } from '../layout/layout';

/** The card that a key leads to: up and down in plan order, left and right to the nearest of the next step. */
export function cardAfterKey(
  cards: readonly Card[],
  current: Card | undefined,
  key: string,
): Card | undefined {
  if (key === 'Home') return cards[0];
  if (key === 'End') return cards.at(-1);
  if (!key.startsWith('Arrow')) return undefined;
  if (!current) return cards[0];
  if (key === 'ArrowUp' || key === 'ArrowDown') {
    return cards[cards.indexOf(current) + (key === 'ArrowUp' ? -1 : 1)] ?? current;
  }
  const neighbour =
    key === 'ArrowRight'
      ? cards.find(({ step }) => step > current.step)
      : cards.findLast(({ step }) => step < current.step);
  const distance = ({ y }: Card): number => Math.abs(y - current.y);
  const column = cards.filter(({ step }) => step === neighbour?.step);
  return column.sort((a, b) => distance(a) - distance(b))[0] ?? current;
}
