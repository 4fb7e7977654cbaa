import type { Conductivity } from '../data/conductivity';
import { once } from '../memo';
import type { AffineMap } from '../mesh/affine-map';
import { referenceTensor, tensorProducts } from './local-basis';
import { fluxBasis, fluxDimension } from './raviart-thomas';

const products = once((degree: number) => tensorProducts(fluxBasis(degree)));

/** H = JᵀK⁻¹J / (2 det J), so that ∫_T K⁻¹σ·τ is the mean of H σ̂·τ̂. Tensors are three numbers: xx, xy, yy. */
export function referenceResistivity(
  map: AffineMap,
  tensors: Float64Array,
  at: number,
  out: Float64Array,
): void {
  referenceTensor(map, tensors, at, out);
  const determinant = tensors[at] * tensors[at + 2] - tensors[at + 1] ** 2;
  const first = out[0];
  out[0] = out[2] / determinant;
  out[1] /= -determinant;
  out[2] = first / determinant;
}

/** Fills a dense block, by rows, with a form of the Raviart–Thomas functions of one triangle. */
export type FluxMass = (triangle: number, block: Float64Array) => void;

/** (K⁻¹σ_j, σ_i). */
export function fluxMass(map: AffineMap, conductivity: Conductivity, degree: number): FluxMass {
  const size = fluxDimension(degree);
  const table = products(degree);
  const basis = fluxBasis(degree);
  const tensor = new Float64Array(3);
  const h = new Float64Array(3);
  const [alongXi, alongEta] = [new Float64Array(size), new Float64Array(size)];

  function integrate(triangle: number, block: Float64Array): void {
    const rule = conductivity.sample(triangle, degree + 1);
    block.fill(0);
    for (let q = 0; q < rule.n; q++) {
      for (let entry = 0; entry < 3; entry++) tensor[entry] = rule.values[entry][q];
      referenceResistivity(map, tensor, 0, h);
      for (let i = 0; i < size; i++) {
        alongXi[i] = rule.combine(basis[i][0], 0, basis[i][0].length, q);
        alongEta[i] = rule.combine(basis[i][1], 0, basis[i][1].length, q);
      }
      for (let i = 0; i < size; i++) {
        const xi = rule.weights[q] * (h[0] * alongXi[i] + h[1] * alongEta[i]);
        const eta = rule.weights[q] * (h[1] * alongXi[i] + h[2] * alongEta[i]);
        for (let j = 0; j < size; j++) block[i * size + j] += xi * alongXi[j] + eta * alongEta[j];
      }
    }
  }

  return (triangle, block) => {
    map.moveTo(triangle);
    if (conductivity.varies(triangle)) return integrate(triangle, block);
    referenceResistivity(map, conductivity.table, conductivity.at(triangle), h);
    for (let k = 0; k < size * size; k++)
      block[k] = h[0] * table[3 * k] + h[1] * table[3 * k + 1] + h[2] * table[3 * k + 2];
  };
}
