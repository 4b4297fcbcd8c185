/** As many as theme.css defines. */
const HUE_COUNT = 10;

/** The class that colours an action, by its name. */
export type Hues = (name: string) => string;

/** By the domain's order and not by what is on show, so that an action has one colour in every view and plan. */
export function assignHues(actionNames: readonly string[] = []): Hues {
  const order = new Map(actionNames.map((name, index) => [name, index]));
  return (name) => `hue-${(order.get(name) ?? order.size) % HUE_COUNT}`;
}
