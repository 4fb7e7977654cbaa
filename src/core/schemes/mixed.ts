import { dimension } from '../fem/dubiner';
import { fluxMass } from '../fem/flux-mass';
import { AffineMap } from '../mesh/affine-map';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { solveHybridized } from './hybridization';
import { postprocess } from './postprocess';
import type { Approximation, Scheme } from './scheme';

/** σ ∈ RT_l and ū ∈ P_l with (K⁻¹σ, v) − (ū, div v) = −⟨g, v·n⟩ and div σ = Π_l f. */
export function solveMixed(data: DiscreteData, degree: number): Approximation {
  const solution = solveHybridized(
    data,
    degree,
    fluxMass(new AffineMap(data.mesh), data.conductivity, degree),
  );
  return { ...solution, u: postprocess(data, solution), isContinuous: false };
}

export const mixed: Scheme = {
  // Those of the flux, on edges and inside, and those of the cell values.
  countDofs: ({ nEdges, nTriangles }, { degree }) =>
    (degree + 1) * (nEdges + degree * nTriangles) + dimension(degree) * nTriangles,
  solve: (data, { degree }) => solveMixed(data, degree),
};
