export const powerOfTen = (exponent: number): string =>
  `10${String(exponent).replaceAll(/./g, (sign) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)] ?? '⁻')}`;

/** The greatest power of ten that is not above a positive number. */
export const decadeOf = (value: number): number => Number(`1e${Math.floor(Math.log10(value))}`);

/** The least of …, 1, 2, 5, 10, … that is not below a positive number. */
export function tidyStep(least: number): number {
  const decade = decadeOf(least);
  return roundTo(([1, 2, 5].find((factor) => factor * decade >= least) ?? 10) * decade, decade);
}

/** The nearest multiple of a decimal step, without binary dust: 0.3, not 0.30000000000000004. */
export const roundTo = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(15));

/** For marks on a scale, without trailing zeros: −0.25, 3×10⁻⁷, 10⁹. */
export function formatShort(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return 'undefined';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-3 && size < 10 ** Math.min(Math.max(5, digits), 8))) {
    return String(rounded).replace('-', '−');
  }
  const [mantissa, exponent] = size.toExponential().split('e');
  return `${rounded < 0 ? '−' : ''}${mantissa === '1' ? '' : `${mantissa}×`}${powerOfTen(Number(exponent))}`;
}

/** With the digits that tell it from a neighbour `resolution` away. */
export const formatTo = (value: number, resolution: number): string =>
  formatShort(roundTo(value, decadeOf(resolution)), 15);
