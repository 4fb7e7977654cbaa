import { dimension } from '../../fem/dubiner';
import { momentTables, zeroMoments, type SideMoments } from '../../fem/flux-from-moments';
import { fluxDimension, fluxTable, toPhysicalFlux } from '../../fem/raviart-thomas';
import { AffineMap } from '../../mesh/affine-map';
import { Fan } from '../../mesh/fan';
import { previous, triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { edgeConductivity } from '../../schemes/edge-terms';
import type { Correction } from './averaged-flux';
import type { Share } from './vertex-shares';

/**
 * Variants (f) and (g): σ = Σ_z σ_z. Round z, the flux through each edge is that through the one before plus the
 * residual between them. Unless a Neumann side stops it, a circulation is left free. It is chosen to minimize
 * Σ flux²/K_e over the edges, or the energy of σ_z.
 */
export const vertexCorrection =
  (sharesOf: (schemeDegree: number) => Share[], least: 'fluxes' | 'energy'): Correction =>
  (data, residual, schemeDegree) =>
    new VertexWalk(data, residual, dimension(schemeDegree), sharesOf(schemeDegree)).sum(least);

class VertexWalk {
  private readonly data: DiscreteData;
  private readonly residual: Float64Array;
  private readonly stride: number;
  private readonly shares: Share[];
  private readonly degree: number;
  private readonly fan: Fan;
  private readonly map: AffineMap;
  /** The moment against ψ_z through each edge at z, counter-clockwise. */
  private carried = new Float64Array(0);
  /** On one triangle: side moments, Raviart–Thomas coefficients, and σ_z and the circulation as polynomials. */
  private readonly moments: Float64Array;
  private readonly coefficients: Float64Array;
  private readonly vectors: Float64Array[];

  constructor(data: DiscreteData, residual: Float64Array, stride: number, shares: Share[]) {
    this.data = data;
    this.residual = residual;
    this.stride = stride;
    this.shares = shares;
    this.degree = shares[0].fixed.nRows / 3 - 1;
    this.fan = new Fan(data.mesh);
    this.map = new AffineMap(data.mesh);
    this.moments = new Float64Array(shares[0].fixed.nRows);
    this.coefficients = new Float64Array(fluxDimension(this.degree));
    this.vectors = [0, 1].map(() => new Float64Array(2 * dimension(this.degree + 1)));
  }

  sum(least: 'fluxes' | 'energy'): SideMoments {
    const { fan } = this;
    const { mesh, inflows } = this.data;
    const sum = zeroMoments(mesh, this.degree);
    fan.forEachVertex((vertex) => {
      this.walk(vertex);
      let shift = 0;
      if (inflows.has(fan.lastSide)) shift = -this.carried[fan.size];
      else if (!inflows.has(fan.firstSide))
        shift = least === 'energy' ? this.leastEnergy() : this.leastFluxes();
      for (let i = 0; i < fan.size; i++)
        this.addMoments(i, shift, sum.values, triangleOf(fan.corners[i]) * this.moments.length);
    });
    return sum;
  }

  private walk(vertex: number): void {
    const { corners, size } = this.fan.moveTo(vertex);
    if (this.carried.length <= size) this.carried = new Float64Array(2 * size);
    const { carried, shares, residual, stride } = this;
    for (let i = 0; i < size; i++) {
      carried[i + 1] = carried[i];
      shares[corners[i] % 3].total.addTo(carried, i + 1, residual, triangleOf(corners[i]) * stride);
    }
  }

  /** Adds the side moments of σ_z on triangle i of the fan, with this circulation. */
  private addMoments(i: number, shift: number, out: Float64Array, at: number): void {
    const corner = this.fan.corners[i];
    const { fixed, entering, leaving } = this.shares[corner % 3];
    fixed.addTo(out, at, this.residual, triangleOf(corner) * this.stride);
    for (let k = 0; k < leaving.length; k++)
      out[at + k] += (this.carried[i + 1] + shift) * leaving[k] - (this.carried[i] + shift) * entering[k];
  }

  private leastFluxes(): number {
    const { corners, size, isClosed, lastSide } = this.fan;
    let [sum, weights] = [0, 0];
    for (let i = 0; i < (isClosed ? size : size + 1); i++) {
      const weight = 1 / edgeConductivity(this.data, i < size ? previous(corners[i]) : lastSide);
      sum += weight * this.carried[i];
      weights += weight;
    }
    return -sum / weights;
  }

  /** −(K⁻¹σ_z, c)/(K⁻¹c, c) for the circulation c, with the mean of K on each triangle. */
  private leastEnergy(): number {
    const { fan, moments } = this;
    const { conductivity } = this.data;
    const { table } = conductivity;
    const [flux, circulation] = this.vectors;
    const n = flux.length / 2;
    let [product, energy] = [0, 0];
    for (let i = 0; i < fan.size; i++) {
      const triangle = triangleOf(fan.corners[i]);
      const { det } = this.map.moveTo(triangle);
      this.addMoments(i, 0, moments.fill(0), 0);
      this.toPolynomial(flux);
      const { entering, leaving } = this.shares[fan.corners[i] % 3];
      for (let k = 0; k < moments.length; k++) moments[k] = leaving[k] - entering[k];
      this.toPolynomial(circulation);

      const k = conductivity.at(triangle);
      const scale = det / (table[k] * table[k + 2] - table[k + 1] ** 2);
      for (let j = 0; j < n; j++) {
        const x = scale * (table[k + 2] * circulation[j] - table[k + 1] * circulation[n + j]);
        const y = scale * (table[k] * circulation[n + j] - table[k + 1] * circulation[j]);
        product += x * flux[j] + y * flux[n + j];
        energy += x * circulation[j] + y * circulation[n + j];
      }
    }
    return -product / energy;
  }

  /** The flux that has the side moments in `moments`, on the triangle that the map is at. */
  private toPolynomial(vector: Float64Array): void {
    const { degree, coefficients } = this;
    momentTables(degree).sides.addTo(coefficients.fill(0), 0, this.moments, 0);
    fluxTable(degree, degree + 1).addTo(vector.fill(0), 0, coefficients, 0);
    toPhysicalFlux(this.map, vector, 0, vector.length / 2);
  }
}
