// One backward Euler step. Each balance is divided by the pores of its cell over τ, and by ρ_w or M_h H · 1 MPa.
import {
  WIDTH,
  type ComplementarityProblem,
  type Derivatives,
  type Evaluation,
} from '../../complementarity/problem';
import { addBlock, zeroMatrix } from '../../fem/assemble';
import type { SparseMatrix } from '../../linalg/sparse';
import { NONE } from '../../mesh/mesh';
import { CAPILLARY, GAS, GAS_CAPACITY, LAWS, MASS_RATIO, SLOPE, WATER, writeLaws } from './laws';
import type { Layout } from './layout';

/** The unknowns of a node: P, c and 1 − S, which has the smaller round-off. Its rows are water, hydrogen and the pair. */
export const [PRESSURE, DISSOLVED, SATURATION] = [0, 1, 2];
const PAIR = 2 * WIDTH;

export interface StepData {
  length: number;
  /** The hydrogen in each cell at the start, and what is supplied in this step, over its pores. */
  hydrogen: Float64Array;
  /** The unknowns of all nodes at the start, with the open boundary as it is at the end. */
  before: Float64Array;
}

/** cS + ρ_g(1 − S). */
export const stored = (c: number, gasPressure: number, gas: number): number =>
  c * (1 - gas) + GAS_CAPACITY * gasPressure * gas;

/** The pair is x = 1 − S and y = P_g − c: there is no gas, or the water holds all that Henry's law allows. */
export class Balances implements ComplementarityProblem {
  readonly isAffine = false;
  readonly points: Float64Array;
  private readonly layout: Layout;
  private readonly data: StepData;
  private readonly values: Float64Array;
  private readonly laws: Float64Array;
  private readonly block = new Float64Array(PAIR * PAIR);
  /** The derivatives of a link's fluxes of water and of hydrogen. */
  private readonly ofWater = new Float64Array(PAIR);
  private readonly ofHydrogen = new Float64Array(PAIR);

  constructor(layout: Layout, data: StepData) {
    this.layout = layout;
    this.points = layout.points;
    this.data = data;
    this.values = data.before.slice();
    this.laws = new Float64Array((LAWS * data.before.length) / WIDTH);
  }

  at(unknowns: Float64Array): Evaluation {
    const { laws, values } = this.moveTo(unknowns);
    const { hydrogen, before } = this.data;
    const [balances, x, y] = [WIDTH, 1, 1].map((width) => new Float64Array(width * hydrogen.length));
    for (let cell = 0, at = 0; cell < x.length; cell++, at += WIDTH) {
      const gasPressure = values[at + PRESSURE] + laws[LAWS * cell + CAPILLARY];
      x[cell] = values[at + SATURATION];
      y[cell] = gasPressure - values[at + DISSOLVED];
      balances[at] = before[at + SATURATION] - x[cell];
      balances[at + 1] = stored(values[at + DISSOLVED], gasPressure, x[cell]) - hydrogen[cell];
    }
    for (let link = 0; link < this.layout.network.darcy.length; link++) this.addFluxes(link, balances);
    return { unknowns, balances, x, y };
  }

  derivativesAt({ unknowns, x, y }: Evaluation): Derivatives {
    const { laws, values, block } = this.moveTo(unknowns);
    const matrix = zeroMatrix(this.layout.pattern);
    const [dx, dy] = [new Float64Array(matrix.size), new Float64Array(matrix.size)];
    const own = { dofs: new Int32Array(WIDTH), signs: this.layout.signs };
    block.fill(0);
    for (let cell = 0, at = 0; cell < x.length; cell++, at += WIDTH) {
      const [c, slope] = [values[at + DISSOLVED], laws[LAWS * cell + SLOPE + CAPILLARY]];
      dx[at + SATURATION] = dy[at + PRESSURE] = 1;
      dy[at + DISSOLVED] = -1;
      dy[at + SATURATION] = slope;
      block[SATURATION] = -1;
      block[WIDTH + PRESSURE] = GAS_CAPACITY * x[cell];
      block[WIDTH + DISSOLVED] = 1 - x[cell];
      block[WIDTH + SATURATION] = GAS_CAPACITY * (y[cell] + c + slope * x[cell]) - c;
      for (let i = 0; i < WIDTH; i++) own.dofs[i] = at + i;
      addBlock(matrix, own, 0, WIDTH, block);
    }
    block.fill(0);
    for (let link = 0; link < this.layout.network.darcy.length; link++) this.addFluxes(link, matrix);
    return { matrix, dx, dy };
  }

