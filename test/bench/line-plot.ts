import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseHTML } from 'linkedom';

/** Okabe and Ito's colours, which stay apart under colour blindness. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#555555', '#8c510a'];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye'] as const;

interface Axis {
  readonly label: string;
  readonly isLog?: boolean;
}

interface LinePlot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** A running count is drawn as stairs. Otherwise each point has a mark, and a missing `y` breaks the line. */
  readonly isCount?: boolean;
  readonly series: readonly { name: string; points: readonly (readonly [number, number | undefined])[] }[];
}

export async function writeLinePlot(path: string, { title, x, y, isCount, series }: LinePlot): Promise<void> {
  const Plot = await import('@observablehq/plot');
  const drawn = series.filter(({ points }) => points.length > 0);
  const lastX = Math.max(...drawn.flatMap(({ points }) => points.map(([value]) => value)));
  // Marks are hollow, so that one series does not hide another with the same values.
  const marks = drawn.flatMap((one, row) => {
    const { name } = one;
    const points = isCount ? [...one.points, [lastX, one.points.length]] : one.points;
    const index = series.indexOf(one);
    const colour = COLOURS[index % COLOURS.length];
    const symbol = SYMBOLS[index % SYMBOLS.length];
    const key = { frameAnchor: 'top-right', dy: 8 + 20 * row, fill: colour } as const;
    return [
      Plot.line(points, {
        stroke: colour,
        strokeWidth: isCount ? 2 : 1,
        curve: isCount ? 'step-after' : 'linear',
      }),
      isCount ? null : Plot.dot(points, { stroke: colour, symbol, r: 3.5 }),
      Plot.dot([0], { ...key, dx: 20, symbol: isCount ? 'circle' : symbol, r: 4 }),
      Plot.text([name], { ...key, dx: 30, textAnchor: 'start', lineAnchor: 'middle', fill: '#222' }),
    ];
  });
  const scale = ({ label, isLog }: Axis) =>
    ({
      label,
      type: isLog ? 'log' : 'linear',
      grid: true,
      labelArrow: 'none',
      labelAnchor: 'center',
    }) as const;
  const plain = (value: number) => value.toLocaleString('en');
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 800,
    height: 360,
    marginTop: 40,
    marginRight: 220,
    marginBottom: 44,
    marginLeft: 64,
    ariaLabel: title,
    x: { ...scale(x), inset: 8, labelOffset: 38, ticks: 6, tickFormat: x.isLog ? ',' : plain },
    y: {
      ...scale(y),
      labelOffset: 54,
      ticks: 6,
      tickFormat: y.isLog ? ',' : plain,
      zero: !y.isLog,
      nice: true,
    },
    marks: [
      Plot.text([title], { frameAnchor: 'top-left', dy: -28, fontSize: 14, fontWeight: 'bold' }),
      ...marks,
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  // Its own background keeps it readable on a dark page.
  svg.setAttribute('style', 'background: white; color: #222; font-size: 12px');
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, svg.outerHTML + '\n');
}
