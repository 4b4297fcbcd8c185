import { parentPort } from 'node:worker_threads';
import { takeOrders } from '../jobs/worker/orders';
import { nodeMachine } from './machine';

parentPort?.on(
  'message',
  takeOrders({
    ...nodeMachine,
    post: (report) => parentPort?.postMessage(report),
    pause: () => new Promise((resolve) => setImmediate(resolve)),
  }),
);
