import { rootOfSquares } from '../fem/calculus';
import { piecewiseConstant, valueAt, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { Frame, Standing, Step } from '../frame';
import { InputError } from '../input-error';
import { locate } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import type { Scenario } from '../scenario';

/** All that is known of a solution once its error is estimated. */
export interface Assessment extends Pick<
  Step,
  'standing' | 'caveats' | 'lowerBound' | 'energy' | 'solutionNorm'
> {
  /** η_K. Their squares add up to that of the estimate. */
  indicators: Float64Array;
  terms: Record<string, Float64Array>;
  /** What probes read. */
  solution: PiecewisePolynomial;
  /** The true error on each triangle. It is no part of the estimator, and is not timed with it. */
  errors(): Float64Array | null;
  fields(): Record<string, PiecewisePolynomial>;
}

export function frameOf(
  { probes }: Scenario,
  mesh: Mesh,
  assessment: Assessment,
  counts: Pick<Step, 'dofs' | 'seconds'>,
  meshCaveats: string[],
  hasPictures: boolean,
): Frame {
  const { indicators, terms, solution, lowerBound, energy, solutionNorm } = assessment;
  const estimate = rootOfSquares(indicators);
  if (!Number.isFinite(estimate + energy)) {
    throw new InputError(
      'model',
      'the solution is too large for floating-point numbers; rescale the data or the domain',
    );
  }
  const errors = assessment.errors();
  const standing: Standing =
    assessment.standing === 'guaranteed' && meshCaveats.length > 0 ? 'conditional' : assessment.standing;
  const step: Step = {
    elements: mesh.nTriangles,
    dofs: counts.dofs,
    estimate,
    standing,
    caveats: [...meshCaveats, ...assessment.caveats],
    lowerBound,
    error: errors && rootOfSquares(errors),
    components: Object.fromEntries(Object.entries(terms).map(([id, term]) => [id, rootOfSquares(term)])),
    energy,
    solutionNorm,
    probes: probes.map(([x, y]) => {
      const place = locate(mesh, x, y);
      return place && valueAt(solution, place.triangle, place.xi, place.eta);
    }),
    seconds: counts.seconds,
  };
  const fields = hasPictures
    ? {
        ...assessment.fields(),
        indicators: piecewiseConstant(indicators),
        ...(errors && { error: piecewiseConstant(errors) }),
      }
    : {};
  const { vertices, triangles, regions, sides } = mesh;
  return { step, mesh: { vertices, triangles, regions, sides }, fields, terms, marked: null };
}
