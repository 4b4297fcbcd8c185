/** As many as page.css defines. */
const HUE_COUNT = 10;

/** The class that colours an action, by its name. */
export type Hues = (name: string) => string;

export function assignHues(names: Iterable<string>): Hues {
  const order = new Map([...new Set(names)].sort().map((name, index) => [name, index]));
  return (name) => `hue-${(order.get(name) ?? 0) % HUE_COUNT}`;
}
