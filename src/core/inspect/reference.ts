import { energyNorms } from '../data/energy-norm';
import type { Solution } from '../estimators/estimator';
import { gradient, rootOfSquares } from '../fem/calculus';
import { dimension, dubiner } from '../fem/dubiner';
import { coefficientsOf } from '../fem/reference';
import { range, Table } from '../fem/table';
import { InputError } from '../input-error';
import { grouped, limits } from '../limits';
import { once } from '../memo';
import { AffineMap } from '../mesh/affine-map';
import { bisect, type Refinement } from '../mesh/bisect';
import { connect, type Mesh } from '../mesh/mesh';
import { discretize } from '../models/diffusion/discrete-data';
import { lagrange } from '../schemes/lagrange';

/** The distance of u_h from a finer solution. It bounds nothing: that solution has an error too. */
export interface Reference {
  error: number;
  /** On each triangle of u_h's mesh. */
  errors: Float64Array;
  degree: number;
  elements: number;
  dofs: number;
}

/** A richer reference is chosen only if it has at most this many unknowns: a few seconds' work. */
const COMFORTABLE = 250_000;

const countDofs = (mesh: Mesh, degree: number): number =>
  lagrange.countDofs(mesh, { id: 'lagrange', degree });

/** Two degrees more on quartered triangles; where that is too large, one more; then one more on the same mesh. */
function chooseSpace(
  coarse: Mesh,
  degree: number,
): { mesh: Mesh; degree: number } & Pick<Refinement, 'parents'> {
  const all = Int32Array.from(coarse.regions.keys());
  const least = countDofs(coarse, degree + 1);
  if (least > limits.unknowns) {
    const [count, most] = [least, limits.unknowns].map(grouped);
    throw new InputError(
      'adapt.maxDofs',
      `a reference solution needs ${count} unknowns, more than the limit of ${most}; go to an earlier step`,
    );
  }
  if (least < COMFORTABLE) {
    const { triangulation, parents } = bisect(coarse, all, 2);
    const mesh = connect(triangulation);
    const richer = [degree + 2, degree + 1].find((each) => countDofs(mesh, each) <= COMFORTABLE);
    if (richer) return { mesh, parents, degree: richer };
  }
  return { mesh: coarse, parents: all, degree: degree + 1 };
}

/** From a triangle to a part of it. A corner of the part is coded as 3·2ξ + 2η, and the first two as digits to base 7. */
const restriction = once((from: number, corners01: number, corner2: number): Table => {
  const [a, b, c] = [Math.floor(corners01 / 7), corners01 % 7, corner2].map((code) => [
    Math.floor(code / 3) / 2,
    (code % 3) / 2,
  ]);
  const along = (d: number, xi: number, eta: number): number =>
    a[d] + xi * (b[d] - a[d]) + eta * (c[d] - a[d]);
  return Table.fromColumns(
    range(dimension(from)).map((j) =>
      coefficientsOf(from, (xi, eta) => dubiner(from, along(0, xi, eta), along(1, xi, eta))[j]),
    ),
  );
});

export function compareWithReference(solution: Solution): Reference {
  const coarse = solution.data.mesh;
  const { mesh, parents, degree } = chooseSpace(coarse, Math.max(1, solution.u.degree));
  const data = discretize(solution.equation, mesh, degree);
  const difference = gradient(mesh, lagrange.solve(data, { id: 'lagrange', degree }, solution.equation).u);

  const slope = solution.gradient;
  const [nFine, nCoarse] = [dimension(difference.degree), dimension(slope.degree)];
  const map = new AffineMap(coarse);
  const placeOf = (corner: number): number => {
    const x = mesh.vertices[2 * mesh.triangles[corner]];
    const y = mesh.vertices[2 * mesh.triangles[corner] + 1];
    return 3 * Math.round(2 * map.xi(x, y)) + Math.round(2 * map.eta(x, y));
  };
  parents.forEach((parent, child) => {
    map.moveTo(parent);
    const table = restriction(
      slope.degree,
      7 * placeOf(3 * child) + placeOf(3 * child + 1),
      placeOf(3 * child + 2),
    );
    for (let d = 0; d < 2; d++)
      table.addTo(
        difference.coefficients,
        (2 * child + d) * nFine,
        slope.coefficients,
        (2 * parent + d) * nCoarse,
        -1,
      );
  });

  const errors2 = new Float64Array(coarse.nTriangles);
  energyNorms(mesh, data.conductivity, difference).forEach(
    (norm, child) => (errors2[parents[child]] += norm ** 2),
  );
  const errors = errors2.map(Math.sqrt);
  return {
    error: rootOfSquares(errors),
    errors,
    degree,
    elements: mesh.nTriangles,
    dofs: countDofs(mesh, degree),
  };
}
