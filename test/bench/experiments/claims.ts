import { join } from 'node:path';
import { writeLinePlot } from '../line-plot';
import { fixed, table } from '../markdown';
import { type Outcome, type Results, type Variant, VARIANTS } from './variants';
import { meanRatio } from '../statistics';

/** A variant's plans, as found or de-ordered. */
interface Side {
  readonly variant: Variant;
  readonly isDeordered?: boolean;
}

interface Comparison {
  readonly solved: readonly [number, number];
  readonly steps: number;
  readonly time: number;
  readonly shorter: number;
  readonly longer: number;
}

interface Claim {
  readonly number: string;
  readonly text: string;
  readonly domains: readonly string[];
  /** Ratios are the first ÷ the second. */
  readonly sides: readonly [Side, Side];
  readonly rule: string;
  holds(comparison: Comparison): boolean;
  readonly plots?: readonly { measure: 'steps' | 'time'; sides: readonly Side[] }[];
}

const altalt: Side = { variant: 'altalt' };
const altaltDeordered: Side = { ...altalt, isDeordered: true };
const parallel: Side = { variant: 'parallel' };
const fattenOnly: Side = { variant: 'fattenOnly' };
const aggressive: Side = { variant: 'aggressive' };
const serialGraph: Side = { variant: 'serialGraph' };

const CLAIMS: readonly Claim[] = [
  {
    number: '1',
    text: 'AltAlt^p has fewer steps than AltAlt plus de-ordering',
    domains: ['Logistics', 'ZenoTravel'],
    sides: [parallel, altaltDeordered],
    rule: 'the ratio of steps is below 1',
    holds: ({ steps }) => steps < 1,
    plots: [{ measure: 'steps', sides: [parallel, altaltDeordered, altalt] }],
  },
  {
    number: '2',
    text: "De-ordering does not shorten AltAlt^p's plans",
    domains: ['Logistics', 'ZenoTravel', 'Satellite'],
    sides: [{ ...parallel, isDeordered: true }, parallel],
    rule: 'no plan gets shorter',
    holds: ({ solved, shorter }) => solved[0] > 0 && shorter === 0,
  },
  {
    number: '3a',
    text: 'Fattening alone beats AltAlt',
    domains: ['Logistics', 'Satellite'],
    sides: [fattenOnly, altalt],
    rule: 'the ratio of steps is below 1',
    holds: ({ steps }) => steps < 1,
  },
  {
    number: '3b',
    text: 'Pushup helps further, at little cost',
    domains: ['Logistics', 'Satellite'],
    sides: [parallel, fattenOnly],
    rule: 'the ratio of steps is below 1 and that of times at most 1.5',
    holds: ({ steps, time }) => steps < 1 && time <= 1.5,
    plots: [{ measure: 'steps', sides: [parallel, fattenOnly, altalt, { variant: 'pushupOnly' }] }],
  },
  {
    number: '3c',
    text: 'Aggressive pushup is much slower',
    domains: ['Logistics', 'Satellite'],
    sides: [aggressive, parallel],
    rule: 'the ratio of times is at least 2',
    holds: ({ time }) => time >= 2,
    plots: [{ measure: 'time', sides: [parallel, fattenOnly, aggressive] }],
  },
  {
    number: '4',
    text: 'The parallel graph guides better than the serial one',
    domains: ['Logistics', 'ZenoTravel', 'Satellite'],
    sides: [parallel, serialGraph],
    rule: 'it solves at least as many tasks and the ratio of steps is below 1',
    holds: ({ solved, steps }) => solved[0] >= solved[1] && steps < 1,
    plots: [{ measure: 'steps', sides: [parallel, serialGraph] }],
  },
  {
    number: '5',
    text: "On Blocks, AltAlt^p takes about AltAlt's time",
    domains: ['Blocks'],
    sides: [parallel, altalt],
    rule: 'the ratio of times is between 0.67 and 1.5',
    holds: ({ time }) => time >= 0.67 && time <= 1.5,
    plots: [{ measure: 'time', sides: [parallel, altalt] }],
  },
];

