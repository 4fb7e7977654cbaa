// Potentials onto a mesh: from the initial formula, or from a polynomial that may jump.
import { interpolateDirichletData } from '../../data/dirichlet';
import { project, type Projection } from '../../data/projection';
import { normsOf } from '../../fem/calculus';
import { hierarchicalBasis } from '../../fem/hierarchical-basis';
import { nodalValuesTable } from '../../fem/nodal-basis';
import { blend, zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial, type Space } from '../../fem/space';
import { Table } from '../../fem/table';
import { invert } from '../../linalg/invert';
import { once } from '../../memo';
import { AffineMap } from '../../mesh/affine-map';
import { boundaryFormulas } from '../../time/step-data';
import { setTime } from '../../time/time-rule';
import { atNodes } from './sampling';
import type { Tissue } from './tissue';

const analysisTable = once((degree: number) =>
  Table.fromColumns(invert(hierarchicalBasis(degree).functions)),
);

/** Those of a continuous function. Where it jumps, the triangles' coefficients are averaged. */
export function unknownsOf(
  { mesh, basis, nDofs, dofs, signs }: Space,
  { coefficients }: PiecewisePolynomial,
): Float64Array {
  const [local, sums, counts] = [dofs.length, nDofs, nDofs].map((size) => new Float64Array(size));
  analysisTable(basis.degree).applyToEach(local, coefficients, mesh.nTriangles);
  dofs.forEach((dof, at) => {
    sums[dof] += signs[at] * local[at];
    counts[dof]++;
  });
  return sums.map((sum, dof) => sum / counts[dof]);
}

export function withFixedPotentials(
  { equation, space }: Tissue,
  unknowns: Float64Array,
  time: number,
): Map<number, number> {
  setTime(boundaryFormulas(equation, true), time);
  const fixed = interpolateDirichletData(space, equation.conditions);
  for (const [dof, value] of fixed) unknowns[dof] = value;
  return fixed;
}

function interpolant({ equation, mesh, space }: Tissue): PiecewisePolynomial {
  const nodes = atNodes(space.basis.degree);
  // The second and the third hat function are ξ and η.
  const [, xi, eta] = hierarchicalBasis(1).functions.map((hat) =>
    nodalValuesTable(1, space.basis.degree).times(hat),
  );
  const values = new Float64Array(nodes.n * mesh.nTriangles);
  const [map, x, y] = [new AffineMap(mesh), new Float64Array(nodes.n), new Float64Array(nodes.n)];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    map.moveTo(triangle);
    for (let q = 0; q < nodes.n; q++) [x[q], y[q]] = [map.x(xi[q], eta[q]), map.y(xi[q], eta[q])];
    const [sampled] = equation.initial[mesh.regions[triangle]].sample(x, y, nodes.n);
    values.set(sampled.subarray(0, nodes.n), nodes.n * triangle);
  }
  return nodes.polynomialOf(values);
}

export interface Start {
  v: PiecewisePolynomial;
  w: PiecewisePolynomial;
  /** (‖v₀ − v_h‖² + α ‖w₀ − w_h‖²)^½ on each triangle, with α = λ/a, or 1 where a = 0. */
  misses: Float64Array;
  caveats: string[];
}

/** v is interpolated. w has no derivatives in space, so it may jump, and is projected. */
export function startOn(tissue: Tissue): Start {
  const { equation, mesh, space, points } = tissue;
  const { degree } = space.basis;
  const unknowns = unknownsOf(space, interpolant(tissue));
  withFixedPotentials(tissue, unknowns, 0);
  const v = asPolynomial(space, unknowns);
  const [potential, recovery] = [equation.initial, equation.initialRecovery].map((formulas) =>
    project(mesh, formulas, degree),
  );
  const left = ({ remainders2 }: Projection, triangle: number): number =>
    points.areas[triangle] * (remainders2?.[triangle] ?? 0);
  const misses = normsOf(mesh, blend([1, potential], [-1, v])).map((seen, triangle) => {
    const { rate, growth } = equation.kinetics[mesh.regions[triangle]];
    return Math.sqrt(
      seen ** 2 + left(potential, triangle) + (growth > 0 ? rate / growth : 1) * left(recovery, triangle),
    );
  });
  const caveats = [
    ...potential.doubts.caveats('The initial potential'),
    ...recovery.doubts.caveats('The initial recovery'),
  ];
  return { v, w: blend([1, zeroField(mesh.nTriangles, degree)], [1, recovery]), misses, caveats };
}
