// ‖ℓ‖₋₁ = sup ℓ(v)/‖K^½∇v‖ over the v that vanish on the Dirichlet sides. It is the energy of the solution of a Poisson
// problem: finite elements approach it from below, and a balanced flux from above.
import { conditionOn } from '../data/boundary';
import { interpolateDirichletData } from '../data/dirichlet';
import { energyNorms } from '../data/energy-norm';
import { residualMoments, type Load, type Residual } from '../data/residual';
import { addStiffness, assembleLoad, constrain, patternOfSpace, zeroMatrix } from '../fem/assemble';
import { gradient } from '../fem/calculus';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../fem/raviart-thomas';
import { asPolynomial, continuousSpace, type Space } from '../fem/space';
import { SolverMemory } from '../linalg/solver-memory';
import type { SparseMatrix } from '../linalg/sparse';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { solveDefinite } from '../schemes/solve';
import { Equilibration } from './equilibration';

type Medium = Pick<DiscreteData, 'mesh' | 'conductivity' | 'conditions'>;

/** It keeps what it has made for the last mesh. Without a Dirichlet side, a functional must vanish for constants. */
export class DualNorm {
  readonly memory = new SolverMemory();
  readonly degree: number;
  private last?: { space: Space; matrix: SparseMatrix; held: Map<number, number>; patches?: Equilibration };

  constructor(degree: number) {
    this.degree = degree;
  }

  /** The energy of the Galerkin solution on each triangle. */
  below(medium: Medium, functional: Load & Partial<Residual>): Float64Array {
    return energyNorms(medium.mesh, medium.conductivity, this.slopeOf(medium, functional));
  }

  /** A flux of this degree that carries a load off, and its energy on each triangle. What it misses of the load is extra. */
  above(medium: Medium, load: Load, degree: number): { norms: Float64Array; flux: RaviartThomasField } {
    const { mesh, conductivity, conditions } = medium;
    const raw = conductivity.fluxOf(this.slopeOf(medium, load));
    const isNeumann = (side: number): boolean => conditionOn(mesh, conditions, side).kind !== 'dirichlet';
    const patches = (this.last!.patches ??= new Equilibration(mesh, conductivity, isNeumann, true));
    const flux = patches.reconstruct({ ...load, flux: raw }, degree);
    return { norms: energyNorms(mesh, conductivity, zeroField(mesh.nTriangles, 0, 2), flux), flux };
  }

  private slopeOf(
    { mesh, conductivity, conditions }: Medium,
    functional: Load & Partial<Residual>,
  ): PiecewisePolynomial {
    if (this.last?.space.mesh !== mesh) {
      const space = continuousSpace(mesh, this.degree);
      const matrix = zeroMatrix(patternOfSpace(space));
      const held = interpolateDirichletData(space, conditions);
      if (held.size === 0) held.set(0, 0);
      addStiffness(matrix, space, conductivity);
      constrain(matrix, new Float64Array(space.nDofs), held);
      this.last = { space, matrix, held };
    }
    const { space, matrix, held } = this.last;
    const residual = { flux: zeroField(mesh.nTriangles, 0, 2), ...functional };
    const load = assembleLoad(space, residualMoments(mesh, residual, this.degree));
    for (const dof of held.keys()) load[dof] = 0;
    return gradient(
      mesh,
      asPolynomial(space, solveDefinite(matrix, load, space.points, undefined, this.memory)),
    );
  }
}