/** Writes the plots below `folder`, and gives the blocks of the page. */
export async function describeClaims(results: Results, folder: string): Promise<string[]> {
  const blocks = [
    table(
      ['Claim', 'Verdict'],
      CLAIMS.map((claim) => [`${claim.number}. ${claim.text}`, verdict(claim, results)]),
    ),
  ];
  for (const claim of CLAIMS) {
    const [a, b] = claim.sides.map(labelOf);
    blocks.push(
      `## ${claim.number}. ${claim.text}`,
      `${a} against ${b}. The claim holds in a domain if ${claim.rule}.`,
      comparisonTable(claim, results),
      ...(await writePlots(claim, results, folder)),
    );
  }
  return blocks;
}

function verdict(claim: Claim, results: Results): string {
  const failing = claim.domains.filter((domain) => !claim.holds(compare(claim, results[domain])));
  if (failing.length === 0) return '**Holds**';
  return `**Does not hold**${failing.length < claim.domains.length ? ` in ${failing.join(' and ')}` : ''}`;
}

function comparisonTable(claim: Claim, results: Results): string {
  // De-ordering is not timed.
  const isTimed = claim.sides.every(({ isDeordered }) => !isDeordered);
  return table(
    [
      'Domain',
      'Solved',
      'Shorter',
      'Longer',
      'Ratio of steps',
      ...(isTimed ? ['Ratio of times'] : []),
      'Holds',
    ],
    claim.domains.map((domain) => {
      const comparison = compare(claim, results[domain]);
      const { solved, shorter, longer, steps, time } = comparison;
      const ratios = (isTimed ? [steps, time] : [steps]).map((ratio) => fixed(ratio));
      const holds = claim.holds(comparison) ? 'yes' : 'no';
      return [
        domain,
        `${solved.join(' and ')} of ${results[domain].length}`,
        shorter,
        longer,
        ...ratios,
        holds,
      ];
    }),
  );
}

function compare({ sides }: Claim, tasks: Results[string]): Comparison {
  const steps = tasks.map((task) => sides.map((side) => stepsOf(side, task[side.variant])));
  const times = tasks
    .filter((_, index) => steps[index].some((count) => count !== undefined))
    .map((task) => sides.map(({ variant }) => task[variant]?.ms));
  const solved = (side: number) => steps.filter((pair) => pair[side] !== undefined).length;
  return {
    solved: [solved(0), solved(1)],
    steps: meanRatio(steps).ratio,
    time: meanRatio(times).ratio,
    shorter: steps.filter(([a, b]) => Number(a) < Number(b)).length,
    longer: steps.filter(([a, b]) => Number(a) > Number(b)).length,
  };
}

function stepsOf({ isDeordered }: Side, outcome: Outcome | undefined): number | undefined {
  return isDeordered ? outcome?.deorderedSteps : outcome?.steps;
}

function labelOf({ variant, isDeordered }: Side): string {
  return VARIANTS[variant].label + (isDeordered ? ', de-ordered' : '');
}

async function writePlots({ number, domains, plots = [] }: Claim, results: Results, folder: string) {
  const links = [];
  for (const { measure, sides } of plots) {
    for (const domain of domains) {
      const valueOf = (side: Side, outcome: Outcome | undefined) =>
        measure === 'steps' || outcome?.steps === undefined ? stepsOf(side, outcome) : outcome.ms;
      const title = `${domain}: ${measure}`;
      const file = `experiments/${number}-${domain.toLowerCase()}-${measure}.svg`;
      await writeLinePlot(join(folder, file), {
        title,
        x: { label: 'Task' },
        y: measure === 'steps' ? { label: 'Steps' } : { label: 'Milliseconds', isLog: true },
        series: sides.map((side) => ({
          name: labelOf(side),
          points: results[domain].map(
            (task, index) => [index + 1, valueOf(side, task[side.variant])] as const,
          ),
        })),
      });
      links.push(`![${title}](${file})`);
    }
  }
  return links;
}
