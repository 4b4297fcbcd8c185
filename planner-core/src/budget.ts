/** What the planner may know of the machine that it runs on. */
export interface Machine {
  /** Milliseconds on a clock that never runs backwards. */
  now(): number;
  /** Megabytes in use, or 0 where the platform does not tell. */
  memoryMb(): number;
}

type LimitKind = 'time' | 'memory' | 'size' | 'incomplete';

/** Unwinds a stage that cannot go on. The entry points turn it into a result. */
export class LimitReached extends Error {
  constructor(
    readonly kind: LimitKind,
    message: string,
    /** The action schema to blame, where there is one. */
    readonly action?: string,
  ) {
    super(message);
  }
}

const WORK_BETWEEN_CHECKS = 1 << 16;
const MS_BETWEEN_MEMORY_CHECKS = 20;

/** The time and memory that one job may use. */
export class Budget {
  private readonly startedAt: number;
  private workUntilCheck = WORK_BETWEEN_CHECKS;
  private deadlineMs: number;
  private workChecked = 0;
  private memoryCheckedAt = 0;

  constructor(
    private readonly machine: Machine,
    private readonly seconds: number,
    private readonly megabytes: number,
  ) {
    this.startedAt = machine.now();
    this.deadlineMs = seconds * 1000;
  }

  get elapsedMs(): number {
    return this.machine.now() - this.startedAt;
  }

  /** All that has been spent. Unlike time, it is the same on every run. */
  get work(): number {
    return this.workChecked + WORK_BETWEEN_CHECKS - this.workUntilCheck;
  }

  /** Counts work, in units of about one inner-loop turn, and looks at the limits now and then. */
  spend(work: number): void {
    if ((this.workUntilCheck -= work) <= 0) this.check();
  }

  /** Brings the time limit forward to this much elapsed time. */
  endBy(elapsedMs: number): void {
    this.deadlineMs = Math.min(this.deadlineMs, elapsedMs);
  }

  check(): void {
    this.workChecked = this.work;
    this.workUntilCheck = WORK_BETWEEN_CHECKS;
    const elapsed = this.elapsedMs;
    if (elapsed > this.deadlineMs) {
      throw new LimitReached('time', `The time limit of ${this.seconds} s was reached.`);
    }
    if (elapsed - this.memoryCheckedAt < MS_BETWEEN_MEMORY_CHECKS) return;
    this.memoryCheckedAt = elapsed;
    if (this.machine.memoryMb() > this.megabytes) {
      throw new LimitReached('memory', `The memory limit of ${this.megabytes} MB was reached.`);
    }
  }
}
