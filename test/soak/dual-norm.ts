// A dual norm from below, by one well-chosen test function. It shares no code with the estimators.
import { AffineMap } from '../../src/core/mesh/affine-map';
import { NONE } from '../../src/core/mesh/mesh';
import { gaussOnTriangle } from '../../src/core/quadrature/gauss';

const SIDES = [0, 1, 2].map((i) => [i, (i + 1) % 3]);

/** The Gauss points of a mesh. Each has the value and gradient of its hat functions, edge bubbles and inner bubble. */
export function pointsOf(mesh, isFreeOnBoundary) {
  const rule = gaussOnTriangle(8);
  const total = rule.weights.reduce((a, b) => a + b);
  const map = new AffineMap(mesh);
  const cornersOf = (triangle) => Array.from(mesh.triangles.subarray(3 * triangle, 3 * triangle + 3));
  const nameOf = (vertices) => vertices.toSorted((a, b) => a - b).join();
  const triangles = Array.from(mesh.regions, (_, triangle) => triangle);
  const held = new Set();
  for (const triangle of isFreeOnBoundary ? [] : triangles)
    for (let side = 0; side < 3; side++) {
      if (mesh.sides[3 * triangle + side] === NONE) continue;
      const ends = cornersOf(triangle).filter((_, corner) => corner !== side);
      for (const vertices of [ends, [ends[0]], [ends[1]]]) held.add(nameOf(vertices));
    }
  return triangles.flatMap((triangle) => {
    const { xXi, xEta, yXi, yEta, det } = map.moveTo(triangle);
    const slopes = [
      [yXi - yEta, xEta - xXi],
      [yEta, -xEta],
      [-yXi, xXi],
    ].map((slope) => slope.map((entry) => entry / det));
    const corners = cornersOf(triangle);
    const products = [[0], [1], [2], ...SIDES, [0, 1, 2]]
      .map((factors) => ({ factors, name: nameOf(factors.map((i) => corners[i])) }))
      .filter(({ name }) => !held.has(name));
    return Array.from(rule.xi, (xi, q) => {
      const eta = rule.eta[q];
      const hats = [1 - xi - eta, xi, eta];
      const functions = products.map(({ factors, name }) => {
        const value = factors.reduce((product, i) => product * hats[i], 1);
        const slope = [0, 1].map((d) =>
          factors.reduce((sum, i) => sum + (value / hats[i]) * slopes[i][d], 0),
        );
        return { name, value, slope };
      });
      const weight = (rule.weights[q] / total) * (det / 2);
      return { triangle, xi, eta, x: map.x(xi, eta), y: map.y(xi, eta), weight, functions };
    });
  });
}

const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/**
 * For R(φ) = ∫ source φ − flux·∇φ, given at each point: φ = Σ R(φ_i) φ_i / a(φ_i, φ_i) at each point, and R(φ).
 * `density` is the integrand of a(φ, φ) at a point.
 */
export function witnessOf(points, residuals, density) {
  const [loads, squares] = [new Map(), new Map()];
  const add = (sums, name, term) => sums.set(name, (sums.get(name) ?? 0) + term);
  points.forEach(({ weight, functions }, k) => {
    const { source, flux } = residuals[k];
    for (const each of functions) {
      add(loads, each.name, weight * (source * each.value - dot(flux, each.slope)));
      add(squares, each.name, weight * density(each, k));
    }
  });
  const phi = points.map(({ functions }) => {
    const sum = (part) =>
      functions.reduce((all, each) => all + (loads.get(each.name) / squares.get(each.name)) * part(each), 0);
    return { value: sum(({ value }) => value), slope: [0, 1].map((d) => sum(({ slope }) => slope[d])) };
  });
  return { phi, residual: [...loads].reduce((sum, [name, load]) => sum + load ** 2 / squares.get(name), 0) };
}
