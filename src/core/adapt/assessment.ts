import { rootOfSquares } from '../fem/calculus';
import { piecewiseConstant, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { probesOn } from '../fem/probes';
import type { Frame, Step, Verdict } from '../frame';
import { InputError } from '../input-error';
import { mapValues } from '../map-values';
import type { Mesh } from '../mesh/mesh';
import { asOfCells, drawnCells, type Tiling } from '../polygonal/tiling';
import type { Scenario } from '../scenario';

export type Pictures = Pick<Frame, 'fields' | 'meshes' | 'lines'>;

/** All that is known of a solution once its error is estimated. */
export interface Assessment extends Pick<
  Step,
  'standing' | 'caveats' | 'lowerBound' | 'energy' | 'solutionNorm' | 'others'
> {
  /** η_K. Their squares add up to that of the estimate. */
  indicators: Float64Array;
  terms: Record<string, Float64Array>;
  /** What probes read. */
  solution: PiecewisePolynomial;
  /** The true error on each triangle. It is no part of the estimator, and is not timed with it. */
  errors(): Float64Array | null;
  pictures(): Pictures;
  /** Where the elements are polygons. All of the above is then about the triangles of this tiling. */
  tiling?: Tiling;
}

export function frameOf(
  { probes }: Scenario,
  solved: Mesh,
  assessment: Assessment,
  counts: Pick<Step, 'dofs' | 'seconds'>,
  meshCaveats: string[],
  hasPictures: boolean,
): Frame {
  const { indicators, terms, solution, lowerBound, energy, solutionNorm, tiling } = assessment;
  const mesh = tiling?.mesh ?? solved;
  const estimate = rootOfSquares(indicators);
  if (!Number.isFinite(estimate + energy)) {
    throw new InputError(
      'model',
      'the solution is too large for floating-point numbers; rescale the data or the domain',
    );
  }
  const errors = assessment.errors();
  const onThisMesh = (verdict: Verdict): Verdict => ({
    estimate: verdict.estimate,
    standing: verdict.standing === 'guaranteed' && meshCaveats.length > 0 ? 'conditional' : verdict.standing,
    caveats: [...meshCaveats, ...verdict.caveats],
  });
  const others = Object.entries(assessment.others ?? {}).map(([id, verdict]) => [id, onThisMesh(verdict)]);
  const step: Step = {
    elements: tiling?.cells.count ?? mesh.nTriangles,
    dofs: counts.dofs,
    ...onThisMesh({ ...assessment, estimate }),
    lowerBound,
    error: errors && rootOfSquares(errors),
    components: mapValues(terms, rootOfSquares),
    ...(others.length > 0 && { others: Object.fromEntries(others) }),
    energy,
    solutionNorm,
    probes: probesOn(mesh, probes)(solution),
    seconds: counts.seconds,
  };
  const pictures: Pictures = hasPictures ? assessment.pictures() : { fields: {} };
  const shown = (shares: Float64Array): Float64Array => (tiling ? asOfCells(tiling.cells, shares) : shares);
  if (hasPictures) pictures.fields.indicators = piecewiseConstant(shown(indicators));
  if (hasPictures && errors) pictures.fields.error = piecewiseConstant(shown(errors));
  const { vertices, triangles, regions, sides } = mesh;
  return {
    step,
    mesh: { vertices, triangles, regions, sides, ...(tiling && { cells: drawnCells(tiling) }) },
    ...pictures,
    terms: mapValues(terms, shown),
    marked: null,
  };
}
