// Evenly spaced streamlines (Jobard and Lefer 1997): each line seeds its neighbours, and ends where it nears another.
import { greatestMagnitude } from '../arrays';
import { AffineMap } from '../mesh/affine-map';
import { NONE, triangleOf, type Mesh } from '../mesh/mesh';
import { areaOf } from './calculus';
import { dimension, dubiner } from './dubiner';
import { combine, type PiecewisePolynomial } from './piecewise-polynomial';

interface Place {
  triangle: number;
  x: number;
  y: number;
}

/** A point of a line. `rank` counts the steps from its seed, and is negative upstream. */
interface Mark extends Place {
  line: number;
  rank: number;
}

/** Lines across a square domain, and at most along a slender one. */
const [ACROSS, ALONG] = [11, 50];
/** In spacings: a step, the gap at which a line ends, and the room that a seed needs. */
const [STEP, LEAST_GAP, SEED_GAP] = [0.25, 0.5, 0.95];
/** In steps: the shortest line, the distance between arrowheads, and the stretch of itself that a line ignores. */
const [SHORTEST, BETWEEN_ARROWS, OWN_STRETCH] = [3, 20, 5];

/** x₀, y₀, x₁, y₁ of each segment of the streamlines of a vector field, and of arrowheads along them. */
export function streamlines(mesh: Mesh, field: PiecewisePolynomial): Float64Array {
  const tracer = new Tracer(mesh, field);
  const map = new AffineMap(mesh);
  const segments: number[] = [];
  // The lines beside each other may not reach every part, so each triangle offers a seed too.
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const seeds = [{ triangle, x: map.moveTo(triangle).x(1 / 3, 1 / 3), y: map.y(1 / 3, 1 / 3) }];
    for (let i = 0; i < seeds.length; i++) {
      const line = tracer.lineThrough(seeds[i]);
      for (let k = 1; k < line.length; k++) {
        const [from, to] = [line[k - 1], line[k]];
        const [dx, dy] = [to.x - from.x, to.y - from.y];
        segments.push(from.x, from.y, to.x, to.y);
        const hasArrow = k % BETWEEN_ARROWS === (line.length >> 1) % BETWEEN_ARROWS && k < line.length - 1;
        for (const turn of [-1, 1]) {
          const beside = tracer.move(to, (-turn * dy) / STEP, (turn * dx) / STEP);
          if (beside.triangle !== NONE) seeds.push(beside);
          if (hasArrow)
            segments.push(to.x - 0.6 * dx - 0.3 * turn * dy, to.y - 0.6 * dy + 0.3 * turn * dx, to.x, to.y);
        }
      }
    }
  }
  return Float64Array.from(segments);
}

class Tracer {
  private readonly mesh: Mesh;
  private readonly field: PiecewisePolynomial;
  private readonly map: AffineMap;
  private readonly basis: Float64Array;
  private readonly spacing: number;
  /** A speed below this is round-off. */
  private readonly rest: number;
  /** The points of the lines so far, in squares of one spacing. */
  private readonly marks = new Map<number, Mark[]>();
  private nLines = 0;

  constructor(mesh: Mesh, field: PiecewisePolynomial) {
    const { vertices } = mesh;
    this.mesh = mesh;
    this.field = field;
    this.map = new AffineMap(mesh);
    this.basis = new Float64Array(dimension(field.degree));
    const reach = vertices.reduce((most, value, i) => Math.max(most, Math.abs(value - vertices[i % 2])), 0);
    this.spacing = Math.max(Math.sqrt(areaOf(mesh)) / ACROSS, reach / ALONG);
    this.rest = 1e-12 * greatestMagnitude(field.coefficients);
  }

