import type { Field, Range } from './picture';

export function fieldRange(field: Field): Range {
  return field.kind === 'density' ? [1e-3, 1] : [0, 1];
}

/** The least range that holds them all: for one colour scale across steps or runs. */
export const joinRanges = (ranges: readonly Range[]): Range => [
  Math.min(...ranges.map(([min]) => min)),
  Math.max(...ranges.map(([, max]) => max)),
];
