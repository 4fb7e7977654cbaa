import { minimizeFlux, type FluxForm } from '../fem/hybrid-flux';
import { MultigridLevel } from './multigrid-level';

/** The factor by which the residual must drop. */
const REDUCTION = 1e-3;

/**
 * V(1,1) cycles for the H(div) problem in RT₀, on the meshes of one adaptive run (Cai and Zhang 2010). Each
 * problem starts from the flux of the one before, and the first mesh is solved directly.
 */
export class FluxMultigrid {
  /** How many the last problem took. */
  cycles = 0;
  private readonly mostCycles: number;
  private readonly levels: MultigridLevel[] = [];
  private previous: Float64Array = new Float64Array(0);

  constructor(mostCycles: number) {
    this.mostCycles = mostCycles;
  }

  /** As `minimizeFlux`, for a constant weight and a mesh that refines the last one. */
  minimize(form: FluxForm, load: Float64Array, prescribed: Map<number, Float64Array>): Float64Array {
    const { levels } = this;
    const finest = new MultigridLevel(form, new Set(prescribed.keys()), levels.at(-1));
    for (const level of levels) level.reweight(finest);
    levels.push(finest);
    this.previous =
      levels.length === 1 ? minimizeFlux(form, load, prescribed) : this.iterate(finest, load, prescribed);
    return this.previous.slice();
  }

  private iterate(
    finest: MultigridLevel,
    load: Float64Array,
    prescribed: Map<number, Float64Array>,
  ): Float64Array {
    const start = finest.prolong(this.previous);
    for (const [side, [outflow]] of prescribed) {
      const first = side - (side % 3);
      const change =
        outflow - (side === first ? start[first] - start[first + 1] - start[first + 2] : start[side]);
      start[first] += change;
      if (side !== first) start[side] += change;
    }
    const [flux, residual] = [new Float64Array(load.length), load.slice()];
    finest.correct(flux, residual, start);
    const goal = REDUCTION * finest.norm(residual);
    for (this.cycles = 0; this.cycles < this.mostCycles && finest.norm(residual) > goal; this.cycles++)
      finest.correct(flux, residual, this.cycle(this.levels.length - 1, residual.slice()));
    return flux;
  }

  /** A correction for this residual, which is overwritten. */
  private cycle(depth: number, residual: Float64Array): Float64Array {
    const level = this.levels[depth];
    if (depth === 0)
      return minimizeFlux(
        level.form,
        residual,
        new Map([...level.fixed].map((side) => [side, Float64Array.of(0)])),
      );
    const flux = new Float64Array(residual.length);
    level.smooth(flux, residual, false);
    level.correct(flux, residual, level.prolong(this.cycle(depth - 1, level.restrict(residual))));
    level.smooth(flux, residual, true);
    return flux;
  }
}
