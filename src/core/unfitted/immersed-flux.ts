// The immersed Raviart–Thomas element: on a cut triangle, two RT₀ fields that differ by a constant vector.
import { zeroFlux, type RaviartThomasField } from '../fem/raviart-thomas';
import { dot } from '../fem/table';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { triangleOf } from '../mesh/mesh';
import { form } from './cut-data';
import { INSIDE, MATERIALS, OUTSIDE } from './interface';
import type { CutSolution } from './solve';

type Vector = Float64Array;
const vector = (x: number, y: number): Vector => Float64Array.of(x, y);

/** Of its least value on a triangle without an obtuse angle: below this, the refraction law is not trusted. */
const SOLVABLE = 0.99;

/** By slot: the flux that each cell's field would send through the whole of each side. */
export function immersedFlux(solution: CutSolution, outflows: Float64Array): Float64Array {
  const fluxes = new Float64Array(2 * outflows.length);
  for (let slot = 0; slot < fluxes.length; slot++)
    fluxes[slot] = outflows[3 * Math.floor(slot / 6) + (slot % 3)];
  solution.data.cut.chords.forEach((_, k) => refract(solution, k, fluxes));
  return fluxes;
}

/** The RT₀ field with the three fluxes from `at`, at a point of the triangle that `map` is on. */
function fieldAt(
  map: AffineMap,
  fluxes: ArrayLike<number>,
  at: number,
  xi: number,
  eta: number,
  out: Vector,
): Vector {
  const total = fluxes[at] + fluxes[at + 1] + fluxes[at + 2];
  const alongXi = (total * xi - fluxes[at + 1]) / map.det;
  const alongEta = (total * eta - fluxes[at + 2]) / map.det;
  out[0] = map.xXi * alongXi + map.xEta * alongEta;
  out[1] = map.yXi * alongXi + map.yEta * alongEta;
  return out;
}

/**
 * σ_in − σ_out = c t − g n, where t is the tangent and g the mean flux jump. Any c keeps the fluxes through the
 * edges and the balance, so the paper's six equations come down to one: t·K⁻¹σ jumps as −∂u/∂t does, at the
 * middle of the chord. On an obtuse triangle that equation can be singular. Near such a case, c brings σ as close
 * to the raw fluxes as it can.
 */
function refract({ data, gradients }: CutSolution, k: number, fluxes: Float64Array): void {
  const { cut, tensors } = data;
  const { triangle, apex, start, end, nx, ny, areas, length } = cut.chords[k];
  const map = new AffineMap(cut.mesh).moveTo(triangle);
  const cells = MATERIALS.map((material) => 2 * triangle + material);
  const sides = [0, 1, 2].map((i) => segmentOf(cut.mesh, 3 * triangle + i));

  /** By material: the fluxes of the field that jumps by this vector, and has no total through any side. */
  const modeOf = (x: number, y: number): number[][] =>
    MATERIALS.map((material) =>
      sides.map((side, i) => {
        const weight = Number(material === INSIDE) - cut.share(3 * triangle + i, INSIDE);
        return weight * side.length * (x * side.nx + y * side.ny);
      }),
    );
  const add = (mode: number[][], factor: number): void =>
    mode.forEach((own, material) =>
      own.forEach((flux, i) => (fluxes[3 * cells[material] + i] += factor * flux)),
    );
  const atMiddle = (from: ArrayLike<number>, at: number): Vector =>
    fieldAt(map, from, at, (start[1] + end[1]) / 2, (start[2] + end[2]) / 2, vector(0, 0));
  /** a·K⁻¹b, since K⁻¹ is K turned by a right angle, over its determinant. */
  const resistance = (material: number, a: Vector, b: Vector): number => {
    const [xx, xy, yy] = tensors.subarray(3 * cells[material]);
    return form(tensors, cells[material], -a[1], a[0], -b[1], b[0]) / xx / (yy - xy * (xy / xx));
  };

  add(modeOf(nx, ny), -data.fluxJumps[k].coefficients[0]);
  // From the start of the chord to its end.
  const t = cut.materialOf(apex) === INSIDE ? vector(-ny, nx) : vector(ny, -nx);
  const mode = modeOf(t[0], t[1]);
  const bends = mode.map((own) => atMiddle(own, 0));
  const fields = cells.map((cell) => atMiddle(fluxes, 3 * cell));
  const tangentialJump = (of: Vector[]): number =>
    resistance(INSIDE, t, of[INSIDE]) - resistance(OUTSIDE, t, of[OUTSIDE]);

  if (tangentialJump(bends) >= SOLVABLE * Math.min(resistance(INSIDE, t, t), resistance(OUTSIDE, t, t))) {
    const slope = (Math.sqrt(12) * data.valueJumps[k].coefficients[1]) / length;
    return add(mode, -(tangentialJump(fields) + slope) / tangentialJump(bends));
  }
  let [pull, stiffness] = [0, 0];
  for (const i of MATERIALS) {
    const gradient = gradients.subarray(2 * cells[i], 2 * cells[i] + 2);
    pull += areas[i] * (resistance(i, bends[i], fields[i]) + dot(bends[i], gradient));
    stiffness += areas[i] * resistance(i, bends[i], bends[i]);
  }
  add(mode, -pull / stiffness);
}

/** The same field, as RT₀ on the pieces. */
export function fluxOnPieces(
  { data: { cut, pieces } }: CutSolution,
  fluxes: Float64Array,
): RaviartThomasField {
  const flux = zeroFlux(pieces.cells.length, 0);
  const map = new AffineMap(cut.mesh);
  const field = vector(0, 0);
  for (let side = 0; side < flux.coefficients.length; side++) {
    const cell = pieces.cells[triangleOf(side)];
    if (!cut.isCut(cell >> 1)) {
      flux.coefficients[side] = fluxes[3 * cell + (side % 3)];
      continue;
    }
    const { x0, y0, x1, y1 } = segmentOf(pieces.mesh, side);
    map.moveTo(cell >> 1);
    const xi = (map.xi(x0, y0) + map.xi(x1, y1)) / 2;
    fieldAt(map, fluxes, 3 * cell, xi, (map.eta(x0, y0) + map.eta(x1, y1)) / 2, field);
    flux.coefficients[side] = field[0] * (y1 - y0) - field[1] * (x1 - x0);
  }
  return flux;
}
