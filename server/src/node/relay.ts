import type { Order, Report } from '../jobs/messages';
import { type Platform, startThread, type Thread } from '../jobs/platform';

/** To the planner's process, about the worker with that id. */
export type Request = { readonly id: number } & (
  | { readonly kind: 'spawn'; readonly memoryLimit: number }
  | { readonly kind: 'post'; readonly order: Order }
  | { readonly kind: 'terminate' }
);

export interface Reply {
  readonly id: number;
  readonly report: Report;
}

/** Runs workers on behalf of another process: gives the function to call with each of its requests. */
export function relay(platform: Platform, reply: (reply: Reply) => void): (request: Request) => void {
  const threads = new Map<number, Thread>();
  return (request) => {
    const { id } = request;
    switch (request.kind) {
      case 'spawn':
        threads.set(
          id,
          startThread(platform, request.memoryLimit, (report) => reply({ id, report })),
        );
        break;
      case 'post':
        threads.get(id)?.post(request.order);
        break;
      case 'terminate':
        threads.get(id)?.terminate();
        threads.delete(id);
        break;
    }
  };
}
