// The linear problems of one backward Euler step. Each is (KF, ∇v) = (G, v) + ⟨inflow, v⟩ with an F and a G of its own,
// so its flux can be equilibrated however far the iteration is from its limit.
import { interpolateDirichletData } from '../../data/dirichlet';
import { residualMoments, type Residual } from '../../data/residual';
import { assembleLoad, constrain } from '../../fem/assemble';
import { rootOfSquares } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../fem/raviart-thomas';
import { asPolynomial } from '../../fem/space';
import type { SolverMemory } from '../../linalg/solver-memory';
import type { SchemeSettings } from '../../scenario';
import { solveDefinite, solveGeneral } from '../../schemes/solve';
import type { Linearized } from '../../time/linearization';
import { Diverged } from '../../time/problem';
import { setTime } from '../../time/time-rule';
import type { DualNorm } from '../../estimators/dual-norm';
import { dualBound } from './dual-norm';
import { linearizationAt } from './linearizations';
import { matrixOf } from './matrix';
import type { Points, Vectors } from './points';
import type { Loads, Setting } from './setting';
import { wetnessOf, type Wetness } from './wetness';

/** All that is given when a step begins. */
export interface StepData {
  setting: Setting;
  points: Points;
  before: Wetness;
  /** At which the data are read, and the loads then. */
  time: number;
  loads: Loads;
  length: number;
}

export interface Solver {
  scheme: SchemeSettings;
  dual: DualNorm;
  memory: SolverMemory;
}

/** Its estimates are those at the end of the step, on each triangle. */
export interface Approximation extends Linearized {
  pressure: PiecewisePolynomial;
  /** σ, and ΛG, which is its divergence. */
  flux: PiecewisePolynomial;
  source: PiecewisePolynomial;
  /** η_F and η_G. */
  repair: Float64Array;
  oscillation: Float64Array;
  /** What the linear problem misses of the storage, in the dual norm, and of F. */
  storageDefect: Float64Array;
  driveDefect: Float64Array;
}

/** The iterates, from the last step's pressure on. `observe` is given each one's values, which are too large to keep. */
export function* iterations(
  step: StepData,
  solver: Solver,
  observe: (now: Wetness) => void,
): Generator<Approximation> {
  const { setting, points, before, loads, length } = step;
  const { equation, mesh, degree, space } = setting;
  const { uptake, gravity } = equation;
  const { regions, count } = points;
  setTime(equation.clocked, step.time);
  const held = interpolateDirichletData(space, equation.conditions);
  const f = points.sample(loads.source);
  const singular = (): Error =>
    new Diverged('the iteration met a singular matrix, as it does where the soil dries out');

  /** G and F of the nonlinear problem are f − cS − (S − S_before)/τ and κ(∇p + g). */
  const balanceOf = ({ saturation }: Wetness): Float64Array =>
    f.map(
      (value, i) =>
        value - uptake[regions[i]] * saturation[i] - (saturation[i] - before.saturation[i]) / length,
    );
  const projected = (G: Float64Array, F: Vectors): Residual => ({
    source: points.project(degree, G),
    flux: setting.darcy(points.project(degree, ...F)),
    inflows: loads.inflows,
  });

  for (let old = before, G = balanceOf(old); ;) {
    const { L, xi } = linearizationAt(solver.scheme, equation, points, old, length);
    const storage = L.map((value) => value / length);
    // First the parts of G and F that do not depend on the new pressure.
    const F: Vectors = [new Float64Array(count), new Float64Array(count)];
    for (let i = 0; i < count; i++) {
      G[i] += storage[i] * old.pressure[i];
      for (let d = 0; d < 2; d++)
        F[d][i] = old.permeability[i] * gravity[d] - (xi ? xi[d][i] * old.pressure[i] : 0);
    }
    const matrix = matrixOf(setting, points, storage, old.permeability, xi);
    const load = assembleLoad(space, residualMoments(mesh, projected(G, F), degree));
    constrain(matrix, load, held);
    const solve = xi ? solveGeneral : solveDefinite;
    const pressure = asPolynomial(space, solve(matrix, load, space.points, singular, solver.memory));
    const now = wetnessOf(equation, points, pressure);
    for (let i = 0; i < count; i++) {
      G[i] -= storage[i] * now.pressure[i];
      for (let d = 0; d < 2; d++)
        F[d][i] += old.permeability[i] * now.gradient[d][i] + (xi ? xi[d][i] * now.pressure[i] : 0);
    }

    const residual = projected(G, F);
    const flux = fluxAsPolynomial(mesh, setting.equilibration.reconstruct(residual, degree + 1));
    const balance = balanceOf(now);
    const repair = points.energies(now.drive, points.sampleVectors(setting.darcy(flux, true)));
    const storageDefect = dualBound(
      solver.dual,
      setting,
      points,
      balance.map((value, i) => value - G[i]),
    );
    const driveDefect = points.energies(now.drive, F);
    observe(now);
    yield {
      pressure,
      flux,
      source: residual.source,
      repair,
      oscillation: setting.oscillations(points.distances(G, points.sample(residual.source))),
      storageDefect,
      driveDefect,
      measure: rootOfSquares(points.energies(now.gradient, old.gradient)),
      linearization: rootOfSquares(storageDefect) + rootOfSquares(driveDefect),
      discretization: rootOfSquares(repair),
    };
    [old, G] = [now, balance];
  }
}
