import { thisThread } from '../../../planner-core/src/library/machine';
import type { Order } from '../jobs/messages';
import { takeOrders } from '../jobs/worker/orders';

// A message to ourselves yields the thread without the 4 ms that browsers add to a chain of timers.
const echo = new MessageChannel();

const take = takeOrders({
  ...thisThread,
  post: (report) => postMessage(report),
  pause: () =>
    new Promise((resolve) => {
      echo.port1.onmessage = () => resolve();
      echo.port2.postMessage(null);
    }),
});

addEventListener('message', ({ data }: MessageEvent<Order>) => take(data));
