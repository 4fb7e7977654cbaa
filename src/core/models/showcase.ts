// What the models write their examples with.
import type { Box } from './declaration';

/** A number as a person would type it. */
export const rounded = (value: number, digits = 2): number => Number(value.toPrecision(digits));

/** exp(−d²/w²), with d the distance from a point given in shares of the box and w a share of its size. */
export function spot(
  { x, y, width, height }: Box,
  [right, up]: number[],
  share: number,
  moves = ['', ''],
): string {
  const size = Math.min(width, height);
  // The centre is rounded to the size of the box, not to its own.
  const near = (value: number): number =>
    Number(value.toFixed(Math.min(100, Math.max(0, 2 - Math.floor(Math.log10(size))))));
  const offset = (name: string, centre: number, move: string): string =>
    `(${name} ${centre < 0 ? '+' : '-'} ${Math.abs(near(centre))}${move})^2`;
  return `exp(-(${offset('x', x + right * width, moves[0])} + ${offset('y', y + up * height, moves[1])}) / ${rounded((share * size) ** 2)})`;
}
