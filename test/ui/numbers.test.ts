import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatBound, formatNumber, formatPercent, parseNumber, round } from '../../src/ui/maths/numbers';

test('a rounded bound is still a bound, and within one unit of its third digit', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), (value) => {
      const [down, up] = [round(value, 'down'), round(value, 'up')];
      expect(down).toBeLessThanOrEqual(value);
      expect(up).toBeGreaterThanOrEqual(value);
      expect(up / down).toBeLessThan(1.0101);
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test('numbers are written as in print', () => {
  expect([0.01231, 0.5, 0.99901, 1.2301e-7, 12345, 0].map(formatBound)).toEqual([
    '0.0124',
    '0.500',
    '1.00',
    '1.24 × 10⁻⁷',
    '1.24 × 10⁴',
    '0',
  ]);
  expect([-2, NaN].map((value) => formatNumber(value))).toEqual(['−2.00', '–']);
  expect([0.12341, 17.72].map(formatPercent)).toEqual(['12.4 %', '1,780 %']);
});

test('numbers are read as people type them', () => {
  expect(['0,25', '−1e-3', '20 000', '', 'two'].map((text) => parseNumber(text))).toEqual([
    0.25,
    -0.001,
    20000,
    NaN,
    NaN,
  ]);
  expect(parseNumber('20,000', true)).toBe(20000);
});
