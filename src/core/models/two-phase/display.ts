import { greatestOf, sumOf } from '../../arrays';
import { WIDTH, type Evaluation } from '../../complementarity/problem';
import type { Display } from '../../complementarity/record';
import { dot } from '../../fem/table';
import { DISSOLVED, PRESSURE, SATURATION, stored, type StepData } from './balances';
import { SOLUBILITY } from './laws';
import type { Network } from './network';

/** Over the pores of each cell. */
export const hydrogenOf = ({ unknowns, x, y }: Evaluation): Float64Array =>
  x.map((gas, cell) => {
    const c = unknowns[WIDTH * cell + DISSOLVED];
    return stored(c, y[cell] + c, gas);
  });

/** A cell has gas where x > y. With smoothing, every cell has a trace of it. */
export function displayOf({ mesh, owners, pores, fieldOf }: Network, { before }: StepData): Display {
  function everywhere({ unknowns }: Evaluation, offset: number, unit: number): Float64Array {
    const values = new Float64Array(before.length / WIDTH);
    return values.map((_, node) => unit * (node < pores.length ? unknowns : before)[WIDTH * node + offset]);
  }
  const volume = sumOf(pores);
  return {
    mesh,
    owners,
    fieldsOf: (point) => ({
      solution: fieldOf(everywhere(point, SATURATION, 100)),
      dissolved: fieldOf(everywhere(point, DISSOLVED, SOLUBILITY)),
      pressure: fieldOf(everywhere(point, PRESSURE, 1)),
    }),
    readingsOf: (point) => ({
      zone:
        volume &&
        (100 *
          dot(
            pores,
            point.x.map((gas, cell) => Number(gas > point.y[cell])),
          )) /
          volume,
      pressure: greatestOf(everywhere(point, PRESSURE, 1)),
      hydrogen: SOLUBILITY * dot(pores, hydrogenOf(point)),
    }),
  };
}
