import { toPhysicalGradient } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import { referenceTensor, type LocalBasis } from '../fem/local-basis';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { Formula } from '../formula/formula';
import { AffineMap } from '../mesh/affine-map';
import type { Triangulation } from '../mesh/mesh';
import { roughnessOver } from '../quadrature/cells';
import { TriangleQuadrature } from '../quadrature/triangle-quadrature';

/** A row of the table: the mean of Kxx, Kxy, Kyy; the least and the greatest eigenvalue; 1 if K varies. */
const [LEAST, GREATEST, VARIES, ROW] = [3, 4, 5, 6];

/** A symmetric positive definite tensor K on a mesh. */
export class Conductivity {
  readonly table: Float64Array;
  /** Whether K could not be shown to be constant on every triangle. */
  readonly variesSomewhere: boolean;
  /** The row of the table for each triangle. */
  readonly rows: Int32Array;
  private readonly mesh: Triangulation;
  private readonly formulas: Formula[];
  private readonly degree: number;
  /** By the degree of their bases. */
  private readonly rules: TriangleQuadrature[] = [];
  private readonly map: AffineMap;
  private readonly tensor = new Float64Array(3);

  /** `formulas` has Kxx, Kxy, Kyy for each region. K will meet fluxes in RT of this degree. */
  constructor(mesh: Triangulation, formulas: Formula[], degree: number) {
    this.mesh = mesh;
    this.formulas = formulas;
    this.degree = degree;
    this.map = new AffineMap(mesh);
    const isByRegion = formulas.every((formula) => formula.constants);
    this.rows = isByRegion ? mesh.regions : mesh.regions.map((_, triangle) => triangle);
    this.table = new Float64Array(ROW * (isByRegion ? formulas.length : this.rows.length));
    let varies = false;
    for (let triangle = 0; triangle < this.rows.length; triangle++) {
      if (this.least(triangle) === 0) this.describe(triangle);
      varies ||= this.varies(triangle);
    }
    this.variesSomewhere = varies;
  }

  /** Where in `table` the mean tensor of a triangle starts. */
  at(triangle: number): number {
    return ROW * this.rows[triangle];
  }

  least(triangle: number): number {
    return this.table[this.at(triangle) + LEAST];
  }

  greatest(triangle: number): number {
    return this.table[this.at(triangle) + GREATEST];
  }

  varies(triangle: number): boolean {
    return this.table[this.at(triangle) + VARIES] === 1;
  }

  /**
   * The rule by which K is integrated on a triangle, with its three entries as values. It is one and the same for all
   * polynomials up to the fluxes; `degree` asks for one that can evaluate higher ones.
   */
  sample(triangle: number, degree = 0): TriangleQuadrature {
    const own = Math.max(degree, this.degree + 1);
    this.rules[own] ??= new TriangleQuadrature(this.mesh, own);
    return this.rules[own].on(triangle, this.formulas[this.mesh.regions[triangle]]);
  }

  /** (K∇v_j, ∇v_i) on a triangle. */
  stiffness(triangle: number, basis: LocalBasis, block: Float64Array): void {
    const map = this.map.moveTo(triangle);
    const { size, stiffness } = basis;
    if (!this.varies(triangle)) {
      const { tensor } = this;
      referenceTensor(map, this.table, this.at(triangle), tensor);
      for (let k = 0; k < size * size; k++) {
        block[k] =
          tensor[0] * stiffness[3 * k] + tensor[1] * stiffness[3 * k + 1] + tensor[2] * stiffness[3 * k + 2];
      }
      return;
    }
    const n = basis.gradients[0].length / 2;
    const gradients = basis.gradients.map((reference) => reference.slice());
    gradients.forEach((vector) => toPhysicalGradient(map, vector, 0, n));
    const rule = this.sample(triangle, basis.degree - 1);
    const [xx, xy, yy] = rule.values;
    const [dx, dy] = [new Float64Array(size), new Float64Array(size)];
    block.fill(0);
    for (let q = 0; q < rule.n; q++) {
      for (let i = 0; i < size; i++) {
        dx[i] = rule.combine(gradients[i], 0, n, q);
        dy[i] = rule.combine(gradients[i], n, n, q);
      }
      const weight = (rule.weights[q] * map.det) / 2;
      for (let i = 0; i < size; i++) {
        const alongX = weight * (xx[q] * dx[i] + xy[q] * dy[i]);
        const alongY = weight * (xy[q] * dx[i] + yy[q] * dy[i]);
        for (let j = 0; j < size; j++) block[i * size + j] += alongX * dx[j] + alongY * dy[j];
      }
    }
  }

