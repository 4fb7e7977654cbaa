import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conditionOn } from '../../../src/core/data/boundary';
import { dirichletSides } from '../../../src/core/data/dirichlet';
import { rootOfSquares, trace } from '../../../src/core/fem/calculus';
import { dimension } from '../../../src/core/fem/dubiner';
import { legendre } from '../../../src/core/fem/legendre';
import { continuousSpace } from '../../../src/core/fem/space';
import { dot } from '../../../src/core/fem/table';
import { patchDegrees } from '../../../src/core/hp/degrees';
import { HpProblem } from '../../../src/core/hp/problem';
import { segmentOf } from '../../../src/core/mesh/affine-map';
import { next, NONE, previous } from '../../../src/core/mesh/mesh';
import { dg } from '../../../src/core/schemes/dg';
import { penalties } from '../../../src/core/schemes/dg-penalty';
import { dirichletTraces } from '../../../src/core/schemes/dirichlet-traces';
import { lagrange } from '../../../src/core/schemes/lagrange';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { twoDegreeControl } from '../../support/hp-cases';
import { problemWithExactSolution } from '../../support/random-problem';
import { firstMesh, onSquare } from '../../support/scenarios';

const schemes = [
  { id: 'lagrange' },
  ...['symmetric', 'nonsymmetric', 'incomplete'].map((symmetry) => ({ id: 'dg', symmetry })),
];
const neumann = { right: { neumann: 'exact' }, top: { neumann: 'exact' } };

/** The triangles take the degrees of the list in turn. */
function solvedWith(input, list) {
  const scenario = parseScenario(input);
  const plain = firstMesh(scenario);
  const mesh = { ...plain, degrees: Uint8Array.from(plain.regions, (_, k) => list[k % list.length]) };
  const problem = new HpProblem(scenario, { dg, lagrange }[scenario.scheme.id]);
  problem.check(mesh);
  const solution = problem.solve(mesh);
  const assessment = problem.estimate(solution);
  const [estimate, error] = [assessment.indicators, assessment.errors()].map(rootOfSquares);
  return { ...solution, ...assessment, ...assessment.pictures(), scenario, mesh, estimate, error };
}

function expectContinuous(mesh, field) {
  mesh.twins.forEach((twin, side) => {
    if (twin === NONE) return;
    const beyond = trace(field, twin);
    trace(field, side).forEach((c, k) => expect(c).toBeCloseTo((-1) ** k * beyond[k], 10));
  });
}

test('degrees 1 and 3 side by side give the control values', () => {
  expect(twoDegreeControl().filter(({ agrees }) => !agrees)).toEqual([]);
});

test.each(schemes)('with %o, the reconstructions have their identities', (scheme) => {
  const input = onSquare({ exact: 'e^x sin(3y + 1)', boundary: neumann }, { scheme }, 3);
  const { mesh, data, u, fields } = solvedWith(input, [3, 1, 4, 1, 2, 2, 2, 2, 3, 5, 8]);
  const n = dimension(u.degree);
  mesh.degrees.forEach((degree, k) => {
    const beyond = u.coefficients.subarray(k * n + dimension(degree), (k + 1) * n);
    expect(Math.hypot(...beyond)).toBeLessThan(1e-12);
  });
  const patches = patchDegrees(mesh);
  expect(Math.min(...patches)).toBe(2);
  checkFlux(mesh, fields.flux, data, 2);

  const potential = fields.potential ?? u;
  expectContinuous(mesh, potential);
  const traces = dirichletTraces(data, u.degree);
  for (const side of dirichletSides(mesh, data.conditions)) {
    const { x0, y0 } = segmentOf(mesh, side);
    const own = trace(potential, side);
    const [value] = conditionOn(mesh, data.conditions, side).formula.at(x0, y0);
    expect(dot(own, legendre(potential.degree, 0))).toBeCloseTo(value, 10);
    // (g − s_h)′ ⊥ P_m, and g − s_h vanishes at both ends: so g − s_h ⊥ P_(m−1).
    const m = Math.min(...[next(side), previous(side)].map((corner) => patches[mesh.triangles[corner]]));
    for (let k = 0; fields.potential && k < m; k++) expect(own[k]).toBeCloseTo(traces.get(side)[k], 10);
  }
});

test.each(schemes)('with %o, a polynomial of the least degree leaves no estimate', (scheme) => {
  const input = onSquare({ exact: 'x^3 - 2 x y^2 + y', boundary: neumann }, { scheme }, 2);
  expect(solvedWith(input, [3, 6, 4]).estimate).toBeLessThan(1e-9);
  expect(solvedWith(input, [3, 6, 2]).estimate).toBeGreaterThan(1e-3);
});

test.each(schemes)('with %o and a varying K, the flux still balances', (scheme) => {
  const input = onSquare({ data: { K: '1 + x y' }, exact: 'e^x sin(3y)' }, { scheme }, 2);
  const { mesh, data, fields } = solvedWith(input, [1, 4, 2]);
  checkFlux(mesh, fields.flux, data, 1);
});

test('an edge takes the lower degree for its unknowns, and the higher one for its penalty', () => {
  const { mesh, data, scenario } = solvedWith(
    onSquare({ exact: 'x y' }, { scheme: { id: 'dg' } }, 1),
    [2, 4],
  );
  // Four vertices; three edges of degree 2 and two of degree 4; three bubbles.
  expect(lagrange.countDofs(mesh, scenario.scheme)).toBe(4 + 3 + 2 * 3 + 3);
  expect(new Set(continuousSpace(mesh, 4, mesh.degrees).dofs).size).toBe(16 + 1);
  expect(dg.countDofs(mesh, scenario.scheme)).toBe(6 + 15);
  const diagonal = mesh.twins.findIndex((twin) => twin !== NONE);
  expect(penalties(data, scenario.scheme)[diagonal]).toBeCloseTo((10 * 4 ** 2) / Math.SQRT2, 10);
});

test.each(schemes)(
  'with %o and random degrees, lower bound ≤ error ≤ estimate',
  (scheme) => {
    const lists = fc.array(fc.integer({ min: 1, max: 8 }), { minLength: 2, maxLength: 7 });
    let guaranteed = 0;
    const property = fc.property(problemWithExactSolution, lists, (problem, list) => {
      const input = { ...problem, scheme, estimator: { lowerBound: scheme.id === 'lagrange' } };
      const { mesh, data, fields, standing, estimate, error, lowerBound } = solvedWith(input, list);
      checkFlux(mesh, fields.flux, data, Math.min(...list), 1e-7);
      if (standing !== 'guaranteed') return;
      guaranteed++;
      expect(estimate).toBeGreaterThanOrEqual(error);
      expect(lowerBound ?? 0).toBeLessThanOrEqual(error);
    });
    const numRuns = Math.ceil(Number(process.env.PROPERTY_RUNS ?? 12) / 4);
    fc.assert(property, {
      seed: 2015 + schemes.indexOf(scheme),
      numRuns,
      unbiased: true,
      endOnFailure: true,
    });
    expect(guaranteed).toBeGreaterThan(0);
  },
  120_000,
);
