// What lessons ask of a flux.
import { trace } from '../core/fem/calculus';
import type { Frame } from '../core/frame';
import { normalJumps } from '../core/inspect/jumps';
import { AffineMap, segmentOf } from '../core/mesh/affine-map';
import { connect, NONE } from '../core/mesh/mesh';

/** Below this, in a lesson whose data are of size 1, a number is round-off. */
export const ROUND_OFF = 1e-9;

export const largest = (values: Iterable<number>): number =>
  [...values].reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The largest jump of a field's normal component across an edge. */
export const largestJump = ({ mesh, meshes, fields }: Frame, id: string): number =>
  largest(normalJumps(meshes?.[id] ?? mesh, fields[id], 3).values);

/** The flow of a field out through each side, as the triangle of that side sees it. */
function flows({ mesh, fields }: Frame, id: string): number[] {
  return Array.from(mesh.triangles, (_, side) => {
    const { nx, ny, length } = segmentOf(mesh, side);
    return length * (nx * trace(fields[id], side, 0)[0] + ny * trace(fields[id], side, 1)[0]);
  });
}

/** What flows out of each triangle, per unit of its area. */
function outflows({ mesh }: Frame, through: number[]): number[] {
  const map = new AffineMap(mesh);
  return Array.from(
    mesh.regions,
    (_, t) => (2 * (through[3 * t] + through[3 * t + 1] + through[3 * t + 2])) / map.moveTo(t).det,
  );
}

/** The outflows once the raw flux is averaged across each inner edge. */
export function averagedOutflows(frame: Frame): number[] {
  const { twins } = connect(frame.mesh);
  const raw = flows(frame, 'raw-flux');
  return outflows(
    frame,
    raw.map((flow, side) => (twins[side] === NONE ? flow : (flow - raw[twins[side]]) / 2)),
  );
}

/** Whether every triangle gives off what this constant source makes in it. */
export const balances = (frame: Frame, id: string, source: number): boolean =>
  outflows(frame, flows(frame, id)).every((outflow) => Math.abs(outflow - source) < ROUND_OFF);

export const isEquilibrated = (frame: Frame, source: number): boolean =>
  largestJump(frame, 'flux') < ROUND_OFF && balances(frame, 'flux', source);
