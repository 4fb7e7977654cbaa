import { DualNorm } from '../../estimators/dual-norm';
import type { Solution } from '../../estimators/estimator';
import { picturesOnSubmesh } from '../../estimators/submesh-bound';
import { gradient, rootOfSquares } from '../../fem/calculus';
import { blend, withMomentsOf } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../fem/raviart-thomas';
import { SolverMemory } from '../../linalg/solver-memory';
import type { ForestMesh } from '../../mesh/forest';
import type { Fit, Interval } from '../../time/problem';
import type { DiscreteData } from '../diffusion/discrete-data';
import { compileEquation } from '../diffusion/equation';
import { dualError, dualNormFromAbove } from './dual-norm';
import { Evolution } from './evolution';
import { onContinuous, onPostprocessed } from './initial-value';
import { oldValue, potentialWithMeans, type Level } from './level';
import { LinearProblem, type LinearStep } from './linear-problem';
import { affineNorms, repairOf, repairRates } from './nonconformity';
import { residualTerms } from './residual';
import { heatSchemes } from './schemes';
import { heatBound, type HeatTerms } from './theorems';

export class HeatProblem extends LinearProblem<Level> {
  readonly scheme = heatSchemes[this.scenario.scheme.id];
  private readonly memory = new SolverMemory();
  /** For the bound, and at least two degrees above u_h for the true error. */
  private readonly duals = [
    1,
    this.scenario.scheme.degree + (this.scheme.initial === onPostprocessed ? 4 : 2),
  ].map((degree) => new DualNorm(degree));

  countDofs(mesh: ForestMesh): number {
    return this.scheme.steady.countDofs(mesh, this.scenario.scheme);
  }

  check(first: ForestMesh): void {
    this.evolution = new Evolution(this.scenario, compileEquation(this.scenario), first);
  }

  start(mesh: ForestMesh): Fit<Level> {
    const { initial } = this.scheme;
    return this.evolution.fit(mesh, initial, this.scenario.scheme.degree, initial === onContinuous);
  }

  /** The solution's source is f̃ − (uⁿ − uⁿ⁻¹)/τ, which makes it that of a steady problem. */
  solve(before: Level, mesh: ForestMesh, data: DiscreteData, length: number): Solution {
    const { equation } = this.evolution;
    const settings = this.scenario.scheme;
    const source = { ...data.source, ...blend([1, data.source], [1 / length, oldValue(before, mesh)]) };
    const storage = { rate: 1 / length, memory: this.memory };
    const found = this.scheme.steady.solve({ ...data, source, storage }, settings, equation);
    // What the cells have stored is what the next step must find.
    const u = found.cellValues ? withMomentsOf(found.u, found.cellValues) : found.u;
    const frozen = { ...data, source: { ...source, ...blend([1, source], [-1 / length, u]) } };
    return { ...found, u, equation, settings, data: frozen, gradient: gradient(mesh, u) };
  }

  step(before: Level, mesh: ForestMesh, interval: Interval, onSolved: () => void): LinearStep<Level> {
    const { evolution } = this;
    const { length } = interval;
    const { conductivity } = evolution.equation;
    const given = evolution.dataOver(mesh, interval);
    const solution = this.solve(before, mesh, given.data, length);
    onSolved();

    const { u, isContinuous, cellValues } = solution;
    const s = isContinuous ? u : potentialWithMeans(given.data, u);
    const after = { ...before, mesh, u, s };
    const balanced = this.scheme.balance(solution);
    const residual = residualTerms(given, balanced, before, after, length, conductivity);
    const lifting = evolution.liftingOver(before, after, interval);
    const none = new Float64Array(mesh.nTriangles);
    const { friedrichs, trace } = evolution;
    const trend = given.sourceTrend ? dualNormFromAbove(given.data, given.sourceTrend, this.duals[0]) : 0;
    const terms: HeatTerms = {
      ...residual,
      repair: isContinuous ? none : affineNorms(repairOf(before), repairOf(after), conductivity).slopes(),
      repairRate: () => (isContinuous ? none : repairRates(before, after, length, conductivity)),
      data:
        Math.hypot(trend, friedrichs * given.sourceRest) +
        friedrichs * residual.imbalance +
        trace * given.inflowChange,
      lifting,
      friedrichs,
    };
    return {
      after,
      data: { ...given.data, caveats: [...given.data.caveats, ...lifting.caveats] },
      bound: (id) => heatBound(id, terms),
      size: rootOfSquares(affineNorms([before.mesh, before.u], [mesh, u], conductivity).slopes()),
      ...(this.scenario.estimator.id !== 'energy' && {
        furtherError: () => dualError(evolution, before, after, interval, this.duals[1]),
      }),
      pictures() {
        const { cells, flux, split } = balanced;
        const { fields, meshes } = split
          ? picturesOnSubmesh(cells.mesh, flux)
          : { fields: { flux: fluxAsPolynomial(mesh, flux) }, meshes: undefined };
        return {
          fields: { solution: cellValues ?? u, ...fields, ...(!isContinuous && { potential: s }) },
          ...(meshes && { meshes }),
        };
      },
    };
  }
}
