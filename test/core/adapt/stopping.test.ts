import { expect, test } from 'vitest';
import { isOutweighed, iterateUntil, lookAhead } from '../../../src/core/adapt/stopping';
import { range } from '../../../src/core/fem/table';

test('the local rule sees one element that the global rule does not, and has a floor', () => {
  const large = Float64Array.of(1, 0.01, 0);
  const verdicts = (...small) =>
    ['global', 'local'].map((reach) => isOutweighed(Float64Array.from(small), large, 0.1, reach));
  expect(verdicts(0, 0.005, 0)).toEqual([true, false]);
  expect(verdicts(0.05, 0, 1e-9)).toEqual([true, true]);
});

test('a long iteration keeps evenly spaced iterates and its last, and says if it stalled', () => {
  const { iterates, hasStalled } = iterateUntil(range(1000), (i) => i === 501);
  expect([iterates, hasStalled]).toEqual([[...range(32).map((k) => 16 * k), 501], false]);
  expect(iterateUntil(range(3), () => false)).toEqual({ iterates: [0, 1, 2], hasStalled: true });
});

test('each state is compared with the nearest that is far enough ahead', () => {
  const pairs = lookAhead(
    range(5).values(),
    (now, ahead) => `${now}${ahead}`,
    (pair) => pair[1] >= '3',
  );
  expect([...pairs]).toEqual(['03', '13', '23', '34', '44']);
});
