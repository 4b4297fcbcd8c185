// Runs the stages on one shape of task, for main.ts. It is bundled first, since code loaded through tsx is slower.
import { hostname } from 'node:os';
import { Budget } from '../../../planner-core/src/budget';
import { groundTask } from '../../../planner-core/src/ground/ground';
import { thisThread } from '../../../planner-core/src/library/machine';
import { loadTask } from '../../../planner-core/src/model/load';
import { format } from '../../../planner-core/src/syntax/format/format';
import { parse } from '../../../planner-core/src/syntax/parse';
import { SHAPES } from './inputs';
import { median } from '../statistics';

type Stage = (() => unknown) | undefined;

const [mode, shape, size] = process.argv.slice(2);
const { make } = SHAPES[Number(shape)];
if (mode === 'time') console.log(JSON.stringify(stagesAt(Number(size)).map(time)));
else markStages(Number(size));

function stagesAt(count: number): Stage[] {
  const sources = Object.entries(make(count)).map(([file, text]) => ({ file, text }));
  const loaded = loadTask(sources[0], sources[1]);
  const budget = () => new Budget(thisThread, Infinity, Infinity);
  return [
    () => sources.map((source) => parse(source)),
    () => loadTask(sources[0], sources[1]),
    loaded.status === 'ok' ? () => groundTask(loaded.task, budget()) : undefined,
    () => sources.map((source) => format(source, {})),
  ];
}

function time(stage: Stage): number | null {
  if (!stage) return null;
  const once = () => {
    const startedAt = performance.now();
    stage();
    return performance.now() - startedAt;
  };
  // Cold code at a small size would flatter the ratio.
  for (let spent = 0; spent < 500;) spent += once();
  return median(Array.from({ length: 5 }, once));
}

/**
 * For each stage: a warm-up, ten runs at the size, and one at ten times the size. Each ends with a call that
 * nothing else makes, at which callgrind writes out its count.
 */
function markStages(count: number): void {
  const [small, large] = [stagesAt(count), stagesAt(10 * count)];
  small.forEach((stage, i) => {
    const tenTimes = () => Array.from({ length: 10 }, () => void stage?.());
    for (const work of [() => [large[i]?.(), tenTimes(), large[i]?.()], tenTimes, () => large[i]?.()]) {
      work();
      hostname();
    }
  });
}
