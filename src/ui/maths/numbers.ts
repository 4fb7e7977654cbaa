import { grouped } from '../../core/limits';
import { powerOfTen } from '../../view/numbers';

const DIGITS = 3;

export const formatCount: (count: number) => string = grouped;

export const plural = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const withUnit = (label: string, unit?: string): string => (unit ? `${label} (${unit})` : label);

export const withMinus = (text: string): string => text.replaceAll('-', '−');

/** To three digits. An upper bound is rounded up and a lower bound down, so that what is shown is still a bound. */
export function round(value: number, direction: 'up' | 'down'): number {
  if (!Number.isFinite(value)) return value;
  const nearest = Number(value.toPrecision(DIGITS));
  if (direction === 'up' ? nearest >= value : nearest <= value) return nearest;
  const unit = 10 ** (exponentOf(value) - DIGITS + 1);
  return Number((nearest + (direction === 'up' ? unit : -unit)).toPrecision(DIGITS));
}

const exponentOf = (value: number): number => Number(value.toExponential().split('e')[1]);

/** For results: all its digits show, zeros too. */
export function formatNumber(value: number, digits = DIGITS): string {
  if (!Number.isFinite(value)) return '–';
  if (value === 0) return '0';
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const plain = Number(exponent) >= -3 && Number(exponent) < digits;
  return withMinus(plain ? value.toPrecision(digits) : `${mantissa} × ${powerOfTen(Number(exponent))}`);
}

/** A whole number is taken for a count. */
export const formatValue = (value: number, digits = DIGITS): string =>
  Number.isSafeInteger(value) ? withMinus(formatCount(value)) : formatNumber(value, digits);

export const formatBound = (value: number): string => formatNumber(round(value, 'up'));
export const formatLowerBound = (value: number): string => formatNumber(round(value, 'down'));

/** A bound on a fraction. */
export function formatPercent(fraction: number): string {
  const percent = round(100 * fraction, 'up');
  return `${percent >= 1e3 && percent < 1e6 ? formatCount(percent) : formatNumber(percent)} %`;
}

/** A number as people type it, or NaN. In a count, commas group thousands; elsewhere one is the decimal point. */
export function parseNumber(text: string, whole = false): number {
  const plain = text.replaceAll(/[\s_]/g, '').replaceAll('−', '-');
  const grouped = whole && /^\d{1,3}(,\d{3})+$/.test(plain);
  return plain === '' ? NaN : Number(plain.replaceAll(',', grouped ? '' : '.'));
}
