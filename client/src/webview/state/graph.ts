import { classes, type Content, html, svg } from '../page/dom';
import type { Point } from '../page/geometry';
import { groupBy } from '../page/group';
import { code, type Tone } from '../page/notices';
import type { Measure } from '../page/text-fit';
import { compareNames, number } from '../page/wording';
import { isDrawable, layOut } from './layout';
import type { Link } from './links';

/** How a link stands out. One that is gone, or a goal that does not hold, is dashed. */
export interface LinkLook {
  readonly tone?: Tone;
  readonly isDashed?: boolean;
  readonly meaning?: string;
}

export interface GraphStyle {
  readonly width: number;
  readonly measure: Measure;
  hueOf(object: string): string;
  lookOf(link: Link): LinkLook;
  open(link: Link): void;
}

/** A link and, where that looks the same, its reverse. */
interface Line extends Link {
  readonly look: LinkLook;
  readonly isTwoWay: boolean;
}

const MOST_ROWS = 200;
/** A graph that is a little too wide is shrunk to fit; past this its text could not be read, so it scrolls. */
const LEAST_SCALE = 0.75;

/** Links as a graph or, where there are too many to follow by eye, as a list for each object. */
export function drawLinks(links: readonly Link[], style: GraphStyle): Content {
  const lines = linesOf(links, style);
  if (!isDrawable(lines)) return drawNeighbours(links, style);
  const isMap = 2 * lines.filter(({ isTwoWay }) => isTwoWay).length >= lines.length;
  const { x, y, width, height, nodes, routes } = layOut(lines, isMap, style.width, style.measure);
  const scale = Math.max(LEAST_SCALE, Math.min(1, style.width / width));
  return svg(
    'svg',
    {
      width: Math.floor(width * scale),
      height: Math.floor(height * scale),
      viewBox: `${x} ${y} ${width} ${height}`,
      role: 'list',
    },
    lines.map((line, index) => drawLine(line, routes[index], style)),
    [...nodes].map(([name, box]) =>
      svg(
        'g',
        { class: classes('object', style.hueOf(name)), 'aria-hidden': true },
        svg('rect', { class: 'tinted', ...box, rx: 6 }),
        svg('text', { class: 'name centred', x: box.x + box.width / 2, y: box.y + 15 }, name),
      ),
    ),
  );
}

function linesOf(links: readonly Link[], style: GraphStyle): Line[] {
  const lines = new Map<string, Line>();
  for (const link of links.toSorted((a, b) => compareNames(a.text, b.text))) {
    const [look, twin] = [style.lookOf(link), lines.get(link.reverse)];
    if (twin && twin.look.meaning === look.meaning) lines.set(twin.text, { ...twin, isTwoWay: true });
    else lines.set(link.text, { ...link, look, isTwoWay: false });
  }
  return [...lines.values()];
}

function drawLine(line: Line, route: readonly Point[], style: GraphStyle): SVGElement {
  const { text, reverse, isTwoWay, look } = line;
  const label = [isTwoWay ? `${text} and ${reverse}` : text, look.meaning].filter(Boolean).join(': ');
  const path = rounded(route);
  return svg(
    'g',
    {
      class: classes('link-line', look.tone, look.tone && 'marked', look.isDashed && 'dashed'),
      role: 'listitem',
      'aria-label': label,
      click: () => style.open(line),
    },
    svg('title', {}, label),
    svg('path', { class: 'reach', d: path }),
    svg('path', { class: 'stroke', d: path }),
    svg('path', { class: 'head', d: arrowAt(route.toReversed()) + (isTwoWay ? arrowAt(route) : '') }),
  );
}

/** A curve from the first point to the last, which the points between pull towards them. */
function rounded(points: readonly Point[]): string {
  const parts = points.map(({ x, y }, index) => {
    if (index === 0 || index === points.length - 1) return `${index === 0 ? 'M' : 'L'}${x} ${y}`;
    const next = points[index + 1];
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return parts.join('');
}

/** A triangle with its tip at the first point, and its back to the second. */
function arrowAt([tip, from]: readonly Point[]): string {
  const angle = Math.atan2(from.y - tip.y, from.x - tip.x);
  const corner = (turn: number): string =>
    `${tip.x + 7.5 * Math.cos(angle + turn)} ${tip.y + 7.5 * Math.sin(angle + turn)}`;
  return `M${tip.x} ${tip.y}L${corner(0.42)}L${corner(-0.42)}z`;
}

function drawNeighbours(links: readonly Link[], style: GraphStyle): Content {
  const rows = [...groupBy(links, ({ from }) => from)].sort(([a], [b]) => compareNames(a, b));
  const neighbour = (link: Link): Content => {
    const { tone, isDashed, meaning } = style.lookOf(link);
    const look = classes(tone, tone && 'toned marked', isDashed && 'dashed');
    return [html('span', { class: look, title: meaning }, link.to), ' '];
  };
  return [
    html(
      'table',
      { class: 'neighbours' },
      rows
        .slice(0, MOST_ROWS)
        .map(([from, leaving]) =>
          html(
            'tr',
            {},
            html('th', { scope: 'row' }, code(from), ' →'),
            html('td', {}, leaving.map(neighbour)),
          ),
        ),
    ),
    rows.length > MOST_ROWS && html('p', { class: 'quiet' }, `and ${number(rows.length - MOST_ROWS)} more`),
  ];
}
