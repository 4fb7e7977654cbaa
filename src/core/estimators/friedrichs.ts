// A proved C with ‖v‖ ≤ C ‖K^½∇v‖, for any domain and any Dirichlet part.
//
// Let σ have div σ = 1 and leave through the Dirichlet sides alone. Then ‖v‖² = −2 (σv, ∇v), so C = 2M will do, with
// M = max |K^−½σ|. Without a Dirichlet side, let σ leave through one side e and take v's mean on e from v. The
// identity gains |Ω| ‖v‖²_e / |e|, which the trace inequality bounds by B ‖K^½∇v‖², and C = M + √(M² + B).
import { leastOf } from '../arrays';
import { scalesOf } from './element-scales';
import { addBlock, patternOf, zeroMatrix } from '../fem/assemble';
import { brokenSpace, dubinerBasis } from '../fem/broken-space';
import { areaOf } from '../fem/calculus';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { NONE, triangleOf, type Mesh } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { solveDefinite } from '../schemes/solve';
import { TRACE_CONSTANT } from './data-terms';

/** The outflow through each side, when each triangle feeds its area into a network of resistors. */
function drain(mesh: Mesh, conductivities: Float64Array, outlets: Set<number>): Float64Array {
  const map = new AffineMap(mesh);
  const areas = conductivities.map((_, triangle) => map.moveTo(triangle).det / 2);
  const resistance = (side: number): number =>
    side === NONE
      ? 0
      : areas[triangleOf(side)] / (conductivities[triangleOf(side)] * segmentOf(mesh, side).length ** 2);
  const conductances = Float64Array.from(mesh.twins, (twin, side) =>
    twin !== NONE || outlets.has(side) ? 1 / (resistance(side) + resistance(twin)) : 0,
  );
  const dofs = Int32Array.from(
    Array.from(mesh.twins).flatMap((twin, side) => [
      triangleOf(side),
      twin === NONE ? NONE : triangleOf(twin),
    ]),
  );
  const matrix = zeroMatrix(patternOf(mesh.nTriangles, dofs, 2));
  const pairs = { dofs, signs: new Int8Array(dofs.length).fill(1) };
  conductances.forEach((c, side) => addBlock(matrix, pairs, 2 * side, 2, Float64Array.of(c, -c, 0, 0)));
  const heads = solveDefinite(matrix, areas, brokenSpace(mesh, dubinerBasis(0)).points);
  return conductances.map((c, side) => c * (heads[dofs[2 * side]] - (heads[dofs[2 * side + 1]] ?? 0)));
}

/** max |σ| on each triangle, for σ = Σ outflow (x − opposite corner) / 2|T|. It is found at a corner. */
function peaksOf(mesh: Mesh, outflows: Float64Array): Float64Array {
  const map = new AffineMap(mesh);
  return Float64Array.from(mesh.regions, (_, triangle) => {
    const { xXi, xEta, yXi, yEta, det } = map.moveTo(triangle);
    const [a, b, c] = outflows.subarray(3 * triangle, 3 * triangle + 3);
    const size = (xi: number, eta: number): number =>
      Math.hypot(xXi * xi + xEta * eta, yXi * xi + yEta * eta);
    return Math.max(size(-b, -c), size(a + c, -c), size(-b, a + b)) / det;
  });
}

/** `first` is the conforming mesh that `roots` refer to. K is taken from the present one. */
export function friedrichsConstant(first: Mesh, roots: Int32Array, data: DiscreteData): number {
  const { conductivities, box } = scalesOf(data);
  const least = new Float64Array(first.nTriangles).fill(Infinity);
  roots.forEach((root, triangle) => (least[root] = Math.min(least[root], conductivities[triangle])));
  const held = first.boundarySides.filter(
    (side) => data.conditions[first.sides[side]][first.regions[triangleOf(side)]].kind === 'dirichlet',
  );
  const width = (side: number): number => least[triangleOf(side)] * segmentOf(first, side).length ** 2;
  const widest = first.boundarySides.reduce((a, b) => (width(b) > width(a) ? b : a));
  const peaks = peaksOf(first, drain(first, least, new Set(held.length > 0 ? held : [widest])));
  const most = peaks.reduce((max, peak, triangle) => Math.max(max, peak / Math.sqrt(least[triangle])), 0);
  if (held.length === 0) {
    const map = new AffineMap(first).moveTo(triangleOf(widest));
    const trace = (TRACE_CONSTANT * map.diameter() ** 2) / ((map.det / 2) * least[triangleOf(widest)]);
    return most + Math.sqrt(most ** 2 + areaOf(first) * trace);
  }
  // With u fixed all round, the first eigenvalue of the bounding box serves too.
  const ofBox = 1 / (Math.PI * Math.hypot(1 / box[0], 1 / box[1]) * Math.sqrt(leastOf(least)));
  return Math.min(2 * most, data.inflows.size === 0 ? ofBox : Infinity);
}

/**
 * A C with ‖v‖ ≤ C ‖K^½∇v‖ on the Neumann sides, from Friedrichs's constant and, on each triangle,
 * ‖v‖²_e ≤ (|e|/|T|) (‖v‖² + h ‖v‖ ‖∇v‖).
 */
export function neumannTraceConstant(
  { mesh, conductivity, inflows }: DiscreteData,
  friedrichs: number,
): number {
  const map = new AffineMap(mesh);
  const ratios = new Float64Array(mesh.nTriangles);
  let [ofValue, ofSlope] = [0, 0];
  for (const side of inflows.keys()) {
    const triangle = triangleOf(side);
    ratios[triangle] += segmentOf(mesh, side).length / (map.moveTo(triangle).det / 2);
    ofValue = Math.max(ofValue, ratios[triangle]);
    ofSlope = Math.max(
      ofSlope,
      (ratios[triangle] * map.diameter()) / Math.sqrt(conductivity.least(triangle)),
    );
  }
  return Math.sqrt(ofValue * friedrichs ** 2 + ofSlope * friedrichs);
}
