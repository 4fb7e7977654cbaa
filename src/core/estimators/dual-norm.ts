// ‖ℓ‖₋₁ = sup ℓ(v)/‖K^½∇v‖ over the v that vanish on the Dirichlet sides. It is the energy of the solution of a Poisson
// problem: finite elements approach it from below, and a balanced flux from above.
import { neumannTest } from '../data/boundary';
import { interpolateDirichletData } from '../data/dirichlet';
import { energyNorms } from '../data/energy-norm';
import type { Load, Residual } from '../data/residual';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../fem/raviart-thomas';
import { continuousSpace } from '../fem/space';
import { SolverMemory } from '../linalg/solver-memory';
import type { Mesh } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { poissonSolver, type PoissonSolver } from '../schemes/poisson';
import { Equilibration } from './equilibration';

type Medium = Pick<DiscreteData, 'mesh' | 'conductivity' | 'conditions'>;

/** It keeps what it has made for the last mesh. Without a Dirichlet side, a functional must vanish for constants. */
export class DualNorm {
  readonly memory = new SolverMemory();
  readonly degree: number;
  private last?: { mesh: Mesh; solve: PoissonSolver; patches?: Equilibration };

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
    const patches = (this.last!.patches ??= new Equilibration(
      mesh,
      conductivity,
      neumannTest(mesh, conditions),
      true,
    ));
    const flux = patches.reconstruct({ ...load, flux: raw }, degree);
    return { norms: energyNorms(mesh, conductivity, zeroField(mesh.nTriangles, 0, 2), flux), flux };
  }

  private slopeOf(
    { mesh, conductivity, conditions }: Medium,
    functional: Load & Partial<Residual>,
  ): PiecewisePolynomial {
    if (this.last?.mesh !== mesh) {
      const space = continuousSpace(mesh, this.degree);
      const held = [...interpolateDirichletData(space, conditions).keys()];
      this.last = {
        mesh,
        solve: poissonSolver(space, conductivity, held.length > 0 ? held : [0], this.memory),
      };
    }
    return this.last.solve(functional);
  }
}
