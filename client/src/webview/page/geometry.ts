export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Point, Size {}

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function centre(box: Box): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** A path through the points that leaves and meets each of them along `axis`. */
export function curve(points: readonly Point[], axis: 'x' | 'y'): string {
  const parts = points.map(({ x, y }, index) => {
    if (index === 0) return `M${x} ${y}`;
    const from = points[index - 1];
    const middle = (from[axis] + points[index][axis]) / 2;
    return axis === 'x'
      ? `C${middle} ${from.y} ${middle} ${y} ${x} ${y}`
      : `C${from.x} ${middle} ${x} ${middle} ${x} ${y}`;
  });
  return parts.join('');
}

/** A path of level and upright lines through the points, with rounded corners. */
export function elbows(points: readonly Point[]): string {
  const towards = (corner: Point, other: Point): string => {
    const step = (distance: number): number => Math.sign(distance) * Math.min(5, Math.abs(distance) / 2);
    return `${corner.x + step(other.x - corner.x)} ${corner.y + step(other.y - corner.y)}`;
  };
  const parts = points.map((point, index) => {
    const at = `${point.x} ${point.y}`;
    if (index === 0 || index === points.length - 1) return `${index === 0 ? 'M' : 'L'}${at}`;
    return `L${towards(point, points[index - 1])}Q${at} ${towards(point, points[index + 1])}`;
  });
  return parts.join('');
}

/** A path of straight lines through the points. */
export function polyline(points: readonly Point[]): string {
  return points
    .map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`)
    .join('');
}

/** A triangle with its tip at a point. Not an SVG marker, since slide programs drop those. */
export function arrowhead({ x, y }: Point, direction: 'right' | 'down' | 'up'): string {
  const sides = { right: 'l-6 -3.5v7z', down: 'l-3.5 -6h7z', up: 'l-3.5 6h7z' };
  return `M${x} ${y}${sides[direction]}`;
}

/** The greatest value, or 0. Spreading into `Math.max` overflows the stack on long lists. */
export function greatest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
