// For nonconforming elements each edge has test functions of its own, and the correction is their residual.
import { dimension } from '../../fem/dubiner';
import { zeroMoments, type SideMoments } from '../../fem/flux-from-moments';
import { momentBasis } from '../../fem/nonconforming-space';
import { barycentric, coefficientsOf } from '../../fem/reference';
import { range, Table } from '../../fem/table';
import type { Mesh } from '../../mesh/mesh';
import type { Correction } from './averaged-flux';

/** `tests` has a function of the scheme's degree for each moment of each side. */
function tested(mesh: Mesh, residual: Float64Array, degree: number, tests: Float64Array[]): SideMoments {
  const moments = zeroMoments(mesh, tests.length / 3 - 1);
  const table = new Table(tests);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++)
    table.addTo(moments.values, triangle * tests.length, residual, triangle * dimension(degree));
  return moments;
}

/** Variant (b), for odd degrees: all moments up to p − 1. */
export const momentCorrection: Correction = ({ mesh }, residual, degree) =>
  tested(mesh, residual, degree, momentBasis(degree).functions.slice(0, 3 * degree));

/**
 * Variants (c) and (d): a constant normal flux on each edge. For Fortin–Soulie, the three 6 λ_a λ_b add up to 1 plus
 * the bubble. The correction is taken in RT_(p−1), not RT₀, so that it leaves the inner moments of σ̃ alone.
 */
export const totalCorrection: Correction = ({ mesh }, residual, degree) => {
  const test = (side: number): Float64Array =>
    degree === 2
      ? coefficientsOf(2, (xi, eta) =>
          barycentric(xi, eta).reduce((all, hat, i) => (i === side ? all : all * hat), 6),
        )
      : momentBasis(degree).functions[side * degree];
  const higher = range(degree - 1).map(() => new Float64Array(dimension(degree)));
  return tested(
    mesh,
    residual,
    degree,
    range(3).flatMap((side) => [test(side), ...higher]),
  );
};
