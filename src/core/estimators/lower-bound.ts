import type { Conductivity } from '../data/conductivity';
import { energyNorms } from '../data/energy-norm';
import { gradient, rootOfSquares } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import { zeroField } from '../fem/piecewise-polynomial';
import { dot } from '../fem/table';
import { triangleOf, type Mesh } from '../mesh/mesh';
import { PatchProblem } from './patch-problem';
import { residualMoments, type Residual } from '../data/residual';

/**
 * For any conforming ρ that is zero on the Dirichlet sides, R(ρ) = (K∇(u − u_h), ∇ρ) ≤ error · ‖K^½∇ρ‖.
 * Here ρ = Σ_a ρ_a, where ρ_a lifts the residual on the patch of a in polynomials of the given degree.
 * The residual's data must be projected on that degree at least, its flux on one less or not at all.
 */
export function lowerBound(
  mesh: Mesh,
  conductivity: Conductivity,
  residual: Residual,
  degree: number,
): number {
  const n = dimension(degree);
  const functional = residualMoments(mesh, residual, degree);
  const patch = new PatchProblem(mesh, { conductivity, isZeroOn: (side) => !residual.inflows.has(side) });
  const lifting = zeroField(mesh.nTriangles, degree);
  const { fan } = patch;
  fan.forEachVertex((vertex) => {
    patch.moveTo(vertex, degree);
    for (let i = 0; i < fan.size; i++) {
      const corner = fan.corners[i];
      patch.bases[corner % 3].basis.moments.addTo(
        patch.local,
        i * patch.width,
        functional,
        triangleOf(corner) * n,
      );
    }
    patch.solve();
    patch.addSolutionTo(lifting.coefficients, n);
  });
  const norm = rootOfSquares(energyNorms(mesh, conductivity, gradient(mesh, lifting)));
  return norm > 0 ? Math.abs(dot(functional, lifting.coefficients)) / norm : 0;
}