  private moveTo(unknowns: Float64Array): { laws: Float64Array; values: Float64Array; block: Float64Array } {
    const { laws, values, block } = this;
    values.set(unknowns);
    for (let node = 0; WIDTH * node < values.length; node++)
      writeLaws(values[WIDTH * node + SATURATION], laws, LAWS * node);
    return { laws, values, block };
  }

  /** Adds the fluxes from the first node of a link to the second, or their derivatives. Each phase is upwinded. */
  private addFluxes(link: number, into: Float64Array | SparseMatrix): void {
    const { laws, values, block, ofWater, ofHydrogen, layout } = this;
    const { links, darcy, fick, pores } = layout.network;
    const first = links[2 * link];
    const second = links[2 * link + 1];
    const [k, l] = [WIDTH * first, WIDTH * second];
    const waterDrive = darcy[link] * (values[k + PRESSURE] - values[l + PRESSURE]);
    const gasDrive =
      waterDrive + darcy[link] * (laws[LAWS * first + CAPILLARY] - laws[LAWS * second + CAPILLARY]);
    const wetEnd = waterDrive >= 0 ? 0 : 1;
    const gasEnd = gasDrive >= 0 ? 0 : 1;
    const wet = links[2 * link + wetEnd];
    const gassy = links[2 * link + gasEnd];
    const waterMobility = laws[LAWS * wet + WATER];
    const gasMobility = laws[LAWS * gassy + GAS];
    const carried = values[WIDTH * wet + DISSOLVED];
    const density = GAS_CAPACITY * (values[WIDTH * gassy + PRESSURE] + laws[LAWS * gassy + CAPILLARY]);
    const spread = fick[link] * (1 - (values[k + SATURATION] + values[l + SATURATION]) / 2);
    const drop = values[k + DISSOLVED] - values[l + DISSOLVED];
    const flow = waterMobility * waterDrive;

    if (!(into instanceof Float64Array)) {
      for (let end = 0, at = 0; end < 2; end++, at += WIDTH) {
        const sign = 1 - 2 * end;
        const slopes = LAWS * links[2 * link + end] + SLOPE;
        const flowByPressure = sign * darcy[link] * waterMobility;
        const flowBySaturation = end === wetEnd ? laws[slopes + WATER] * waterDrive : 0;
        const byGasPressure =
          gasMobility * (sign * darcy[link] * density + (end === gasEnd ? GAS_CAPACITY * gasDrive : 0));
        const byGasMobility = end === gasEnd ? density * gasDrive * laws[slopes + GAS] : 0;
        const diffusionBySaturation = (-fick[link] * drop) / 2;
        ofWater[at + PRESSURE] = flowByPressure;
        ofWater[at + DISSOLVED] = -MASS_RATIO * sign * spread;
        ofWater[at + SATURATION] = flowBySaturation - MASS_RATIO * diffusionBySaturation;
        ofHydrogen[at + PRESSURE] = carried * flowByPressure + byGasPressure;
        ofHydrogen[at + DISSOLVED] = sign * spread + (end === wetEnd ? flow : 0);
        ofHydrogen[at + SATURATION] =
          carried * flowBySaturation +
          byGasPressure * laws[slopes + CAPILLARY] +
          byGasMobility +
          diffusionBySaturation;
      }
    }
    for (let end = 0; end < 2; end++) {
      const row = layout.dofs[PAIR * link + WIDTH * end];
      if (row === NONE) continue;
      const scale = ((1 - 2 * end) * this.data.length) / pores[row / WIDTH];
      if (into instanceof Float64Array) {
        into[row] += scale * (flow - MASS_RATIO * spread * drop);
        into[row + 1] += scale * (carried * flow + density * gasMobility * gasDrive + spread * drop);
      } else {
        for (let j = 0; j < PAIR; j++) {
          block[PAIR * WIDTH * end + j] = scale * ofWater[j];
          block[PAIR * (WIDTH * end + 1) + j] = scale * ofHydrogen[j];
        }
      }
    }
    if (!(into instanceof Float64Array)) addBlock(into, layout, PAIR * link, PAIR, block);
  }
}
