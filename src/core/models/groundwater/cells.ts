// The barycentric dual cells of a mesh. A cell has a third of each triangle at its vertex, which is named by the
// corner. Densities are given by corner, and what passes between two cells by the side that joins their vertices.
import { Conductivity } from '../../data/conductivity';
import { patternOf } from '../../fem/assemble';
import { areasOf } from '../../fem/calculus';
import { interpolationTable } from '../../fem/nodal-basis';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { continuousSpace, type Space } from '../../fem/space';
import type { Pattern } from '../../linalg/sparse';
import { AffineMap } from '../../mesh/affine-map';
import { next, NONE, previous, triangleOf, type Mesh } from '../../mesh/mesh';
import type { Groundwater } from './equation';
import { footprintOf, type Patch } from './footprint';

export class Cells {
  readonly mesh: Mesh;
  readonly space: Space;
  /** Of the triangles, and of the cells. */
  readonly areas: Float64Array;
  readonly sizes: Float64Array;
  /** ∇φ of each corner's hat function. */
  readonly gradients: Float64Array;
  /** The corners of a cell that lie in one region share their laws. This is the first of them, for each. */
  readonly leaders: Int32Array;
  /** Of one unknown at each vertex, and of one for each layer there. */
  readonly pattern: Pattern;
  readonly layeredPattern: Pattern;
  /** By layer: the couplings of the saturated conductivity. */
  readonly transmissions: Float64Array[];
  /** In the order of the equation's spots. */
  readonly footprints: Patch[][];
  /** By corner: ρ and λ. */
  readonly sorbents: Float64Array;
  readonly decays: Float64Array;
  readonly isTwoPoint: boolean;

  constructor(mesh: Mesh, { grounds, spots }: Groundwater, isTwoPoint: boolean) {
    const { nVertices, triangles, regions } = mesh;
    this.mesh = mesh;
    this.isTwoPoint = isTwoPoint;
    this.space = continuousSpace(mesh, 1);
    this.areas = areasOf(mesh);
    this.sizes = this.lump(new Float64Array(triangles.length).fill(1));
    this.gradients = hatGradients(mesh);
    const firsts = new Int32Array(nVertices * grounds.length).fill(NONE);
    this.leaders = new Int32Array(triangles.length);
    this.sorbents = new Float64Array(triangles.length);
    this.decays = new Float64Array(triangles.length);
    for (let corner = 0; corner < triangles.length; corner++) {
      const region = regions[triangleOf(corner)];
      const at = region * nVertices + triangles[corner];
      if (firsts[at] === NONE) firsts[at] = corner;
      this.leaders[corner] = firsts[at];
      this.sorbents[corner] = grounds[region].sorbent;
      this.decays[corner] = grounds[region].decay;
    }
    const count = grounds[0].layers.length;
    this.pattern = patternOf(nVertices, triangles, 3);
    const stacked = (): Int32Array =>
      new Int32Array(2 * triangles.length).map((_, k) => (k & 1) * nVertices + triangles[k >> 1]);
    this.layeredPattern = count === 1 ? this.pattern : patternOf(2 * nVertices, stacked(), 6);
    this.transmissions = grounds[0].layers.map((_, layer) => {
      const formulas = grounds.map(({ conductivities }) => conductivities[layer]);
      const conductivity = new Conductivity(mesh, formulas, 0);
      return this.couplings(conductivity.table, (triangle) => conductivity.at(triangle));
    });
    this.footprints = spots.map((spot) => footprintOf(mesh, spot));
  }

  /** From densities, or their products with some factors, to the amount in each cell. */
  lump(densities: Float64Array, factors?: Float64Array): Float64Array {
    const { nVertices, triangles } = this.mesh;
    const amounts = new Float64Array(nVertices);
    for (let k = 0; k < triangles.length; k++)
      amounts[triangles[k]] += (this.areas[triangleOf(k)] * densities[k] * (factors ? factors[k] : 1)) / 3;
    return amounts;
  }

  /** The integral of a density. */
  total(densities: Float64Array): number {
    const { areas } = this;
    let sum = 0;
    for (let k = 0, at = 0; k < areas.length; k++, at += 3)
      sum += areas[k] * (densities[at] + densities[at + 1] + densities[at + 2]);
    return sum / 3;
  }

  /** The value of its vertex for each corner. */
  spread(values: Float64Array): Float64Array {
    const { triangles } = this.mesh;
    const spread = new Float64Array(triangles.length);
    for (let corner = 0; corner < spread.length; corner++) spread[corner] = values[triangles[corner]];
    return spread;
  }

  /**
   * Each triangle's part of S_DE = −∫ S∇φ_D·∇φ_E. The two-point variant takes S along the edge, times the length of
   * the Voronoi face over that of the edge; where that face has a negative length, it drops the coupling.
   */
  couplings(tensors: Float64Array, placeOf: (triangle: number) => number): Float64Array {
    const { gradients: g, areas, mesh } = this;
    const couplings = new Float64Array(mesh.triangles.length);
    for (let side = 0; side < couplings.length; side++) {
      const a = 2 * next(side);
      const b = 2 * previous(side);
      const k = placeOf(triangleOf(side));
      const xx = tensors[k];
      const xy = tensors[k + 1];
      const yy = tensors[k + 2];
      // The side is normal to the gradient of its own corner.
      const x = g[2 * side + 1];
      const y = -g[2 * side];
      const form = this.isTwoPoint
        ? ((xx * x * x + 2 * xy * x * y + yy * y * y) / (x * x + y * y)) * (g[a] * g[b] + g[a + 1] * g[b + 1])
        : g[a] * (xx * g[b] + xy * g[b + 1]) + g[a + 1] * (xy * g[b] + yy * g[b + 1]);
      couplings[side] = -areas[triangleOf(side)] * form;
    }
    if (this.isTwoPoint)
      mesh.twins.forEach((twin, side) => {
        if (twin === NONE) couplings[side] = Math.max(couplings[side], 0);
        else if (couplings[side] + couplings[twin] < 0) couplings[side] = couplings[twin] = 0;
      });
    return couplings;
  }

  /** The constant vector on each triangle that takes the same out of its thirds as these flows along its sides. */
  vectorsOf(flows: Float64Array): PiecewisePolynomial {
    const { triangles, vertices, nTriangles } = this.mesh;
    const field = zeroField(nTriangles, 0, 2);
    for (let side = 0; side < flows.length; side++) {
      const from = 2 * triangles[next(side)];
      const to = 2 * triangles[previous(side)];
      const triangle = triangleOf(side);
      for (let d = 0; d < 2; d++)
        field.coefficients[2 * triangle + d] +=
          (flows[side] * (vertices[to + d] - vertices[from + d])) / this.areas[triangle];
    }
    return field;
  }
}

function hatGradients(mesh: Mesh): Float64Array {
  const gradients = new Float64Array(6 * mesh.nTriangles);
  const map = new AffineMap(mesh);
  for (let corner = 0; corner < mesh.triangles.length; corner++) {
    const i = corner % 3;
    if (i === 0) map.moveTo(corner / 3);
    const dXi = i === 0 ? -1 : 2 - i;
    const dEta = i === 0 ? -1 : i - 1;
    gradients[2 * corner] = map.dx(dXi, dEta);
    gradients[2 * corner + 1] = map.dy(dXi, dEta);
  }
  return gradients;
}

/** The linear function on each triangle with these values at its corners. */
export function linearThrough(atCorners: Float64Array): PiecewisePolynomial {
  const field = zeroField(atCorners.length / 3, 1);
  interpolationTable(1).applyToEach(field.coefficients, atCorners, atCorners.length / 3);
  return field;
}
