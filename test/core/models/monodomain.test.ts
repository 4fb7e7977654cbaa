import { describe, expect, test } from 'vitest';
import { residualMoments } from '../../../src/core/data/residual';
import { addForm, assembleLoad } from '../../../src/core/fem/assemble';
import { gradient } from '../../../src/core/fem/calculus';
import { blend } from '../../../src/core/fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../../src/core/fem/raviart-thomas';
import { dot } from '../../../src/core/fem/table';
import { transfer } from '../../../src/core/fem/transfer';
import { overlay, refine } from '../../../src/core/mesh/forest';
import { cubic } from '../../../src/core/models/monodomain/equation';
import { atGaussPoints } from '../../../src/core/models/monodomain/sampling';
import { Tissue } from '../../../src/core/models/monodomain/tissue';
import { gauss } from '../../../src/core/quadrature/gauss';
import { solveDefinite } from '../../../src/core/schemes/solve';
import { rectangle } from '../../../src/lessons/shapes';
import { checkFlux } from '../../support/check-flux';
import { frontTerms, heart, setUp, travellingFront, uniformBeat } from '../../support/heart-cases';
import { refusalOfRun, reportOf } from '../../support/scenarios';

const short = { end: 1, step: 1 };
const interval = { from: 0, to: 1, length: 1 };
const drawn = {
  domain: {
    holes: [rectangle(-0.2, -0.2, 0.2, 0.2)],
    regions: [{ name: 'scar', polygon: rectangle(0.4, -1, 1, -0.4) }],
  },
  mesh: { kind: 'delaunay', size: 0.8 },
};
const stimulus = (data) => ({ sites: [{ kind: 'stimulus', at: [-0.5, 0.5], data }] });

test.each([1, 3])('a uniform beat has its control values with degree %i', async (degree) => {
  const { steps, standing } = await reportOf(uniformBeat({ end: 10, step: 0.1 }, 1, { scheme: { degree } }));
  expect(standing).toBe('guaranteed');
  expect(steps[0].probes[0]).toBeCloseTo(0.3010593897, 10);
  expect(steps.at(-1).probes[0]).toBeCloseTo(0.5585241769, 10);
  expect(steps.at(-1).components.flux).toBeLessThan(1e-12);
});

test('a travelling front has its control values', () => {
  expect(frontTerms(travellingFront(16, 0.5)).map((term) => term.toPrecision(3))).toEqual([
    '0.0701',
    '0.0288',
  ]);
});

describe.each(['interpolated', 'integrated'])('with the %s current', (current) => {
  test.each([1, 2, 4])(
    'every iterate of degree %i has a balanced flux, and they converge quadratically',
    (degree) => {
      const model = {
        data: { K: [0.02, 0.01, 0.03], initial: '0.5 + x y/2', recovery: 'x^2/20', f: 't x/10' },
        regions: { scar: { K: 0.001, threshold: 0.6, growth: 0.1 } },
        boundary: { left: { dirichlet: 0.2 }, top: { neumann: 'x/50' } },
        options: { current },
        ...stimulus({ radius: 0.8 }),
      };
      const { problem, mesh } = setUp(heart(model, short, 1, { ...drawn, scheme: { degree } }));
      const { system, iterates } = problem.iterate(problem.start(mesh).state, mesh, interval);
      const measures = [];
      for (const iterate of iterates) {
        const { sigma, source } = iterate.estimates();
        checkFlux(
          mesh,
          fluxAsPolynomial(mesh, sigma),
          { source, inflows: system.data.inflows },
          degree,
          1e-10,
        );
        if (measures.push(iterate.measure) === 8 || iterate.measure < 1e-7) break;
      }
      expect(measures.length).toBeGreaterThan(2);
      expect(measures.at(-1)).toBeLessThan(measures.at(-2) ** 1.7);
    },
  );
});

/** A lower bound on the dual norm of the first equation's residual over a step of length 1, from cubic test functions. */
function residualNorm(equation, before, after) {
  const mesh = overlay(after.mesh, before.mesh);
  const { space, conductivity, stiffness, points } = new Tissue(equation, mesh, 3);
  const { functions } = space.basis;
  const means = functions.flatMap((psi) => functions.map((other) => dot(psi, other)));
  addForm(stiffness, space, (triangle, block) =>
    block.set(means.map((mean) => mean * points.areas[triangle])),
  );
  const [ends, sampling] = [[before, after], atGaussPoints(3)];
  const [v, w] = ['v', 'w'].map((id) => ends.map((end) => transfer(end[id], end.mesh, mesh)));
  const padding = { degree: 3, components: 1, coefficients: new Float64Array(10 * mesh.nTriangles) };
  const squares = gauss(4).points.map((s) => {
    const [vNow, wNow] = [v, w].map(([old, fresh]) => blend([1 - s, old], [s, fresh], [0, padding]));
    const ionic = sampling.polynomialOf(
      sampling.valuesOf(vNow).map((value) => cubic(equation.kinetics[0], value)),
    );
    const source = blend([1, v[0]], [-1, v[1]], [-1, ionic], [-1, wNow]);
    const flux = conductivity.fluxOf(gradient(mesh, vNow));
    const load = assembleLoad(space, residualMoments(mesh, { source, flux, inflows: new Map() }, 3));
    return dot(load, solveDefinite(stiffness, load, space.points));
  });
  return Math.sqrt(dot(squares, gauss(4).weights));
}

