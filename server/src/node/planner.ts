// The planner's process. Its own thread only passes messages on, so it always hears when the server is gone.
import { constants, getPriority, setPriority } from 'node:os';
import { nodePlatform } from './platform';
import { relay } from './relay';

// A solve can fill every core. It gives way to the editor, which then answers a keystroke about a third sooner.
try {
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
} catch {
  // A sandbox may forbid it.
}

process.on('disconnect', () => process.exit());
process.on(
  'message',
  relay(nodePlatform(), (reply) => process.send?.(reply, (error) => error && process.exit())),
);
