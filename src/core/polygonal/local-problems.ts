// From a scheme on polygons to one on their triangles (Vohralík 2006, §5.3). The faces keep their fluxes, and those of
// the seams are chosen so that each triangle is balanced. That is all that the bound asks of a scheme.
import { trace } from '../fem/calculus';
import { fluxMass } from '../fem/flux-mass';
import { piecewiseConstant, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { AffineMap } from '../mesh/affine-map';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { CellSolution } from '../schemes/cell-system';
import { isFace, type Cells } from '../schemes/diamond/cells';
import { postprocess } from '../schemes/postprocess';
import type { Balanced, Budget } from './balance';
import { forEachFan } from './tiling';

/**
 * The diffusive flux and u_h solve each cell's Neumann problem by the lowest mixed elements, with the cell's value as
 * mean. Without flow or reaction, each triangle has its own ∫f as source. Otherwise the source is even, since a small K
 * would turn an uneven one into steep slopes, and the convective flux of u_h is corrected to restore the balance.
 */
export function subdivideScheme(
  data: DiscreteData,
  cells: Cells,
  { flows, absorption, production }: Budget,
  { values, diffused, carried }: Balanced,
): CellSolution & { u: PiecewisePolynomial } {
  const { mesh } = data;
  const fans = new Fans(data, cells);
  const cellValues = Float64Array.from(cells.of, (cell) => values[cell]);
  const sources = production.slice();
  forEachFan(cells, (first, end, cell) => {
    const isPlain =
      flows.subarray(3 * first, 3 * end).every(isZero) && absorption.subarray(first, end).every(isZero);
    if (isPlain) return;
    let outflow = 0;
    for (let triangle = first; triangle < end; triangle++) outflow += total(diffused, triangle);
    for (let k = first; k < end; k++) sources[k] = (outflow * fans.areas[k]) / cells.areas[cell];
  });
  const flux = { degree: 0, coefficients: fans.balanced(diffused.slice(), sources) };
  const u = postprocess(data, { flux, cellValues: piecewiseConstant(fans.means(flux.coefficients, values)) });

  const guess = carried.map((given, side) =>
    flows[side] === 0 || isFace(mesh, cells, side)
      ? given
      : (flows[side] * (trace(u, side)[0] + trace(u, mesh.twins[side])[0])) / 2,
  );
  const defects = production.map(
    (made, k) => made - absorption[k] * cellValues[k] - sources[k] - total(guess, k),
  );
  const correction = fans.balanced(new Float64Array(guess.length), defects);
  const convectiveFlux = { degree: 0, coefficients: guess.map((part, side) => part + correction[side]) };
  return { u, flux, convectiveFlux, cellValues: piecewiseConstant(cellValues) };
}

const isZero = (value: number): boolean => value === 0;
const total = (flux: Float64Array, k: number): number => flux[3 * k] + flux[3 * k + 1] + flux[3 * k + 2];

/** The mixed problem on a fan needs no matrix: a walk round the hub leaves at most one circulation to choose. */
class Fans {
  readonly areas: Float64Array;
  private readonly cells: Cells;
  private readonly twins: Int32Array;
  /** (K⁻¹σ_j, σ_i) for each triangle. */
  private readonly masses: Float64Array;

  constructor({ mesh, conductivity }: DiscreteData, cells: Cells) {
    const map = new AffineMap(mesh);
    const mass = fluxMass(map, conductivity, 0);
    const block = new Float64Array(9);
    this.cells = cells;
    this.twins = mesh.twins;
    this.masses = new Float64Array(9 * mesh.nTriangles);
    this.areas = Float64Array.from(cells.of, (_, triangle) => {
      mass(triangle, block);
      this.masses.set(block, 9 * triangle);
      return map.moveTo(triangle).det / 2;
    });
  }

  /** Fills in the seams, which must be zero: the flux of least energy that has these outflows from the triangles. */
  balanced(flux: Float64Array, outflows: Float64Array): Float64Array {
    const { masses } = this;
    forEachFan(this.cells, (first, end) => {
      for (let k = first; k < end - 1; k++) {
        flux[3 * k + 1] = outflows[k] - total(flux, k);
        flux[3 * k + 5] = -flux[3 * k + 1];
      }
      const isClosed = this.twins[3 * first + 2] === 3 * end - 2;
      if (!isClosed) return;
      let [push, resistance] = [0, 0];
      for (let k = first; k < end; k++) {
        push += this.drop(flux, k, 1) - this.drop(flux, k, 2);
        resistance += masses[9 * k + 4] - 2 * masses[9 * k + 5] + masses[9 * k + 8];
      }
      for (let k = first; k < end; k++) {
        flux[3 * k + 1] -= push / resistance;
        flux[3 * k + 2] += push / resistance;
      }
    });
    return flux;
  }

  /** The means on the triangles that go with a flux, given those on the cells. */
  means(flux: Float64Array, values: Float64Array): Float64Array {
    const { areas, cells } = this;
    const means = new Float64Array(areas.length);
    forEachFan(cells, (first, end, cell) => {
      let sum = 0;
      for (let k = first + 1; k < end; k++) {
        means[k] = means[k - 1] - this.drop(flux, k - 1, 1) + this.drop(flux, k, 2);
        sum += areas[k] * means[k];
      }
      for (let k = first; k < end; k++) means[k] += values[cell] - sum / cells.areas[cell];
    });
    return means;
  }

  /** The mean on triangle k less that on its side i. */
  private drop(flux: Float64Array, k: number, i: number): number {
    const { masses } = this;
    const at = 9 * k + 3 * i;
    return masses[at] * flux[3 * k] + masses[at + 1] * flux[3 * k + 1] + masses[at + 2] * flux[3 * k + 2];
  }
}
