import type { Conductivity } from '../../data/conductivity';
import { dimension } from '../../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { transfer } from '../../fem/transfer';
import { counterparts, overlay, type ForestMesh } from '../../mesh/forest';
import { MeshPoints } from '../../quadrature/mesh-points';
import { dubinerAtGaussPoints } from '../../quadrature/triangle-quadrature';

/** The two components of a vector at every point. */
export type Vectors = [Float64Array, Float64Array];

/**
 * The one rule by which a step integrates the soil laws: Gauss points on the overlay of its mesh and the last one.
 * The scheme and the flux both read it, so the patch problems balance whatever its error.
 */
export class Points {
  readonly mesh: ForestMesh;
  readonly common: ForestMesh;
  readonly count: number;
  /** For each point: the triangle of `mesh` that holds it, its region, and its share of the area. */
  readonly holders: Int32Array;
  readonly regions: Int32Array;
  readonly weights: Float64Array;
  readonly cells: MeshPoints;
  private readonly order: number;
  private readonly conductivity: Conductivity;

  constructor(mesh: ForestMesh, last: ForestMesh, degree: number, conductivity: Conductivity) {
    this.mesh = mesh;
    this.common = overlay(mesh, last);
    this.order = degree + 2;
    this.conductivity = conductivity;
    const { n, rule, areas } = (this.cells = new MeshPoints(this.common, this.order));
    this.count = n * this.common.nTriangles;
    [this.holders, this.regions] = [new Int32Array(this.count), new Int32Array(this.count)];
    this.weights = new Float64Array(this.count);
    counterparts(this.common, mesh).forEach((holder, cell) => {
      for (let q = 0, i = cell * n; q < n; q++, i++) {
        this.holders[i] = holder;
        this.regions[i] = mesh.regions[holder];
        this.weights[i] = areas[cell] * rule.weights[q];
      }
    });
  }

  /** Of a field that lives on either mesh. */
  sample(field: PiecewisePolynomial, from = this.mesh): Float64Array {
    return this.cells.valuesOf(transfer(field, from, this.common));
  }

  sampleVectors(field: PiecewisePolynomial, from = this.mesh): Vectors {
    const [both, { n }] = [this.sample(field, from), this.cells];
    const [x, y] = [new Float64Array(this.count), new Float64Array(this.count)];
    for (let i = 0, at = 0; i < x.length; at += n) {
      for (let q = 0; q < n; q++, i++, at++) {
        x[i] = both[at];
        y[i] = both[at + n];
      }
    }
    return [x, y];
  }

  /** The L² projection of one or two components on the triangles of the mesh. */
  project(degree: number, ...components: Float64Array[]): PiecewisePolynomial {
    const field = zeroField(this.common.nTriangles, degree, components.length as 1 | 2);
    const { coefficients } = field;
    const { weights } = this.cells.rule;
    const basis = dubinerAtGaussPoints(this.order, degree);
    const size = dimension(degree);
    components.forEach((values, component) => {
      for (let i = 0, at = component * size; i < values.length; at += components.length * size) {
        for (let q = 0; q < weights.length; q++, i++) {
          const weighted = weights[q] * values[i];
          for (let j = 0; j < size; j++) coefficients[at + j] += weighted * basis[q * size + j];
        }
      }
    });
    return transfer(field, this.common, this.mesh);
  }

  integral(values: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += this.weights[i] * values[i];
    return sum;
  }

  /** ‖a − b‖ on each triangle of the mesh. */
  distances(a: Float64Array, b?: Float64Array): Float64Array {
    const { holders, weights } = this;
    const squares = new Float64Array(this.mesh.nTriangles);
    for (let i = 0; i < a.length; i++) {
      const gap = b ? a[i] - b[i] : a[i];
      squares[holders[i]] += weights[i] * gap * gap;
    }
    return squares.map(Math.sqrt);
  }

  /** ‖K^½(a − b)‖ on each. */
  energies([ax, ay]: Vectors, b?: Vectors): Float64Array {
    const { holders, weights, conductivity } = this;
    const { table } = conductivity;
    const squares = new Float64Array(this.mesh.nTriangles);
    for (let i = 0; i < ax.length; i++) {
      const k = conductivity.at(holders[i]);
      const x = b ? ax[i] - b[0][i] : ax[i];
      const y = b ? ay[i] - b[1][i] : ay[i];
      squares[holders[i]] +=
        weights[i] * (table[k] * x * x + 2 * table[k + 1] * x * y + table[k + 2] * y * y);
    }
    return squares.map(Math.sqrt);
  }
}
