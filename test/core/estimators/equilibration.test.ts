import { expect, test } from 'vitest';
import { Equilibration } from '../../../src/core/estimators/equilibration';
import { gradient } from '../../../src/core/fem/calculus';
import { legendre } from '../../../src/core/fem/legendre';
import { valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../../src/core/fem/raviart-thomas';
import { barycentric, hatGradients } from '../../../src/core/fem/reference';
import { dot, range } from '../../../src/core/fem/table';
import { invert } from '../../../src/core/linalg/invert';
import { AffineMap, pointOnSide, segmentOf } from '../../../src/core/mesh/affine-map';
import { NONE } from '../../../src/core/mesh/mesh';
import { discretize } from '../../../src/core/models/diffusion/discrete-data';
import { compileEquation } from '../../../src/core/models/diffusion/equation';
import { lagrange } from '../../../src/core/schemes/lagrange';
import { gauss, gaussOnTriangle } from '../../../src/core/quadrature/gauss';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { firstMesh, onSquare } from '../../support/scenarios';

function solved(degree) {
  const model = {
    data: { K: [2, 0.7, 1], f: 'sin(3x + y)' },
    regions: { half: { K: 30 } },
    boundary: { top: { neumann: 'cos(2x)' }, right: { neumann: 'y^3' }, default: { dirichlet: 'x - y^2' } },
  };
  const domain = {
    regions: [
      {
        name: 'half',
        polygon: rectangle(0.5, 0, 1, 1),
      },
    ],
  };
  const scenario = parseScenario(onSquare(model, { domain, scheme: { degree } }, 2));
  const data = discretize(compileEquation(scenario), firstMesh(scenario), degree);
  const { u } = lagrange.solve(data, scenario.scheme);
  const residual = { ...data, flux: data.conductivity.fluxOf(gradient(data.mesh, u)) };
  const equilibration = (keeps) =>
    new Equilibration(data.mesh, data.conductivity, (side) => data.inflows.has(side), keeps);
  return { ...data, residual, equilibration };
}

const exponents = (degree) =>
  range(degree + 1).flatMap((total) => range(total + 1).map((j) => [total - j, j]));
const power = (x, n) => (n < 0 ? 0 : x ** n);

/** σx, σy and div σ of the monomial basis of RT_p. */
function monomialFluxes(degree, x, y) {
  return exponents(degree).flatMap(([i, j]) => {
    const m = x ** i * y ** j;
    const own = [
      [m, 0, i * power(x, i - 1) * y ** j],
      [0, m, j * x ** i * power(y, j - 1)],
    ];
    return i + j < degree ? own : [...own, [x * m, y * m, (degree + 2) * m]];
  });
}

/** The textbook patch problem, with a multiplier for each constraint. Returns σ_a as a function. */
function saddlePointFlux({ mesh, conductivity, residual }, vertex, degree) {
  const corners = range(mesh.triangles.length).filter((corner) => mesh.triangles[corner] === vertex);
  const triangles = corners.map((corner) => Math.floor(corner / 3));
  const [n, map] = [(degree + 1) * (degree + 3), new AffineMap(mesh)];
  const size = n * corners.length;
  const basisAt = (k, xi, eta) =>
    monomialFluxes(
      degree,
      2 * (map.moveTo(triangles[k]).x(xi, eta) - map.x(0.3, 0.3)),
      2 * (map.y(xi, eta) - map.y(0.3, 0.3)),
    );
  const mass = range(size).map(() => new Float64Array(size));
  const load = new Float64Array(size);
  const [edgeConditions, balances] = [[], []];
  let isFloating = true;

  corners.forEach((corner, k) => {
    const triangle = triangles[k];
    const [xx, xy, yy] = conductivity.table.subarray(conductivity.at(triangle));
    const weighted = (a, b) =>
      (yy * a[0] * b[0] - xy * (a[0] * b[1] + a[1] * b[0]) + xx * a[1] * b[1]) / (xx * yy - xy * xy);
    const own = exponents(degree).map(() => ({ row: new Float64Array(size), value: 0 }));
    const rule = gaussOnTriangle(degree + 3);
    rule.weights.forEach((weight, q) => {
      const point = [rule.xi[q], rule.eta[q]];
      const [basis, hat] = [basisAt(k, ...point), barycentric(...point)[corner % 3]];
      const tau = [0, 1].map((d) => valueAt(residual.flux, triangle, ...point, d));
      const slope = [map.dx(...hatGradients[corner % 3]), map.dy(...hatGradients[corner % 3])];
      basis.forEach((a, i) => {
        load[k * n + i] += weight * map.det * hat * weighted(a, tau);
        basis.forEach((b, j) => (mass[k * n + i][k * n + j] += weight * map.det * weighted(a, b)));
      });
      exponents(degree).forEach(([i, j], m) => {
        const test = weight * point[0] ** i * point[1] ** j;
        own[m].value += test * (hat * valueAt(residual.source, triangle, ...point) + dot(slope, tau));
        basis.forEach((a, l) => (own[m].row[k * n + l] += test * 2 * a[2]));
      });
    });
    balances.push(...own);

    for (const side of range(3).map((i) => 3 * triangle + i)) {
      const [twin, inflow, { nx, ny }] = [
        mesh.twins[side],
        residual.inflows.get(side),
        segmentOf(mesh, side),
      ];
      const isThrough = side !== corner;
      if (isThrough && twin === NONE && !inflow) isFloating = false;
      if (isThrough && (twin === NONE ? !inflow : twin < side)) continue;
      for (const m of range(degree + 1)) {
        const condition = { row: new Float64Array(size), value: 0 };
        gauss(degree + 3).points.forEach((s, q) => {
          const test = gauss(degree + 3).weights[q] * s ** m;
          const add = (l, point, sign) =>
            basisAt(l, ...point).forEach(
              (a, i) => (condition.row[l * n + i] += sign * test * (a[0] * nx + a[1] * ny)),
            );
          add(k, pointOnSide(side % 3, s), 1);
          if (isThrough && twin !== NONE)
            add(triangles.indexOf(Math.floor(twin / 3)), pointOnSide(twin % 3, 1 - s), -1);
          if (inflow)
            condition.value -=
              test *
              barycentric(...pointOnSide(side % 3, s))[corner % 3] *
              dot(inflow.coefficients, legendre(degree + 1, s));
        });
        edgeConditions.push(condition);
      }
    }
  });

  // Where no flux can leave, one balance follows from the others.
  const conditions = [...edgeConditions, ...balances.slice(Number(isFloating))];
  const matrix = [
    ...mass.map((row, i) => [...row, ...conditions.map((condition) => condition.row[i])]),
    ...conditions.map(({ row }) => [...row, ...conditions.map(() => 0)]),
  ];
  const right = [...load, ...conditions.map(({ value }) => value)];
  const solution = invert(matrix).map((row) => dot(row, right));
  return (triangle, xi, eta, d) => {
    const k = triangles.indexOf(triangle);
    return k < 0 ? 0 : basisAt(k, xi, eta).reduce((sum, a, i) => sum + solution[k * n + i] * a[d], 0);
  };
}

test.each([1, 2, 3])(
  'the stream function gives the flux of the saddle-point problem on every patch, degree %d',
  (degree) => {
    const problem = solved(degree);
    const { mesh, residual } = problem;
    for (const vertex of range(mesh.nVertices)) {
      const sum = problem.equilibration().sumOver([vertex], residual, degree);
      const [ours, textbook] = [fluxAsPolynomial(mesh, sum), saddlePointFlux(problem, vertex, degree)];
      for (const triangle of range(mesh.nTriangles)) {
        for (const d of [0, 1])
          expect(valueAt(ours, triangle, 0.2, 0.5, d)).toBeCloseTo(textbook(triangle, 0.2, 0.5, d), 7);
      }
    }
  },
);

test('kept factors give the same flux, each time', () => {
  const { residual, equilibration } = solved(3);
  const [fresh, keeping] = [equilibration(false).reconstruct(residual, 3), equilibration(true)];
  expect(keeping.reconstruct(residual, 3)).toEqual(fresh);
  expect(keeping.reconstruct(residual, 3)).toEqual(fresh);
});

test('patches of different degrees add up to a flux that balances to the least of them', () => {
  const { mesh, residual, equilibration } = solved(3);
  const degrees = range(mesh.nVertices).map((vertex) => 1 + (vertex % 3));
  checkFlux(mesh, fluxAsPolynomial(mesh, equilibration().reconstruct(residual, 3, degrees)), residual, 1);
});