test.each([
  ['the same mesh', [0, 1, 2, 3, 8, 9]],
  ['a mesh that is partly coarser and partly finer', [12, 13, 17]],
])('after one Newton iteration onto %s, the bound is above the residual and near it', (_, marked) => {
  const model = { data: { K: 0.3, initial: '0.5 + sin(3x + 2y)/2', recovery: 'y/10' } };
  const { problem, mesh } = setUp(heart(model, short, 3));
  const [from, to] = [[0, 1, 2, 3, 8, 9], marked].map((each) => refine(mesh, each, 2));
  const { state } = problem.start(from);
  const {
    system,
    iterates: [first],
  } = problem.iterate(state, to, interval);
  const { flux, current } = first.estimates().components;
  const ratio =
    Math.hypot(flux, current) / residualNorm(system.tissue.equation, state, { ...first.reached, mesh: to });
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(3);
});

test('with a derived current, degree 2 converges at second order in space', async () => {
  const model = { data: { K: 0.1, growth: 0 }, exact: 'sin(x + y/2)/2' };
  const [coarse, fine] = await Promise.all(
    [2, 4].map(async (n) => (await reportOf(heart(model, short, n, { scheme: { degree: 2 } }))).steps[0]),
  );
  expect(coarse.readings['potential-error'] / fine.readings['potential-error']).toBeGreaterThan(3.5);
  expect(coarse.estimate / fine.estimate).toBeGreaterThan(3.5);
});

test('steps end where a stimulus switches, and only a strong one fires the tissue', async () => {
  const runWith = (strength) =>
    reportOf(
      heart(
        { data: { K: 0.01 }, ...stimulus({ radius: 0.8, time: 1, duration: 2.5, strength }) },
        { end: 12, step: 2 },
        4,
      ),
    );
  const [weak, strong] = [await runWith(0.05), await runWith(0.3)];
  expect(strong.steps.slice(0, 3).map(({ time }) => time)).toEqual([1, 3, 3.5]);
  expect(strong.steps[0].estimate).toBe(0);
  expect(weak.steps.at(-1).readings.excited).toBe(0);
  expect(strong.steps.at(-1).readings.excited).toBeGreaterThan(0.3);
});

test('the mesh follows a front, refining ahead and coarsening behind', async () => {
  const adapt = { marking: 'doerfler', tolerance: 0.05, maxDofs: 200, maxSteps: 3 };
  const input = heart(
    { data: { K: 0.02, growth: 0, initial: '1/(1 + exp(5x))' } },
    { end: 24, step: 2, shortest: 2, longest: 2 },
    2,
    { adapt, nonlinear: {} },
  );
  const { steps, standing } = await reportOf(input);
  expect(standing).toBe('guaranteed');
  expect(steps[1].elements).toBeGreaterThan(4 * 8);
  expect(steps.at(-1).elements).toBeLessThan(steps[1].elements / 2);
});

test('a step that is too long for Newton’s method is halved, and at the limit the run names the time', async () => {
  const input = (shortest) =>
    heart({ data: { initial: 0.4 } }, { end: 8, step: 8, shortest }, 1, {
      nonlinear: { stopping: 'classical', maxIterations: 5 },
    });
  const run = await reportOf(input(0.1));
  expect([run.stopped, run.steps[0].attempts[0].verdict]).toEqual(['end', 'diverged']);
  expect((await reportOf(input(8))).message).toMatch(/^At t = 0.*Newton/);
});

test.each([
  [{ left: { dirichlet: 'y^2' } }, /fixed potentials/],
  [{ left: { neumann: 't' } }, /boundary current/],
])('%j makes the bound conditional', async (boundary, caveat) => {
  const run = await reportOf(heart({ data: {}, boundary }, short, 1));
  expect([run.standing, run.caveats.join()]).toEqual(['conditional', expect.stringMatching(caveat)]);
});

test.each([
  [{ data: { threshold: 1 } }, 'model.data.threshold'],
  [{ data: { rate: 'x' } }, 'model.data.rate'],
  [{ data: { K: '1 + t' } }, 'model.data.K'],
  [{ exact: 'x t' }, 'model.data.f'],
  [stimulus({ radius: 0 }), 'model.sites[0].data.radius'],
])('%j is refused', async (model, field) => {
  expect((await refusalOfRun(heart(model, short, 1))).field).toBe(field);
});
