import { leastOf } from '../../arrays';
import { areasOf, rootOfSquares } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../fem/raviart-thomas';
import { asPolynomial, continuousSpace } from '../../fem/space';
import { valuesAtVertices } from '../../fem/transfer';
import { SolverMemory } from '../../linalg/solver-memory';
import type { ForestMesh } from '../../mesh/forest';
import { triangleOf } from '../../mesh/mesh';
import { solveCells, type CellSolution } from '../../schemes/cell-system';
import { solveDiscreteDuality } from '../../schemes/discrete-duality';
import { absorptions as absorptionTotals, diffusionBy } from '../../schemes/fv-convection';
import { postprocess } from '../../schemes/postprocess';
import { barycentres, convectiveLaw, sideFlows } from '../../schemes/upwinding';
import type { Fit, Interval } from '../../time/problem';
import { TOO_FAST } from '../../time/step-data';
import { gaussInTime, timeRule } from '../../time/time-rule';
import { compileConvection } from '../convection/equation';
import { withFlowPictures } from '../convection/flow-pictures';
import { requireDivergence } from '../convection/velocity-jump';
import type { DiscreteData } from '../diffusion/discrete-data';
import { Evolution } from '../heat/evolution';
import { onPostprocessed } from '../heat/initial-value';
import { oldValue, potentialWithMeans, type Level } from '../heat/level';
import { LinearProblem, type LinearStep } from '../heat/linear-problem';
import { affineNorms } from '../heat/nonconformity';
import { energies, totalFlux, transportBound, weightsOf, type Weights } from './bound';
import { Coefficients } from './coefficients';

export interface TransportLevel extends Level {
  /** Of discrete duality volumes. */
  vertexValues?: Float64Array;
}

const meansOf = ({ degree, coefficients }: PiecewisePolynomial): Float64Array =>
  coefficients.filter((_, k) => k % dimension(degree) === 0);

export class TransportProblem extends LinearProblem<TransportLevel> {
  private readonly equation = compileConvection(this.scenario);
  private readonly coefficients = new Coefficients(this.scenario, this.equation);
  private readonly isDual = this.scenario.scheme.flux === 'discrete-duality';
  private readonly memory = new SolverMemory();
  private weights!: Weights;

  countDofs({ nTriangles, nVertices }: ForestMesh): number {
    return nTriangles + (this.isDual ? nVertices : 0);
  }

  check(first: ForestMesh): void {
    const { end } = this.scenario.time!;
    const { leastReaction } = this.coefficients.boundsOver(first, { from: 0, to: end, length: end });
    requireDivergence(this.equation, first);
    this.evolution = new Evolution(this.scenario, this.equation, first, this.coefficients.formulas);
    this.weights = weightsOf(this.evolution, leastOf(leastReaction), end);
  }

  start(mesh: ForestMesh): Fit<TransportLevel> {
    const fit = this.evolution.fit(mesh, onPostprocessed, 0, false);
    if (!this.isDual) return fit;
    // Where the initial value is singular at a vertex, a neighbouring mean stands in.
    const means = meansOf(fit.state.u);
    const vertexValues = new Float64Array(mesh.nVertices);
    mesh.triangles.forEach((vertex, corner) => {
      const formula = this.evolution.initial[mesh.regions[triangleOf(corner)]];
      const [value] = formula.at(mesh.vertices[2 * vertex], mesh.vertices[2 * vertex + 1]);
      vertexValues[vertex] = Number.isFinite(value) ? value : means[triangleOf(corner)];
    });
    return { ...fit, state: { ...fit.state, vertexValues } };
  }

  /** The coefficients' clocks must stand in the middle of the step. `absorptions` has the mean of r on each triangle. */
  solve(
    before: TransportLevel,
    mesh: ForestMesh,
    data: DiscreteData,
    length: number,
  ): CellSolution & { vertexValues?: Float64Array; absorptions: Float64Array } {
    const { transport } = this.equation;
    const { convection } = this.scenario.scheme;
    const flows = sideFlows(mesh, transport);
    const law = convectiveLaw(data, flows, barycentres(data), convection);
    const areas = areasOf(mesh);
    const absorptions = absorptionTotals(mesh, transport).map((total, k) => total / areas[k]);
    const [sources, oldCells] = [meansOf(data.source), meansOf(oldValue(before, mesh))];
    if (!before.vertexValues) {
      const stored = areas.map((area, k) => area * (absorptions[k] + 1 / length));
      const produced = areas.map((area, k) => area * (sources[k] + oldCells[k] / length));
      return {
        ...solveCells(data, diffusionBy(data, 'mixed', flows).law, law, stored, produced),
        absorptions,
      };
    }
    const oldVertices =
      before.mesh === mesh
        ? before.vertexValues
        : valuesAtVertices(
            asPolynomial(continuousSpace(before.mesh, 1), before.vertexValues),
            before.mesh,
            mesh,
          );
    const storage = { rate: 1 / length, memory: this.memory };
    const step = { absorptions, sources, oldCells, oldVertices, law, transport, convection };
    return { ...solveDiscreteDuality({ ...data, storage }, step), absorptions };
  }

  step(
    before: TransportLevel,
    mesh: ForestMesh,
    interval: Interval,
    onSolved: () => void,
  ): LinearStep<TransportLevel> {
    const { evolution, coefficients, equation } = this;
    const given = evolution.dataOver(mesh, interval);
    const { data } = given;
    const rule = timeRule(coefficients.formulas, mesh, interval);
    const bounds = coefficients.boundsOver(mesh, interval);
    const { vertexValues, absorptions, ...solution } = this.solve(before, mesh, data, interval.length);
    onSolved();

    const u = postprocess(data, solution);
    const after = { ...before, mesh, u, s: potentialWithMeans(data, u), vertexValues };
    const lifting = evolution.liftingOver(before, after, interval);
    const nodes = coefficients.isUnsteady ? rule.nodes : gaussInTime(interval);
    const step = { given, bounds, solution, absorptions, before, after, interval, nodes, lifting };
    return {
      after,
      data: {
        ...data,
        caveats: [
          ...data.caveats,
          ...bounds.caveats,
          ...lifting.caveats,
          ...(rule.isResolved ? [] : [TOO_FAST]),
        ],
      },
      bound: transportBound(step, evolution, coefficients, this.weights),
      size: rootOfSquares(
        energies(
          affineNorms([before.mesh, before.u], [mesh, u], equation.conductivity),
          bounds.leastReaction,
        ),
      ),
      pictures() {
        coefficients.centre(interval);
        const fields = {
          solution: solution.cellValues,
          potential: after.s,
          flux: fluxAsPolynomial(mesh, totalFlux(solution)),
        };
        // Streamlines are remembered by equation, and those of a changing flow must not be.
        return withFlowPictures({ fields }, coefficients.isUnsteady ? { ...equation } : equation, data);
      },
    };
  }
}
