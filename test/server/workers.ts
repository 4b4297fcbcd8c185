import { join } from 'node:path';
import type { Order, Report } from '../../server/src/jobs/messages';
import type { Platform } from '../../server/src/jobs/platform';
import { nodePlatform } from '../../server/src/node/platform';

export const DIST = join(__dirname, '../../dist');

/** Real workers, whose last words a test can hold back, so that a job runs for as long as the test needs. */
export class Workers implements Platform {
  private readonly real = nodePlatform(join(DIST, 'worker.js'));
  private readonly held: { report: Report; deliver: (report: Report) => void }[] = [];
  readonly cores = 1;
  readonly now = this.real.now;
  readonly after = this.real.after;
  /** The kind of job that is kept from ending. A held solve still shows its plans. */
  holding: 'analyse' | 'solve' | undefined;
  /** Stands for the server's own wait, which would make early figures come or not with the machine's speed. */
  earlyAfterMs: number | undefined;
  onHold = () => {};
  alive = 0;
  /** The kinds of all the orders that were posted. */
  readonly orders: Order['kind'][] = [];

  get isHolding() {
    return this.held.length > 0;
  }

  spawn(memoryLimit: number, deliver: (report: Report) => void) {
    let isHeld = false;
    const thread = this.real.spawn(memoryLimit, (report) => {
      const isInterim = ['started', 'progress', 'memory', 'early'].includes(report.kind);
      if (!isHeld || isInterim) return deliver(report);
      if (report.kind === 'result') deliver({ ...report, isFinal: false });
      if (report.kind === 'result' && !report.isFinal) return;
      this.held.push({ report, deliver });
      this.onHold();
    });
    this.alive++;
    return {
      post: (order) => {
        if (order.kind === 'analyse' || order.kind === 'solve') isHeld = order.kind === this.holding;
        this.orders.push(order.kind);
        const wantsEarly = order.kind === 'analyse' && order.earlyAfterMs !== undefined;
        thread.post(wantsEarly ? { ...order, earlyAfterMs: this.earlyAfterMs } : order);
      },
      terminate: () => {
        this.alive--;
        thread.terminate();
      },
    };
  }

  release() {
    this.holding = undefined;
    for (const { report, deliver } of this.held.splice(0)) deliver(report);
  }

  /** The held jobs end in this way instead. */
  fail(fault: Report) {
    this.holding = undefined;
    for (const { deliver } of this.held.splice(0)) deliver(fault);
  }
}
