import type { Domain, Point } from '../../../../src/core/scenario';

/** `ring('0 0, 1 0, 0 1')` */
export const ring = (text: string) =>
  text.split(',').map((pair) => pair.trim().split(' ').map(Number) as Point);

export const box = (x0: number, y0: number, x1: number, y1: number) =>
  ring(`${x0} ${y0}, ${x1} ${y0}, ${x1} ${y1}, ${x0} ${y1}`);

export const domainOf = (
  outer: Point[],
  holes: Point[][] = [],
  regions: Point[][] = [],
  parts: Domain['parts'] = [],
): Domain => ({
  outer,
  holes,
  regions: regions.map((polygon, i) => ({ name: `r${i + 1}`, polygon })),
  parts,
});

export const square = box(0, 0, 1, 1);
export const lShape = ring('0 0, 1 0, 1 1, -1 1, -1 -1, 0 -1');
