// The velocity and the reaction over one step: the formulas' clocks, and proved bounds of their sizes.
import { TypedData } from '../../data/typed-data';
import { Formula } from '../../formula/formula';
import { AffineMap } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import { roughnessOver } from '../../quadrature/cells';
import type { Scenario } from '../../scenario';
import type { Interval } from '../../time/problem';
import { marginOf, setTime, throughout } from '../../time/time-rule';
import type { ConvectionEquation } from '../convection/equation';
import { boundTransport } from '../convection/hypotheses';
import type { TransportBounds } from '../diffusion/discrete-data';

export interface CoefficientBounds extends TransportBounds {
  /** The greatest |w| and |r| anywhere. */
  speed: number;
  decay: number;
  caveats: string[];
}

export class Coefficients {
  /** w, then r, by region. */
  readonly formulas: Formula[];
  readonly isUnsteady: boolean;
  private readonly equation: ConvectionEquation;
  private readonly all: Formula[];
  private known?: { mesh: Mesh; bounds: CoefficientBounds };

  constructor(scenario: Scenario, equation: ConvectionEquation) {
    const reactions = new TypedData(scenario).byRegion('r');
    this.equation = equation;
    this.formulas = equation.transport.map(
      ({ velocity, operator }, region) =>
        new Formula([...velocity, ...reactions[region].terms!], operator.field),
    );
    this.isUnsteady = this.formulas.some(({ isUnsteady }) => isUnsteady);
    this.all = [...this.formulas, ...equation.transport.flatMap(({ flow, rates }) => [flow, rates])];
  }

  /** The scheme takes them in the middle of the step. */
  centre({ from, length }: Interval): void {
    setTime(this.all, from + length / 2);
  }

  /** They hold for the whole step. It leaves the clocks in its middle. */
  boundsOver(mesh: Mesh, interval: Interval): CoefficientBounds {
    if (this.isUnsteady || this.known?.mesh !== mesh) {
      const margin = marginOf(interval);
      const bounds = throughout(this.all, interval.from + margin, interval.to - margin, () => ({
        ...boundTransport(this.equation, mesh),
        ...this.extremes(mesh),
      }));
      this.known = { mesh, bounds };
    }
    this.centre(interval);
    return this.known.bounds;
  }

  private extremes(mesh: Mesh): Pick<CoefficientBounds, 'speed' | 'decay'> {
    const map = new AffineMap(mesh);
    let [speed, decay] = [0, 0];
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      const formula = this.formulas[mesh.regions[triangle]];
      let values = formula.constants;
      if (!values) {
        map.moveTo(triangle);
        roughnessOver(formula, map.x0, map.y0, map.x(1, 0), map.y(1, 0), map.x(0, 1), map.y(0, 1));
        values = [0, 1, 2].map((term) => Math.max(...formula.enclosure.range(term).map(Math.abs)));
        // Such a triangle has its caveat already.
        if (!values.every(Number.isFinite)) values = formula.at(map.x(0.29, 0.38), map.y(0.29, 0.38));
      }
      speed = Math.max(speed, Math.hypot(values[0], values[1]));
      decay = Math.max(decay, Math.abs(values[2]));
    }
    return { speed, decay };
  }
}
