// The value at each node, from those of the cells round it. Every rule is exact for an affine u, and for one that is
// affine on both sides of a straight interface. Only at a corner of an interface, where u is singular, is it a mean.
import { conditionOn } from '../../data/boundary';
import type { Conductivity } from '../../data/conductivity';
import { boundaryValue } from '../../data/dirichlet';
import { segmentOf } from '../../mesh/affine-map';
import { Fan } from '../../mesh/fan';
import { next, NONE, previous, triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { RowWriter, type AffineRows } from './affine-rows';
import { isFace, type Cells } from './cells';
import { PlaneFit } from './plane-fit';

/** Places this close, beside the size of the patch, count as the same. */
const TIE = 1e-9;
/** A slope that is refracted all the way round a node must come back changed by less than this share. */
const CLOSURE = 0.1;

/** A row for each vertex; it is empty inside a cell. `flows` has ∫w·n for each side, which inlets need. */
export function nodeValues(data: DiscreteData, cells: Cells, flows?: Float64Array): AffineRows {
  const patch = new Patch(data, cells, flows);
  const row = new RowWriter();
  for (let vertex = 0; vertex < data.mesh.nVertices; vertex++) {
    patch.write(vertex, row);
    row.endRow();
  }
  return row.finish();
}

/** K n, with the mean K of a triangle. */
export function conormal(K: Conductivity, triangle: number, nx: number, ny: number): [number, number] {
  const k = K.at(triangle);
  return [K.table[k] * nx + K.table[k + 1] * ny, K.table[k + 1] * nx + K.table[k + 2] * ny];
}

class Patch {
  private readonly data: DiscreteData;
  private readonly cells: Cells;
  private readonly flows?: Float64Array;
  private readonly fan: Fan;
  private readonly fit = new PlaneFit();
  /** For each cell round the node: its number, and its centre as seen from the node. */
  private readonly members: number[] = [];
  private readonly x: number[] = [];
  private readonly y: number[] = [];
  /** By rows, the matrix that takes the slope in the first cell to that in the present one. */
  private readonly refraction = new Float64Array(4);

  constructor(data: DiscreteData, cells: Cells, flows?: Float64Array) {
    this.data = data;
    this.cells = cells;
    this.flows = flows;
    this.fan = new Fan(data.mesh);
  }

  write(vertex: number, row: RowWriter): void {
    const { mesh, inflows, conditions } = this.data;
    const fan = this.fan.moveTo(vertex);
    const walls = fan.isClosed ? [] : [fan.firstSide, fan.lastSide];
    const end = walls.findIndex((side) => !inflows.has(side));
    if (end >= 0) {
      const { formula } = conditionOn(mesh, conditions, walls[end]);
      return row.addConstant(boundaryValue(formula, segmentOf(mesh, walls[end]), end));
    }
    const hasInterface = this.gather(vertex);
    if (this.members.length === 0) return;
    const isPlainWall = !fan.isClosed && !hasInterface && walls.every((side) => this.intake(side) === 0);
    if (!(isPlainWall && this.writeAlongConormal(walls, row))) this.writeFitted(hasInterface, row);
  }

  /** Whether a new cell starts with triangle i of the fan. */
  private opensCell(i: number): boolean {
    return isFace(this.data.mesh, this.cells, previous(this.fan.corners[i]));
  }

  /** Lists the cells, and says whether K jumps between two of them. */
  private gather(vertex: number): boolean {
    const { fan, members, x, y, cells } = this;
    const { vertices } = this.data.mesh;
    let hasInterface = false;
    members.length = x.length = y.length = 0;
    for (let i = 0; i < fan.size; i++) {
      if (!this.opensCell(i)) continue;
      const cell = cells.of[triangleOf(fan.corners[i])];
      members.push(cell);
      x.push(cells.centres[2 * cell] - vertices[2 * vertex]);
      y.push(cells.centres[2 * cell + 1] - vertices[2 * vertex + 1]);
      hasInterface ||= this.isInterface(previous(fan.corners[i]));
    }
    return hasInterface;
  }

  private isInterface(side: number): boolean {
    const { mesh, conductivity: K } = this.data;
    if (mesh.twins[side] === NONE) return false;
    const [own, other] = [triangleOf(side), triangleOf(mesh.twins[side])];
    if (mesh.regions[own] === mesh.regions[other] && (K.varies(own) || K.varies(other))) return false;
    const [a, b] = [K.at(own), K.at(other)];
    return (
      K.table[a] !== K.table[b] || K.table[a + 1] !== K.table[b + 1] || K.table[a + 2] !== K.table[b + 2]
    );
  }

  /** −∫w·n on an inlet, where K∇u·n = g + w·n u. */
  private intake(side: number): number {
    const { mesh, conditions } = this.data;
    return conditionOn(mesh, conditions, side).kind === 'inflow' ? -(this.flows?.[side] ?? 0) : 0;
  }

  /**
   * The line from the node along K(n₁ + n₂), where u has the slope g₁ + g₂, meets the segments between the centres.
   * Interpolates at the nearest meeting, or at all that tie. False if there is none.
   */
  private writeAlongConormal(walls: number[], row: RowWriter): boolean {
    const { mesh, conductivity, inflows } = this.data;
    const { members, x, y } = this;
    let [dx, dy, slope] = [0, 0, 0];
    for (const side of walls) {
      const { nx, ny } = segmentOf(mesh, side);
      const [kx, ky] = conormal(conductivity, triangleOf(side), nx, ny);
      [dx, dy, slope] = [dx + kx, dy + ky, slope + inflows.get(side)!.coefficients[0]];
    }
    const norm = Math.hypot(dx, dy);
    if (norm <= TIE * conductivity.least(triangleOf(walls[0]))) return false;
    const meetings = members.flatMap((_, j) =>
      members.slice(0, j).flatMap((__, i) => {
        const [left, right] = [i, j].map((k) => x[k] * dy - y[k] * dx);
        const t = left / (left - right);
        const along = ((x[i] + t * (x[j] - x[i])) * dx + (y[i] + t * (y[j] - y[i])) * dy) / norm;
        return t >= -TIE && t <= 1 + TIE ? [{ i, j, t, along }] : [];
      }),
    );
    const reach = Math.min(...meetings.map(({ along }) => Math.abs(along))) + TIE * Math.hypot(x[0], y[0]);
    const nearest = meetings.filter(({ along }) => Math.abs(along) <= reach);
    for (const { i, j, t, along } of nearest) {
      row.add(members[i], (1 - t) / nearest.length);
      row.add(members[j], t / nearest.length);
      row.addConstant((-along * slope) / norm / nearest.length);
    }
    return nearest.length > 0;
  }

  /** The least-squares plane through the cell values, bent at the interfaces, and held to the boundary data. */
  private writeFitted(hasInterface: boolean, row: RowWriter): void {
    const { fan, fit, members, x, y, refraction: m } = this;
    const size = Math.hypot(x[0], y[0]);
    // The better conductor has the flatter u, and so the better guess.
    const weightOf = (corner: number): number =>
      hasInterface ? this.data.conductivity.greatest(triangleOf(corner)) : 1;
    fit.clear();
    m[0] = m[3] = 1;
    m[1] = m[2] = 0;
    if (!fan.isClosed) this.requireWall(fan.firstSide, weightOf(fan.firstSide), size);
    for (let i = 0, k = 0; i < fan.size; i++) {
      const corner = fan.corners[i];
      if (this.opensCell(i)) {
        const [bx, by] = [x[k] * m[0] + y[k] * m[2], x[k] * m[1] + y[k] * m[3]];
        fit.require(weightOf(corner), 1, bx / size, by / size, members[k++]);
      }
      if (hasInterface && this.isInterface(next(corner))) this.refract(next(corner));
    }
    if (!fan.isClosed) this.requireWall(fan.lastSide, weightOf(fan.lastSide), size);
    const isCorner = fan.isClosed && Math.hypot(m[0] - 1, m[1], m[2], m[3] - 1) > CLOSURE;
    if (isCorner || !fit.writeValue(row)) fit.writeMean(row);
  }

  /** Across a side, the slope gains a multiple of n that keeps K∇u·n. */
  private refract(side: number): void {
    const { mesh, conductivity } = this.data;
    const { nx, ny } = segmentOf(mesh, side);
    const [ax, ay] = conormal(conductivity, triangleOf(side), nx, ny);
    const [bx, by] = conormal(conductivity, triangleOf(mesh.twins[side]), nx, ny);
    const m = this.refraction;
    for (let column = 0; column < 2; column++) {
      const gain = ((ax - bx) * m[column] + (ay - by) * m[2 + column]) / (bx * nx + by * ny);
      m[column] += gain * nx;
      m[2 + column] += gain * ny;
    }
  }

  /** K∇u·n − w·n u = g, scaled to weigh as much as a cell. */
  private requireWall(side: number, weight: number, size: number): void {
    const { mesh, conductivity, inflows } = this.data;
    const { nx, ny, length } = segmentOf(mesh, side);
    const [kx, ky] = conormal(conductivity, triangleOf(side), nx, ny);
    const m = this.refraction;
    const speed = this.intake(side) / length;
    const scale = Math.hypot(Math.hypot(kx, ky) / size, speed);
    const [bx, by] = [0, 1].map((column) => (kx * m[column] + ky * m[2 + column]) / (size * scale));
    this.fit.require(weight, speed / scale, bx, by, NONE, inflows.get(side)!.coefficients[0] / scale);
  }
}
