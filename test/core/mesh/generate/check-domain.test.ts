import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkDomain } from '../../../../src/core/mesh/generate/check-domain';
import { moved, randomDomain } from '../../../support/random-domain';
import { refusalOf } from '../../../support/refusal';
import { box, domainOf, ring, square } from './shapes';

const plate = box(0, 0, 8, 8);

const faults = [
  ['domain.outer', 'crosses itself', [1, 1], domainOf(ring('0 0, 2 2, 2 0, 0 2'))],
  ['domain.outer', 'touches itself', [2, 0], domainOf(ring('0 0, 4 0, 4 4, 2 0, 0 4'))],
  ['domain.outer', 'touches itself', [3, 0], domainOf(ring('0 0, 4 0, 3 0, 0 4'))],
  ['domain.outer', 'repeats a point', [4, 0], domainOf(ring('0 0, 4 0, 4 0, 0 4'))],
  ['domain.outer', 'no area', [3, 3], domainOf(ring('0 0, 1 1, 3 3'))],
  ['domain.outer', 'at least 3 points', [0, 0], domainOf(ring('0 0, 1 1'))],
  ['domain.holes[0]', 'outside', [9, 1], domainOf(plate, [box(9, 1, 10, 2)])],
  ['domain.holes[0]', 'outside', [-1, -1], domainOf(plate, [box(-1, -1, 9, 9)])],
  ['domain.holes[0]', 'crosses the outline', [8, 1], domainOf(plate, [box(7, 1, 9, 2)])],
  ['domain.holes[0]', 'touches the outline', [8, 2], domainOf(plate, [ring('8 2, 6 3, 6 1')])],
  ['domain.holes[1]', 'touches hole 1', [2, 2], domainOf(plate, [box(1, 1, 2, 2), box(2, 2, 3, 3)])],
  ['domain.holes[1]', 'crosses hole 1', [3, 2], domainOf(plate, [box(1, 1, 3, 3), box(2, 2, 4, 4)])],
  ['domain.holes[0]', 'inside hole 2', [2, 2], domainOf(plate, [box(2, 2, 3, 3), box(1, 1, 4, 4)])],
  [
    'domain.regions[0].polygon',
    '“r1” crosses itself',
    [1, 1],
    domainOf(plate, [], [ring('0 0, 2 2, 2 0, 0 2')]),
  ],
  ['domain.parts[0].edges', 'edge 4', [0, 0], domainOf(plate, [], [], [{ name: 'a', ring: 0, edges: [4] }])],
] as const;

test.each(faults)('%s: %s, at any scale and place', (field, cause, [x, y], domain) => {
  for (const [scale, shift] of [
    [1, 0],
    [1e-6, 0],
    [0.1, 5e6],
  ]) {
    const error = refusalOf(() => checkDomain(moved(domain, scale, [shift, shift])));
    expect(error.field).toBe(field);
    expect(error.reason).toContain(cause);
    expect((error.place.point![0] - shift) / scale).toBeCloseTo(x, 6);
    expect((error.place.point![1] - shift) / scale).toBeCloseTo(y, 6);
  }
});

test.each([
  ['domain.parts[0].ring', 'only ring 0', domainOf(plate, [], [], [{ name: 'a', ring: 1, edges: [0] }])],
  ['domain.outer[1]', 'must be numbers', domainOf(ring('0 0, NaN 0, 0 1'))],
  ['domain.outer', 'precision', moved(domainOf(square), 1e-6, [5e6, 0])],
  ['domain', '10,000 points', domainOf(plate, [], Array(2500).fill(square))],
])('%s: %s', (field, cause, domain) => {
  expect(refusalOf(() => checkDomain(domain))).toMatchObject({
    field,
    reason: expect.stringContaining(cause),
  });
});

test('random domains are accepted', () => {
  fc.assert(fc.property(randomDomain, checkDomain), { seed: 1, numRuns: 500 });
});
