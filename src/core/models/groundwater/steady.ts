import type { Assessment } from '../../adapt/assessment';
import type { SteadyProblem } from '../../adapt/mesh-loop';
import { asPolynomial } from '../../fem/space';
import type { Frame } from '../../frame';
import type { Mesh } from '../../mesh/mesh';
import { booked, energyOf, openBooks, readingsOf } from './budgets';
import { cellErrors, cellMisfits, remarksOn, sizeOf } from './gradient-estimator';
import { picturesOf } from './pictures';
import { AT_START, orRefusal, type Simulation, type Solved } from './simulation';
import { streamlinesOf } from './traces';

export class SteadyGroundwater implements SteadyProblem<Solved> {
  private readonly simulation: Simulation;

  constructor(simulation: Simulation) {
    this.simulation = simulation;
  }

  countDofs(mesh: Mesh): number {
    return this.simulation.countDofs(mesh);
  }

  check(mesh: Mesh): void {
    this.simulation.cellsOf(mesh);
  }

  solve(mesh: Mesh): Solved {
    return orRefusal(() => this.simulation.solve(this.simulation.cellsOf(mesh), AT_START, null));
  }

  estimate(solved: Solved): Assessment {
    const { equation } = this.simulation;
    const { cells, values } = solved;
    const indicators = cellMisfits(cells, values);
    return {
      standing: 'indicator',
      caveats: remarksOn(equation),
      lowerBound: null,
      energy: energyOf(solved),
      solutionNorm: sizeOf(equation, cells, values),
      indicators,
      terms: { space: indicators },
      solution: asPolynomial(cells.space, values),
      errors: () => equation.exact && cellErrors(cells, values, equation.exact, [{ time: 0, weight: 1 }]),
      pictures: () => picturesOf(equation, solved, (velocity) => streamlinesOf(cells, velocity)),
    };
  }

  amend(frame: Frame, solved: Solved): Frame {
    const books = booked(openBooks(0, 0), solved, 1);
    frame.step.readings = readingsOf(this.simulation.equation, solved, books, true);
    return frame;
  }
}
