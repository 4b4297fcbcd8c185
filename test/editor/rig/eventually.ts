import { setTimeout } from 'node:timers/promises';

export const PATIENCE_MS = 40_000;

/** Tries until `attempt` does not throw, for what VS Code announces with no event. */
export async function eventually<Value>(attempt: () => Value | PromiseLike<Value>): Promise<Value> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}