  /** Its points in the direction of the flow; none if there is no room for it. */
  lineThrough(seed: Place): Place[] {
    const start = { ...seed, line: this.nLines++, rank: 0 };
    if (this.isCrowded(start, SEED_GAP) || !this.direction(seed)) return [];
    this.remember(start);
    const downstream = this.follow(start, 1);
    const line = [...this.follow(start, -1).toReversed(), start, ...downstream];
    return line.length > SHORTEST ? line : [];
  }

  /** Walks straight from triangle to triangle. At the boundary it stops, in the triangle NONE. */
  move({ triangle, x, y }: Place, dx: number, dy: number): Place {
    const { map, mesh } = this;
    let travelled = 0;
    for (let crossed = 0, entry = NONE; crossed <= mesh.nTriangles; crossed++) {
      const [xi, eta] = [map.moveTo(triangle).xi(x, y), map.eta(x, y)];
      const [dXi, dEta] = [map.xi(x + dx, y + dy) - xi, map.eta(x + dx, y + dy) - eta];
      let exit = NONE;
      travelled = 1;
      [
        [1 - xi - eta, -dXi - dEta],
        [xi, dXi],
        [eta, dEta],
      ].forEach(([hat, change], i) => {
        const side = 3 * triangle + i;
        if (side !== entry && change < 0 && -hat / change < travelled)
          [exit, travelled] = [side, -hat / change];
      });
      if (exit === NONE) return { triangle, x: x + dx, y: y + dy };
      entry = mesh.twins[exit];
      if (entry === NONE) break;
      triangle = triangleOf(entry);
    }
    travelled = Math.max(travelled, 0);
    return { triangle: NONE, x: x + travelled * dx, y: y + travelled * dy };
  }

  /** By the midpoint rule. Every point keeps its distance from all but the last few, so the line ends. */
  private follow(start: Mark, sense: 1 | -1): Mark[] {
    const step = sense * STEP * this.spacing;
    const points: Mark[] = [];
    for (let at = start; at.triangle !== NONE; points.push(at)) {
      const first = this.direction(at);
      if (!first) break;
      const middle = this.move(at, (step * first[0]) / 2, (step * first[1]) / 2);
      const second = middle.triangle === NONE ? first : this.direction(middle);
      if (!second || first[0] * second[0] + first[1] * second[1] <= 0) break;
      at = { ...this.move(at, step * second[0], step * second[1]), line: at.line, rank: at.rank + sense };
      if (this.isCrowded(at, LEAST_GAP)) break;
      this.remember(at);
    }
    return points;
  }

  /** A unit vector, or null where the flow is at rest. */
  private direction({ triangle, x, y }: Place): [number, number] | null {
    const { map, field, basis } = this;
    dubiner(field.degree, map.moveTo(triangle).xi(x, y), map.eta(x, y), basis);
    const [wx, wy] = [combine(field, triangle, 0, basis), combine(field, triangle, 1, basis)];
    const speed = Math.hypot(wx, wy);
    return speed > this.rest ? [wx / speed, wy / speed] : null;
  }

  /** The key of the square that lies i columns and j rows from that of a place. */
  private squareOf({ x, y }: Place, i = 0, j = 0): number {
    const [x0, y0] = this.mesh.vertices;
    return (Math.floor((x - x0) / this.spacing) + i) * 4 * ALONG + Math.floor((y - y0) / this.spacing) + j;
  }

  private remember(mark: Mark): void {
    const square = this.squareOf(mark);
    this.marks.set(square, [...(this.marks.get(square) ?? []), mark]);
  }

  private isCrowded(mark: Mark, gap: number): boolean {
    const isInTheWay = ({ x, y, line, rank }: Mark): boolean =>
      Math.hypot(x - mark.x, y - mark.y) < gap * this.spacing &&
      (line !== mark.line || Math.abs(rank - mark.rank) > OWN_STRETCH);
    return [-1, 0, 1].some((i) =>
      [-1, 0, 1].some((j) => this.marks.get(this.squareOf(mark, i, j))?.some(isInTheWay)),
    );
  }
}
