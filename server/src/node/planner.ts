// The planner's process. Its own thread only passes messages on, so it always hears when the server is gone.
import { nodePlatform } from './platform';
import { relay } from './relay';

process.on('disconnect', () => process.exit());
process.on(
  'message',
  relay(nodePlatform(), (reply) => process.send?.(reply, (error) => error && process.exit())),
);
