import { expect, test } from 'vitest';
import { gradient, trace } from '../../../src/core/fem/calculus';
import { fluxAsPolynomial } from '../../../src/core/fem/raviart-thomas';
import { NONE } from '../../../src/core/mesh/mesh';
import { firstStep, onSquare, refusalOfRun, reportOf, slopeOf } from '../../support/scenarios';
import { acuteMesh, checkerboard, solved } from '../../support/volume-controls';

const fluxes = ['mixed', 'two-point', 'diamond'];
const cells = (model, scheme, rest = {}) =>
  onSquare(
    { id: 'convection', ...model },
    { mesh: acuteMesh(), scheme: { id: 'fv-cell', ...scheme }, ...rest },
  );
const open = { left: { inflow: 'exact' }, right: { neumann: 'exact' } };
const largest = (values) => Math.max(...values.map(Math.abs));

test.each(fluxes)('with the %s flux, what is produced decays or leaves, and −K∇u_h is the flux', (flux) => {
  const model = {
    data: { K: [0.02, 0.002, 0.02], w: ['1 + y', 'x y'], r: 2, f: 3 },
    boundary: { left: { inflow: '-y' }, right: { neumann: 0.25 } },
  };
  const solution = solved(cells(model, { flux }));
  const { mesh, conductivity } = solution.data;
  const [F, W, p] = [solution.flux, solution.convectiveFlux, solution.cellValues].map((f) => f.coefficients);
  const total = (values, part) =>
    values.reduce((sum, value, side) => sum + (mesh.sides[side] === part ? value : 0), 0);
  expect(total(F, 2)).toBeCloseTo(-0.25, 13);
  expect(total(F, 4) + total(W, 4)).toBeCloseTo(-0.5, 13);
  expect(largest(F.map((f, side) => (mesh.twins[side] === NONE ? 0 : f + F[mesh.twins[side]])))).toBe(0);
  expect(largest(W.map((w, side) => (mesh.twins[side] === NONE ? 0 : w + W[mesh.twins[side]])))).toBe(0);
  p.forEach((value, k) => {
    const [[ax, ay], [bx, by], [cx, cy]] = [0, 1, 2].map((i) =>
      mesh.vertices.slice(2 * mesh.triangles[3 * k + i]),
    );
    const area = ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
    const outflow = [0, 1, 2].reduce((sum, i) => sum + F[3 * k + i] + W[3 * k + i], 0);
    expect(outflow).toBeCloseTo(area * (3 - 2 * value), 13);
  });
  const own = conductivity.fluxOf(gradient(mesh, solution.u)).coefficients;
  expect(largest(fluxAsPolynomial(mesh, solution.flux).coefficients.map((c, i) => c - own[i]))).toBeLessThan(
    1e-12,
  );
});

test.each(fluxes)(
  'the %s flux is exact for an affine solution, and for a constant in any flow',
  async (flux) => {
    const affine = { data: { K: 3 }, exact: '1 + 2 x - y', boundary: open };
    const level = { data: { K: 0.01, w: ['1 + y', 'x'], r: 2 }, exact: '4', boundary: open };
    expect((await firstStep(cells(affine, { flux }))).estimate).toBeLessThan(1e-12);
    const { error, standing } = await firstStep(cells(level, { flux }));
    expect(error).toBeLessThan(1e-12);
    expect(standing).toBe('guaranteed');
  },
);

test.each(fluxes)('with the %s flux, error and bound fall like h', async (flux) => {
  const model = { data: { K: 1, w: ['1 + y', 'x y'], r: 2 }, exact: 'sin(2 x + 1) exp(y)', boundary: open };
  const adapt = { marking: 'uniform', refinement: 'red-green-blue', maxSteps: 3 };
  const steps = (await reportOf(cells(model, { flux }, { adapt }))).steps.slice(1);
  expect(slopeOf(steps)).toBeCloseTo(-0.5, 1);
  expect(slopeOf(steps, (step) => step.estimate)).toBeLessThan(-0.45);
  expect(steps[1].estimate / steps[1].error).toBeLessThan(1.6);
});

test('without source and flow, two-point volumes are the Crouzeix–Raviart solution', () => {
  const { u, data } = solved(checkerboard(5, 1));
  expect(largest(u.coefficients.filter((_, j) => j % 6 > 2))).toBeLessThan(1e-12);
  const jumps = [...data.mesh.twins].map((twin, side) =>
    twin === NONE ? 0 : trace(u, side)[0] - trace(u, twin)[0],
  );
  expect(largest(jumps)).toBeLessThan(1e-12);
});

test('upwinded two-point values stay between the boundary values, and centred ones do not', () => {
  const model = { data: { K: 1e-3, w: [1, 0.4], f: 0 }, boundary: { default: { dirichlet: 'y (1 - x)' } } };
  const beyond = (convection) =>
    largest(
      solved(cells(model, { flux: 'two-point', convection })).cellValues.coefficients.map((p) => p - 0.5),
    ) > 0.5;
  expect(['weighted', 'upwind', 'centred'].map(beyond)).toEqual([false, false, true]);
});

test('the weighted flux is the centred one while diffusion dominates', () => {
  const model = { data: { K: 1, w: [1, 0.4], f: 1 } };
  const [weighted, centred, upwind] = ['weighted', 'centred', 'upwind'].map(
    (convection) => solved(cells(model, { convection })).cellValues,
  );
  expect(weighted).toEqual(centred);
  expect(weighted).not.toEqual(upwind);
});

test.each([
  [{}, { mesh: { kind: 'grid', nx: 2, ny: 2 } }, /no distance to divide by/],
  [{ K: [1, 0.9, 1] }, {}, /too obtuse/],
])('two-point fluxes are refused where the mesh does not admit them: %j %j', async (data, rest, reason) => {
  const refusal = await refusalOfRun(cells({ data: { ...data, f: 1 } }, { flux: 'two-point' }, rest));
  expect(refusal.field).toBe('scheme.flux');
  expect(refusal.message).toMatch(reason);
});

test.each(fluxes)('with the %s flux, a problem without a unique solution is refused', async (flux) => {
  const model = { data: { f: 1 }, boundary: { default: { neumann: 0 } } };
  expect((await refusalOfRun(cells(model, { flux }))).field).toBe('model.boundary');
});