  /** −K g. Where K varies, its projection on the fluxes' degree, by the rule of the stiffness matrix. */
  fluxOf(gradient: PiecewisePolynomial): PiecewisePolynomial {
    const flux = zeroField(this.rows.length, this.variesSomewhere ? this.degree : gradient.degree, 2);
    const [n, m] = [dimension(gradient.degree), dimension(flux.degree)];
    const { table } = this;
    const [from, to] = [gradient.coefficients, flux.coefficients];
    for (let triangle = 0; triangle < this.rows.length; triangle++) {
      const at = 2 * n * triangle;
      const out = 2 * m * triangle;
      if (this.varies(triangle)) {
        const rule = this.sample(triangle, gradient.degree);
        const [xx, xy, yy] = rule.values;
        for (let q = 0; q < rule.n; q++) {
          const dx = rule.weights[q] * rule.combine(from, at, n, q);
          const dy = rule.weights[q] * rule.combine(from, at + n, n, q);
          for (let j = 0; j < m; j++) {
            to[out + j] -= (xx[q] * dx + xy[q] * dy) * rule.basis[q * rule.stride + j];
            to[out + m + j] -= (xy[q] * dx + yy[q] * dy) * rule.basis[q * rule.stride + j];
          }
        }
      } else {
        const k = this.at(triangle);
        for (let j = 0; j < n; j++) {
          to[out + j] = -(table[k] * from[at + j] + table[k + 1] * from[at + n + j]);
          to[out + m + j] = -(table[k + 1] * from[at + j] + table[k + 2] * from[at + n + j]);
        }
      }
    }
    return flux;
  }

  private describe(triangle: number): void {
    const formula = this.formulas[this.mesh.regions[triangle]];
    const map = this.map.moveTo(triangle);
    const row = this.table.subarray(this.at(triangle), this.at(triangle) + ROW);
    row[LEAST] = Infinity;
    const include = (xx: number, xy: number, yy: number, x: number, y: number): void => {
      const greatest = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
      const least = xx * (yy / greatest) - xy * (xy / greatest);
      if (!(xx > 0 && least > 0)) {
        const isScalar = xx === yy && xy === 0;
        formula.refuse(
          isScalar
            ? `must be positive, but is ${Number(xx.toPrecision(4))}`
            : 'must be positive definite (Kxx > 0 and Kxx Kyy > Kxy²), but is not',
          x,
          y,
        );
      }
      row[LEAST] = Math.min(row[LEAST], least);
      row[GREATEST] = Math.max(row[GREATEST], greatest);
    };
    const includePoint = (xi: number, eta: number): number[] => {
      const [x, y] = [map.x(xi, eta), map.y(xi, eta)];
      const [xx, xy, yy] = formula.sample([x], [y], 1).map((values) => values[0]);
      include(xx, xy, yy, x, y);
      return [xx, xy, yy];
    };

    roughnessOver(formula, map.x0, map.y0, map.x(1, 0), map.y(1, 0), map.x(0, 1), map.y(0, 1));
    if ([0, 1, 2].map((term) => formula.enclosure.range(term)).every(([low, high]) => low === high)) {
      row.set(includePoint(1 / 3, 1 / 3));
      return;
    }
    row[VARIES] = 1;
    // Extremes are mostly at the corners, which no Gauss rule comes near.
    const inset = 1e-4;
    includePoint(inset, inset);
    includePoint(1 - 2 * inset, inset);
    includePoint(inset, 1 - 2 * inset);
    const { n, values, weights, x, y } = this.sample(triangle);
    for (let q = 0; q < n; q++) {
      include(values[0][q], values[1][q], values[2][q], x[q], y[q]);
      for (let entry = 0; entry < 3; entry++) row[entry] += weights[q] * values[entry][q];
    }
  }
}
