import { gradient } from '../fem/calculus';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxAsPolynomial, type RaviartThomasField } from '../fem/raviart-thomas';
import { restrict } from '../fem/restrict';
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
  const { vertices, triangles, regions, sides } = fine.mesh;
  const restricted = restrict(u, split);
  const bound = energyBound(
    fine,
    potential ? restrict(potential, split) : restricted,
    gradient(fine.mesh, restricted),
    flux,
  );
  const onParents = (values: Float64Array): Float64Array => {
    const totals = new Float64Array(values.length / split.length);
    for (let parent = 0, child = 0; parent < totals.length; parent++) {
      let sum = 0;
      for (const end = child + split.length; child < end; child++) sum += values[child] * values[child];
      totals[parent] = Math.sqrt(sum);
    }
    return totals;
  };
  return {
    ...bound,
    indicators: onParents(bound.indicators),
    terms: Object.fromEntries(Object.entries(bound.terms).map(([id, term]) => [id, onParents(term)])),
    pictures: () => ({
      fields: { flux: fluxAsPolynomial(fine.mesh, flux), ...(potential && { potential }) },
      meshes: { flux: { vertices, triangles, regions, sides } },
    }),
  };
}
