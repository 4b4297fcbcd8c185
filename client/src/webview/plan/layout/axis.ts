import { quantity } from '../../page/wording';

/** Turns times into pixels. An axis of steps may leave steps out; those that it has are equally wide. */
export interface Axis {
  readonly left: number;
  readonly right: number;
  readonly ticks: readonly Tick[];
  xOf(time: number): number;
  /** On an axis of steps, the end of the step at `x`. */
  timeAt(x: number): number;
}

/** A labelled stretch of the axis, which begins at `time`. */
export interface Tick {
  readonly time: number;
  readonly label: string;
  readonly x: number;
  readonly width: number;
}

/** The room that a tick's label needs, in pixels. */
const ROOM_FOR = { stepWithWord: 68, stepNumber: 28, severalSteps: 48, time: 64 };

/** `scale` is the width of a step. */
export function stepAxis(steps: readonly number[], left: number, scale: number): Axis {
  const stride = scale >= ROOM_FOR.stepNumber ? 1 : roundUp(ROOM_FOR.severalSteps / scale);
  const ticks: Tick[] = [];
  for (let position = 0; position < steps.length; position += stride) {
    const time = steps[position];
    ticks.push({
      time,
      label: `${scale >= ROOM_FOR.stepWithWord ? 'Step ' : ''}${time + 1}`,
      x: left + position * scale,
      width: Math.min(stride, steps.length - position) * scale,
    });
  }
  return {
    left,
    right: left + steps.length * scale,
    ticks,
    xOf: (time) => left + countBelow(steps, time) * scale,
    timeAt: (x) => (x < left ? 0 : steps[Math.min(Math.floor((x - left) / scale), steps.length - 1)] + 1),
  };
}

/** From 0 to `length`, with `scale` pixels to a unit of time. */
export function timeAxis(length: number, left: number, scale: number): Axis {
  const stride = roundUp(Math.max(ROOM_FOR.time, 9 * quantity(Math.ceil(length)).length) / scale);
  const ticks = Array.from({ length: Math.ceil(length / stride) }, (_, index): Tick => {
    const time = index * stride;
    const width = Math.min(stride, length - time) * scale;
    return { time, label: quantity(time), x: left + time * scale, width };
  });
  // A pixel is the finest that can be picked, so a picked time needs no more digits than that.
  const grain = roundUp(1 / scale);
  return {
    left,
    right: left + length * scale,
    ticks,
    xOf: (time) => left + Math.min(time, length) * scale,
    timeAt: (x) => Math.max(0, Math.min(Math.round((x - left) / scale / grain) * grain, length)),
  };
}

/** The next of …, 0.5, 1, 2, 5, 10, 20, … */
function roundUp(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
