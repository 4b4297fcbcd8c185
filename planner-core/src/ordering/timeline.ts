// The orderings that a plan needs, and the earliest times that they leave its actions.

/** What an action does with a variable, which is a fact or a number. */
export const Use = {
  /** Needs a fact true, or false. It waits only for the first action that makes it so. */
  needsTrue: 0,
  needsFalse: 1,
  /** Reads the variable at one instant, when nothing else may write it. */
  reads: 2,
  /** Relies on it from an instant on, or up to one. A write may fall on that very instant. */
  holds: 3,
  adds: 4,
  deletes: 5,
  /** Increases and decreases add up, so their order is free. */
  increases: 6,
  assigns: 7,
} as const;
export type Use = (typeof Use)[keyof typeof Use];

const USES = Object.values(Use);

/** A variable together with a use of it. */
export type Access = number;

export function accessOf(variable: number, use: Use): Access {
  return variable * USES.length + use;
}

export function variableOf(access: Access): number {
  return access >> 3;
}

export function useOf(access: Access): Use {
  return (access & 7) as Use;
}

function isWrite(use: Use): boolean {
  return use >= Use.adds;
}

/** Whether two actions that use one variable so must keep their order. */
function conflict(a: Use, b: Use): boolean {
  if (isWrite(a) && isWrite(b)) return a !== b || a === Use.assigns;
  if (!isWrite(a) && !isWrite(b)) return false;
  const [read, write] = a < b ? [a, b] : [b, a];
  if (read === Use.needsTrue) return write !== Use.adds;
  return read !== Use.needsFalse || write !== Use.deletes;
}

const CONFLICTING = USES.map((use) => USES.filter((other) => conflict(use, other)));

export function conflictingAccesses(access: Access): Access[] {
  return CONFLICTING[useOf(access)].map((use) => accessOf(variableOf(access), use));
}

/** For each use, the later ones that must wait for it. Needs wait for their supplier instead. */
const WAITING = CONFLICTING.map((uses) => uses.filter((later) => later >= Use.reads));

/**
 * Takes the actions of a valid plan in their order. Each may start once the earlier ones that supply it or
 * conflict with it are `gap` behind. With a gap of 1 the times are the numbers of parallel steps.
 */
export class Timeline {
  /** For each access, the earliest time that the actions recorded so far leave it. */
  private readonly readyAt: Float64Array;
  /** For each variable in `used`, `adds` if it is true by now, else `deletes`. It is 0 for the others. */
  private readonly lastWrite: Uint8Array;
  private readonly used: number[] = [];

  constructor(
    variableCount: number,
    private readonly gap: number,
    private readonly isTrueAtStart: (fact: number) => boolean = () => false,
  ) {
    this.readyAt = new Float64Array(variableCount * USES.length);
    this.lastWrite = new Uint8Array(variableCount);
  }

  earliest(accesses: readonly Access[]): number {
    let time = 0;
    for (const access of accesses) time = Math.max(time, this.readyAt[access]);
    return time;
  }

  /** The earliest time at which an action can count on the value that a fact has after those recorded. */
  suppliedAt(fact: number): number {
    return this.readyAt[accessOf(fact, Use.needsTrue)];
  }

  /** An action that deletes a fact and adds it again must list the delete first. */
  record(accesses: readonly Access[], time: number): void {
    const { readyAt, lastWrite } = this;
    for (const access of accesses) {
      const variable = variableOf(access);
      const use = useOf(access);
      if (lastWrite[variable] === 0) {
        lastWrite[variable] = this.isTrueAtStart(variable) ? Use.adds : Use.deletes;
        this.used.push(variable);
      }
      for (const later of WAITING[use]) {
        const ready = use === Use.holds || later === Use.holds ? time : time + this.gap;
        if (ready > readyAt[access - use + later]) readyAt[access - use + later] = ready;
      }
      if (use === Use.adds || use === Use.deletes) this.supply(variable, use, time + this.gap);
    }
  }

  /** Records an action at its earliest time, and returns that. */
  place(accesses: readonly Access[]): number {
    const time = this.earliest(accesses);
    this.record(accesses, time);
    return time;
  }

  /** Forgets all actions, in time proportional to what they used. */
  clear(): void {
    for (const variable of this.used) {
      this.lastWrite[variable] = 0;
      for (const use of USES) this.readyAt[accessOf(variable, use)] = 0;
    }
    this.used.length = 0;
  }

  private supply(fact: number, write: Use, from: number): void {
    // Of several actions in a row that give the same value, the earliest is enough.
    const ready = this.lastWrite[fact] === write ? Math.min(this.suppliedAt(fact), from) : from;
    this.readyAt[accessOf(fact, Use.needsTrue)] = ready;
    this.readyAt[accessOf(fact, Use.needsFalse)] = ready;
    this.lastWrite[fact] = write;
  }
}
