/** A machine on which a millisecond passes whenever it is asked the time, so that limits come at the same point in every run. */
export function ticking() {
  let now = 0;
  return { now: () => now++, memoryMb: () => 0 };
}
