import { interpolateDirichletData } from '../../data/dirichlet';
import type { Interval } from '../../time/problem';
import { setTime } from '../../time/time-rule';
import type { Supply } from './balance';
import type { StefanEquation } from './equation';
import { loadsOf, type Loads } from './loads';
import { piecesOf, type Level, type Pieces } from './pieces';
import { atCorners, type Volumes } from './volumes';

/** All that is given in one step on one mesh, whatever the regularization and the iterate. */
export interface Slab {
  equation: StefanEquation;
  volumes: Volumes;
  interval: Interval;
  before: Level;
  pieces: Pieces;
  /** The old enthalpy at the corners of the new triangles. */
  oldCorners: Float64Array;
  loads: Loads;
  /** f̂ + u_h^{n−1}/τ, and ĝ. */
  supply: Supply;
  /** The temperature at the Dirichlet vertices at the end of the step. */
  prescribed: Map<number, number>;
}

/** A step that ends where the data switch takes them from this share of its length earlier. */
const JUST_BEFORE = 1e-6;

export function slabOf(
  equation: StefanEquation,
  volumes: Volumes,
  before: Level,
  interval: Interval,
  endsOnSwitch: boolean,
): Slab {
  const { mesh, space } = volumes;
  const pieces = piecesOf(mesh, before);
  const loads = loadsOf(equation, volumes, pieces, interval);
  const density = loads.mean.density.slice();
  for (let at = 0; at < density.length; at++) density[at] += pieces.old[at] / interval.length;
  setTime(equation.temperatures, interval.to - (endsOnSwitch ? JUST_BEFORE * interval.length : 0));
  return {
    equation,
    volumes,
    interval,
    before,
    pieces,
    oldCorners: atCorners(mesh, pieces.oldAtVertices),
    loads,
    supply: { density, inflows: loads.mean.inflows },
    prescribed: interpolateDirichletData(space, equation.conditions),
  };
}
