import { expect, test } from 'vitest';
import { withScheme } from '../../src/scenario/edit';
import { openingScenario as base } from '../../src/scenario/opening';
import { parseScenario } from '../../src/scenario/schema';
import { labelsOf } from '../../src/ui/compare/differences';
import { matchedIndex, matchingOf } from '../../src/ui/compare/matching';
import { offersFor } from '../../src/ui/compare/offers';

const changed = (changes) => parseScenario({ ...base, ...changes });
const uniform = changed({ adapt: { ...base.adapt, marking: 'uniform' } });
const interval = parseScenario({ version: 1, domain: { interval: [0, 1] }, model: { id: 'diffusion' } });
const holed = changed({
  domain: {
    ...base.domain,
    holes: [
      [
        [0.2, 0.2],
        [0.4, 0.2],
        [0.2, 0.4],
      ],
    ],
  },
});

test('runs are labelled by what differs, and by nothing else', () => {
  expect(labelsOf([base, withScheme(base, { degree: 2 }), uniform])).toEqual([
    'degree 1 · Dörfler marking, θ = 0.5',
    'degree 2 · Dörfler marking, θ = 0.5',
    'degree 1 · uniform refinement',
  ]);
  expect(labelsOf([base, holed, base])).toEqual(['domain 1', 'domain 2', 'domain 1']);
  expect(labelsOf([base, changed({ title: 'Another' })])).toEqual(['same settings', 'same settings']);
});

test('methods for one problem are matched by cost, and other runs by step', () => {
  expect(matchingOf([base, uniform])).toBe('unknowns');
  expect(matchingOf([uniform, withScheme(uniform, { id: 'dg' })])).toBe('step');
  expect(matchingOf([base, holed])).toBe('step');
  const [slow, fast] = [
    [10, 14, 22, 50, 900],
    [10, 40, 160],
  ].map((run) => run.map((dofs) => ({ dofs })));
  expect(slow.map((_, i) => matchedIndex('unknowns', slow, i, fast))).toEqual([0, 0, 1, 1, 2]);
  expect(slow.map((_, i) => matchedIndex('step', slow, i, fast))).toEqual([0, 1, 2, 2, 2]);
  expect(matchedIndex('unknowns', slow, 2, [])).toBe(-1);
});

test('every offer, and every offer from there, is a complete scenario that differs', () => {
  const offered = (from) =>
    Object.values(offersFor(from))
      .flat()
      .map(({ scenario }) => scenario);
  for (const from of [base, interval, ...offered(base)]) {
    for (const scenario of offered(from)) {
      expect(parseScenario(scenario)).toEqual(scenario);
      expect(new Set(labelsOf([from, scenario])).size).toBe(2);
    }
  }
});
