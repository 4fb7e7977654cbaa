import { conditionOn } from '../data/boundary';
import { segmentOf } from '../mesh/affine-map';
import { next, NONE, previous } from '../mesh/mesh';
import { form } from './cut-data';
import { slotOf } from './doubled-space';
import { Hats } from './hats';
import { forEachBlock } from './nitsche';
import type { CutSolution } from './solve';

/**
 * ∫_F σ_h·n out of each side 3t + i, for σ_h ≈ −K∇u: the mean of the raw fluxes on the part of the edge in each
 * material, corrected by a walk round each vertex so that every hat function balances on every cell.
 */
export function edgeFluxes(solution: CutSolution): Float64Array {
  const { data, values } = solution;
  const residuals = solution.load.slice();
  forEachBlock(data, solution.coupling, (slots, n, block) => {
    // a_h vanishes on constants. Taking one out keeps a large u_h from drowning its differences.
    for (let i = 0; i < n; i++) {
      for (let j = 1; j < n; j++)
        residuals[slots[i]] -= block[n * i + j] * (values[slots[j]] - values[slots[0]]);
    }
  });
  const outflows = new Float64Array(data.cut.mesh.twins.length);
  addMeanFluxes(solution, outflows, residuals);
  addCorrections(solution, outflows, residuals);
  addInflows(solution, outflows);
  return outflows;
}

const isDirichlet = ({ data: { cut, conditions } }: CutSolution, side: number): boolean =>
  cut.mesh.twins[side] === NONE && conditionOn(cut.mesh, conditions, side).kind === 'dirichlet';

/** Each cell gives half of its raw flux to both sides of an inner edge, and all of it to a Dirichlet edge. */
function addMeanFluxes(solution: CutSolution, outflows: Float64Array, residuals: Float64Array): void {
  const { gradients } = solution;
  const { cut, tensors } = solution.data;
  const hats = new Hats(cut.mesh);
  /** `flux` would pass the whole side. The hat function of the end in the material has the larger part of F^i. */
  const add = (side: number, material: number, flux: number): void => {
    const share = cut.share(side, material);
    outflows[side] += share * flux;
    const atStart = cut.materialOf(next(side)) === material ? 1 - share / 2 : share / 2;
    residuals[slotOf(next(side), material)] -= atStart * share * flux;
    residuals[slotOf(previous(side), material)] -= (1 - atStart) * share * flux;
  };
  for (let cell = 0; cell < 2 * cut.mesh.nTriangles; cell++) {
    if (!cut.hasCell(cell)) continue;
    const { x, y, map } = hats.moveTo(cell >> 1);
    for (let i = 0, side = 3 * (cell >> 1); i < 3; i++, side++) {
      const flux = map.det * form(tensors, cell, gradients[2 * cell], gradients[2 * cell + 1], x[i], y[i]);
      const twin = cut.mesh.twins[side];
      if (twin !== NONE) {
        add(side, cell & 1, flux / 2);
        add(twin, cell & 1, -flux / 2);
      } else if (isDirichlet(solution, side)) add(side, cell & 1, flux);
    }
  }
}

/**
 * Each triangle of a fan hands on to the next what it was handed, and its own residual. Nothing passes an end of the
 * fan but a Dirichlet edge. In a ring, or between two such edges, the least correction is taken.
 */
function addCorrections(solution: CutSolution, outflows: Float64Array, residuals: Float64Array): void {
  const { cut } = solution.data;
  const { nDofs, starts, corners, materials } = solution.space;
  const handed: number[] = [0];
  for (let dof = 0; dof < nDofs; dof++) {
    const material = materials[dof];
    const first = starts[dof];
    const size = starts[dof + 1] - first;
    let sum = 0;
    for (let k = 0; k < size; k++) {
      sum += handed[k];
      handed[k + 1] = handed[k] + residuals[slotOf(corners[first + k], material)];
    }
    const entry = previous(corners[first]);
    const exit = next(corners[first + size - 1]);
    const isRing = cut.mesh.twins[exit] === entry && cut.share(exit, material) > 0;
    const isEntryFree = cut.share(entry, material) > 0 && isDirichlet(solution, entry);
    const isExitFree = cut.share(exit, material) > 0 && isDirichlet(solution, exit);
    // Without a Dirichlet edge the residuals add up to round-off: that is the equation of this unknown.
    if (!isEntryFree && !isExitFree) handed[size] = 0;
    let shift = 0;
    if (isRing) shift = sum / size;
    else if (isEntryFree) shift = isExitFree ? (sum + handed[size]) / (size + 1) : handed[size];
    for (let k = 0; k < size; k++) {
      outflows[previous(corners[first + k])] -= handed[k] - shift;
      outflows[next(corners[first + k])] += handed[k + 1] - shift;
    }
  }
}

/** The Neumann data, from the sides of the pieces to those of their triangles. */
function addInflows({ data: { pieces, inflows } }: CutSolution, outflows: Float64Array): void {
  for (const [side, { coefficients }] of inflows)
    outflows[pieces.parentSides[side]] -= segmentOf(pieces.mesh, side).length * coefficients[0];
}
