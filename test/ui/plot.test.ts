import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from '../../src/ui/plot/axis';
import { fitTail } from '../../src/ui/plot/series';

test('the slope is that of the last points, whatever came before', () => {
  const fit = fitTail([[1, 77], ...[100, 200, 500, 900].map((n) => [n, 3 * n ** -1.5] as const)])!;
  expect(fit.slope).toBeCloseTo(-1.5, 12);
  expect(fit.at(400)).toBeCloseTo(3 / 8000, 12);
  expect(
    fitTail([
      [5, 1],
      [5, 2],
    ]),
  ).toBeNull();
});

test.each(['log', 'linear'] as const)('a %s axis holds its values and has ticks to read', (kind) => {
  const value = fc.integer({ min: -300, max: 300 }).map((tenths) => 10 ** (tenths / 10));
  fc.assert(
    fc.property(value, fc.integer({ min: 0, max: 200 }), (least, tenths) => {
      const values = [least, least * 10 ** (tenths / 10)];
      const { scale, ticks } = layOut({ label: '', scale: kind }, values, [0, 1]);
      for (const at of [...values, ...ticks.map(([tick]) => tick)])
        expect(Math.abs(scale(at) - 0.5)).toBeLessThan(0.5 + 1e-9);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      expect(ticks.length).toBeLessThanOrEqual(9);
    }),
    { seed: 3, numRuns: 1000 },
  );
});
