/** A place in a figure, whose origin is its middle, with y downward. */
export type Point = readonly [x: number, y: number];

export function shape(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

export const polygon = (points: readonly Point[], attributes: Record<string, string | number>): SVGElement =>
  shape('polygon', { points: points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' '), ...attributes });

/** A number or letter on a disc. */
export const badge = ([x, y]: Point, text: string | number, kind: string): SVGElement =>
  shape(
    'g',
    { class: `badge ${kind}`, transform: `translate(${x} ${y})` },
    shape('rect', { x: -10, y: -10, width: 20, height: 20, rx: kind.includes('edge') ? 3 : 10 }),
    shape('text', {}, String(text)),
  );

export const middleOf = (points: readonly Point[]): Point => [
  points.reduce((sum, [x]) => sum + x, 0) / points.length,
  points.reduce((sum, [, y]) => sum + y, 0) / points.length,
];

/** The point so far from `from` on the way to `to`. A negative distance leads away. */
export function toward(from: Point, to: Point, distance: number): Point {
  const share = distance / Math.hypot(to[0] - from[0], to[1] - from[1]);
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

const side = (a: Point, b: Point, [x, y]: Point): number => (b[1] - a[1]) * (x - a[0]) - (b[0] - a[0]) * (y - a[1]);

export const facesViewer = ([a, b, c]: readonly Point[]): boolean => side(a, b, c) > 0;

export const contains = (corners: readonly Point[], point: Point): boolean =>
  corners.every((corner, i) => side(corner, corners[(i + 1) % 3], point) >= 0);

export const counted = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? '' : 's'}`;
