import { parentPort } from 'node:worker_threads';
import { thisThread } from '../../../planner-core/src/library/machine';
import { takeOrders } from '../jobs/worker/orders';

parentPort?.on(
  'message',
  takeOrders({
    ...thisThread,
    post: (report) => parentPort?.postMessage(report),
    pause: () => new Promise((resolve) => setImmediate(resolve)),
  }),
);
