import type { Pictures } from '../adapt/assessment';
import { gradient } from '../fem/calculus';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxAsPolynomial, type RaviartThomasField } from '../fem/raviart-thomas';
import { restrict } from '../fem/restrict';
import { mapValues } from '../map-values';
import type { Mesh } from '../mesh/mesh';
import type { Split } from '../mesh/submesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { energyBound } from './energy-bound';
import type { Estimate } from './estimator';

/**
 * The bound with a flux that balances each child of a submesh. A triangle gets the squares of its children.
 * u and its potential live on the parents; a continuous u needs no potential.
 */
export function submeshBound(
  fine: DiscreteData,
  split: Split,
  flux: RaviartThomasField,
  u: PiecewisePolynomial,
  potential?: PiecewisePolynomial,
): Estimate {
  const restricted = restrict(u, split);
  const bound = energyBound(
    fine,
    potential ? restrict(potential, split) : restricted,
    gradient(fine.mesh, restricted),
    flux,
  );
  return {
    ...bound,
    indicators: onParents(bound.indicators, split),
    terms: termsOnParents(bound.terms, split),
    pictures: () => picturesOnSubmesh(fine.mesh, flux, potential),
  };
}

/** The root of the squares of each parent's children. */
export function onParents(values: Float64Array, split: Split): Float64Array {
  const totals = new Float64Array(values.length / split.length);
  for (let parent = 0, child = 0; parent < totals.length; parent++) {
    let sum = 0;
    for (const end = child + split.length; child < end; child++) sum += values[child] * values[child];
    totals[parent] = Math.sqrt(sum);
  }
  return totals;
}

export const termsOnParents = (terms: Estimate['terms'], split: Split): Estimate['terms'] =>
  mapValues(terms, (term) => onParents(term, split));

export function picturesOnSubmesh(
  submesh: Mesh,
  flux: RaviartThomasField,
  potential?: PiecewisePolynomial,
): Pictures {
  const { vertices, triangles, regions, sides } = submesh;
  return {
    fields: { flux: fluxAsPolynomial(submesh, flux), ...(potential && { potential }) },
    meshes: { flux: { vertices, triangles, regions, sides } },
  };
}
