// The forms a_h and l_h of Capatina, Gouasmi and He (2026), on hat functions that are cut off to one cell each.
import { loadMoments } from '../data/residual';
import { hierarchicalBasis } from '../fem/hierarchical-basis';
import { segmentOf } from '../mesh/affine-map';
import { NONE, triangleOf } from '../mesh/mesh';
import type { Chord, Cut } from './cut';
import { form, type CutData } from './cut-data';
import { Hats } from './hats';
import { INSIDE, MATERIALS, OUTSIDE } from './interface';
import { forEachWeight } from './pieces';

export interface Coupling {
  /** γ and γ_g. */
  penalty: number;
  ghostPenalty: number;
  /**
   * Weighs the means by |T^i|/k_i in place of 1/k_i, with the penalty γ|Γ_T|/Σ(|T^i|/k_i). By Young's inequality
   * on each triangle, a_h is then coercive for γ > 1, whatever the cut.
   */
  weighsAreas: boolean;
}

/** By material: k_i = n·K_i n. */
export const normalConductivities = ({ tensors }: CutData, { triangle, nx, ny }: Chord): number[] =>
  MATERIALS.map((material) => form(tensors, 2 * triangle + material, nx, ny, nx, ny));

/** A linear function on a chord is given in Legendre's basis, so the mean of a product is a dot product. */
type Linear = ArrayLike<number>;
const meanProduct = (a: Linear, b: Linear): number => a[0] * b[0] + a[1] * b[1];

/** For the six hat functions v of a cut triangle: [v], {v}* and {K∇v·n} on its chord. */
function tracesOn(
  data: CutData,
  chord: Chord,
  { penalty, weighsAreas }: Coupling,
): { jumps: Linear[]; means: Linear[]; fluxes: number[]; stiffness: number } {
  const { triangle, start, end, nx, ny, areas, length, diameter } = chord;
  const hats = new Hats(data.cut.mesh).moveTo(triangle);
  const resistances = normalConductivities(data, chord).map(
    (k, material) => (weighsAreas ? areas[material] / length : diameter) / k,
  );
  const resistance = resistances[INSIDE] + resistances[OUTSIDE];
  const [jumps, means, fluxes]: [Linear[], Linear[], number[]] = [[], [], []];
  for (const material of MATERIALS) {
    const [own, other] = [material, 1 - material].map((i) => resistances[i] / resistance);
    for (let i = 0; i < 3; i++) {
      const trace = [(start[i] + end[i]) / 2, (end[i] - start[i]) / Math.sqrt(12)];
      jumps.push(trace.map((c) => (material === INSIDE ? c : -c)));
      means.push(trace.map((c) => other * c));
      fluxes.push(own * form(data.tensors, 2 * triangle + material, hats.x[i], hats.y[i], nx, ny));
    }
  }
  return { jumps, means, fluxes, stiffness: penalty / resistance };
}

/** The pairs of cells across the ghost edges: inner edges of cut triangles, for each material that they meet. */
export function ghostEdges(cut: Cut): { side: number; cells: number[] }[] {
  return cut.chords.flatMap(({ triangle }) =>
    [3 * triangle, 3 * triangle + 1, 3 * triangle + 2].flatMap((side) => {
      const twin = cut.mesh.twins[side];
      if (twin === NONE || (twin < side && cut.isCut(triangleOf(twin)))) return [];
      return MATERIALS.filter((material) => cut.share(side, material) > 0).map((material) => ({
        side,
        cells: [2 * triangle + material, 2 * triangleOf(twin) + material],
      }));
    }),
  );
}

/** Visits a_h in square blocks, each with the n slots of its hat functions. The arrays are reused. */
export function forEachBlock(
  data: CutData,
  coupling: Coupling,
  visit: (slots: Int32Array, n: number, block: Float64Array) => void,
): void {
  const { cut, tensors } = data;
  const hats = new Hats(cut.mesh);
  const { x, y } = hats;
  const [slots, block] = [new Int32Array(6), new Float64Array(36)];
  const visitPair = (cells: number[], entry: (i: number, j: number) => number): void => {
    for (let i = 0; i < 6; i++) {
      slots[i] = 3 * cells[Math.floor(i / 3)] + (i % 3);
      for (let j = 0; j < 6; j++) block[6 * i + j] = entry(i, j);
    }
    visit(slots, 6, block);
  };

  for (let cell = 0; cell < 2 * cut.mesh.nTriangles; cell++) {
    if (!cut.hasCell(cell)) continue;
    const area = cut.area(cell, hats.moveTo(cell >> 1).map);
    for (let i = 0; i < 3; i++) {
      slots[i] = 3 * cell + i;
      for (let j = 0; j < 3; j++) block[3 * i + j] = area * form(tensors, cell, x[i], y[i], x[j], y[j]);
    }
    visit(slots, 3, block);
  }

  for (const chord of cut.chords) {
    const { jumps, fluxes, stiffness } = tracesOn(data, chord, coupling);
    visitPair(
      [2 * chord.triangle, 2 * chord.triangle + 1],
      (i, j) =>
        chord.length *
        (stiffness * meanProduct(jumps[i], jumps[j]) - fluxes[i] * jumps[j][0] - fluxes[j] * jumps[i][0]),
    );
  }

  // γ_g h_F ∫_F k ⟦∂_n u⟧⟦∂_n v⟧
  const slopes = new Float64Array(6);
  for (const { side, cells } of ghostEdges(cut)) {
    const { length, nx, ny } = segmentOf(cut.mesh, side);
    let weight = 0;
    cells.forEach((cell, k) => {
      hats.moveTo(cell >> 1);
      for (let i = 0; i < 3; i++) slopes[3 * k + i] = (1 - 2 * k) * (x[i] * nx + y[i] * ny);
      weight += (coupling.ghostPenalty * length ** 2 * form(tensors, cell, nx, ny, nx, ny)) / 2;
    });
    visitPair(cells, (i, j) => weight * slopes[i] * slopes[j]);
  }
}

/** l_h, by slot. */
export function loadOf(data: CutData, coupling: Coupling): Float64Array {
  const { cut, pieces } = data;
  const onPieces = new Float64Array(pieces.mesh.triangles.length);
  hierarchicalBasis(1).moments.applyToEach(onPieces, loadMoments(pieces.mesh, data, 1), pieces.cells.length);
  const load = new Float64Array(6 * cut.mesh.nTriangles);
  forEachWeight(cut, pieces, (corner, slot, weight) => (load[slot] += weight * onPieces[corner]));
  cut.chords.forEach((chord, k) => {
    const { jumps, means, fluxes, stiffness } = tracesOn(data, chord, coupling);
    const [chi, g] = [data.valueJumps[k].coefficients, data.fluxJumps[k].coefficients];
    for (let i = 0; i < 6; i++) {
      load[6 * chord.triangle + i] +=
        chord.length *
        (meanProduct(g, means[i]) + stiffness * meanProduct(chi, jumps[i]) - fluxes[i] * chi[0]);
    }
  });
  return load;
}
