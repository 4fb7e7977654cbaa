import { BANDS } from './colours';
import { formatShort, formatTo, roundTo, tidyStep } from './numbers';
import type { Field, Range } from './picture';
import { LEAST_DENSITY } from './range';

/** From values to levels: 0 at the foot of the colour bar and 1 at its head. */
export interface ColourScale {
  /** `whole` has a band of colour for each whole number. */
  kind: Field['kind'] | 'whole';
  range: Range;
  /** Whether values in view lie below the foot, and above the head. */
  exceeded: [below: boolean, above: boolean];
}

export interface Tick {
  level: number;
  label: string;
}

/** Opens up a range that is a single value to round-off, or that a logarithm cannot take. */
function usable(kind: Field['kind'], [min, max]: Range): Range {
  const size = Math.max(Math.abs(min), Math.abs(max));
  if (size === 0 || !Number.isFinite(size))
    return kind === 'potential' ? [-1, 1] : [kind === 'vector' ? 0 : 0.1, 1];
  if (kind === 'density' && min <= 0) return [LEAST_DENSITY * size, size];
  return max - min > 1e-11 * size ? [min, max] : [min - size / 2, max + size / 2];
}

export function colourScale(kind: Field['kind'], wanted: Range, [least, greatest]: Range): ColourScale {
  const range = usable(kind, wanted);
  const level = levelOf({ kind, range });
  return { kind, range, exceeded: [level(least) < -0.01, level(greatest) > 1.01] };
}

/** Its ends are fixed, so that a number keeps its colour from step to step. */
export const wholeScale: ColourScale = { kind: 'whole', range: [1, BANDS], exceeded: [false, false] };

const hasBand = (value: number): boolean => Number.isInteger(value) && value >= 1 && value <= BANDS;

/** Whether `wholeScale` holds the value of each triangle, as in a map of degrees, and any range that is asked for. */
export const isWhole = ({ kind, values }: Field, range?: Range | null): boolean =>
  kind === 'potential' &&
  values.degree === 0 &&
  values.coefficients.every(hasBand) &&
  (range ?? []).every(hasBand);

export function levelOf({
  kind,
  range: [min, max],
}: Omit<ColourScale, 'exceeded'>): (value: number) => number {
  if (kind === 'whole') return (value) => (value - min + 0.5) / (max - min + 1);
  if (kind !== 'density') return (value) => (value - min) / (max - min);
  const length = Math.log(max / min);
  return (value) => (value <= 0 ? -1 : Math.log(value / min) / length);
}

const tickStep = ([min, max]: Range): number => tidyStep((max - min) / 7.5);

/** The whole numbers from about `from` to about `to`. */
function integers(from: number, to: number): number[] {
  const first = Math.ceil(from - 1e-6);
  return Array.from({ length: Math.floor(to + 1e-6) - first + 1 }, (_, k) => first + k);
}

export function ticksOf(scale: ColourScale): Tick[] {
  const [min, max] = scale.range;
  const level = levelOf(scale);
  if (scale.kind !== 'density' || max < 8 * min) {
    const step = scale.kind === 'whole' ? 1 : tickStep(scale.range);
    return integers(min / step, max / step).map((k) => ({
      level: level(k * step),
      label: formatTo(k * step, step),
    }));
  }
  const decades = Math.log10(max / min);
  const stride = Math.ceil(decades / 7);
  return integers(Math.log10(min) / stride - 1, Math.log10(max) / stride)
    .flatMap((k) => (decades < 2 ? [1, 2, 5] : [1]).map((factor) => factor * 10 ** (k * stride)))
    .map((value) => ({ level: level(value), label: formatShort(value, 1) }))
    .filter((tick) => tick.level > -1e-6 && tick.level < 1 + 1e-6);
}

/** Contours lie at the ticks and evenly between them: where `level · count + offset` is whole. */
export function contoursOf({ range }: ColourScale): { count: number; offset: number } {
  const [min, max] = range;
  const tick = tickStep(range);
  const step = tick / ((max - min) / tick < 5.5 ? 4 : 2);
  return { count: (max - min) / step, offset: (min - roundTo(min, step)) / step };
}
