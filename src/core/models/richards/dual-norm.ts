// ‖ℓ‖₋₁ = sup ℓ(v) / ‖K^½∇v‖ over the v that vanish on the Dirichlet sides, enclosed by a Poisson problem.
import { interpolateDirichletData } from '../../data/dirichlet';
import { energyNorms } from '../../data/energy-norm';
import type { NeumannData } from '../../data/neumann';
import { residualMoments, type Residual } from '../../data/residual';
import { addStiffness, assembleLoad, constrain, patternOfSpace, zeroMatrix } from '../../fem/assemble';
import { gradient } from '../../fem/calculus';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial, continuousSpace, type Space } from '../../fem/space';
import { SolverMemory } from '../../linalg/solver-memory';
import type { SparseMatrix } from '../../linalg/sparse';
import { solveDefinite } from '../../schemes/solve';
import type { Points } from './points';
import type { Setting } from './setting';

/** Finds the Riesz representative of a functional among continuous polynomials of one degree. */
export class DualNorm {
  readonly memory = new SolverMemory();
  readonly degree: number;
  private last?: { setting: Setting; space: Space; matrix: SparseMatrix; held: Map<number, number> };

  constructor(degree: number) {
    this.degree = degree;
  }

  /** The representative's energy on each triangle. It tends to the norm from below. */
  below(setting: Setting, functional: Omit<Residual, 'flux'> & Partial<Residual>): Float64Array {
    return energyNorms(setting.mesh, setting.conductivity, this.slopeOf(setting, functional));
  }

  /** A bound for (w, v) + ⟨g, v⟩: the energy of a flux that carries the projection of w away, and the rest of w. */
  above(
    setting: Setting,
    points: Points,
    w: Float64Array,
    inflows: NeumannData['inflows'] = new Map(),
  ): Float64Array {
    const { mesh, conductivity, degree, equilibration } = setting;
    const source = points.project(degree, w);
    const flux = conductivity.fluxOf(this.slopeOf(setting, { source, inflows }));
    const carrier = equilibration.reconstruct({ source, inflows, flux }, degree + 1);
    const rest = setting.oscillations(points.distances(w, points.sample(source)));
    return energyNorms(mesh, conductivity, zeroField(mesh.nTriangles, 0, 2), carrier).map(
      (norm, k) => norm + rest[k],
    );
  }

  private slopeOf(
    setting: Setting,
    functional: Omit<Residual, 'flux'> & Partial<Residual>,
  ): PiecewisePolynomial {
    const { mesh } = setting;
    if (this.last?.setting !== setting) {
      const space = continuousSpace(mesh, this.degree);
      const matrix = zeroMatrix(patternOfSpace(space));
      const held = interpolateDirichletData(space, setting.equation.conditions);
      addStiffness(matrix, space, setting.conductivity);
      constrain(matrix, new Float64Array(space.nDofs), held);
      this.last = { setting, space, matrix, held };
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
