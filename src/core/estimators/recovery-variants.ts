// The estimators of Cai and Zhang (2010) differ only in how they weight the residual div σ + Xu_h − f: once in
// the recovery of σ, and once in the estimate. Nothing here depends on the dimension.
import { leastOf } from '../arrays';
import { rootOfSquares } from '../fem/calculus';
import { standingOf } from '../frame';
import { cutOffs, type ElementScales } from './element-scales';
import type { Estimate } from './estimator';

/** Of a recovered flux on each element: ‖K^−½(σ + K∇u_h)‖ and ‖div σ + Xu_h − f‖. */
export interface Misfits {
  distances: Float64Array;
  residuals: Float64Array;
}

/** What a guaranteed bound needs beside the misfits. */
export interface BoundaryTerms {
  /** By component id. All but `dirichlet` add to the distance. */
  terms: Record<string, Float64Array>;
  caveats: string[];
  isHeldAllRound: boolean;
}

/** Of the squared residual, on each element. */
type Weights = (scales: ElementScales) => Float64Array;

const none: Weights = ({ diameters }) => new Float64Array(diameters.length);
const local: Weights = (scales) => cutOffs(scales).map((beta) => beta * beta);

/** The power of ten nearest to the domain's size. */
const unitOfLength = ({ box }: ElementScales): number => 10 ** Math.round(Math.log10(Math.max(...box)));

/** The paper's weight is 1, which has the units of L²/K or 1/μ. This one is 1 in all of its experiments. */
const global: Weights = (scales) =>
  none(scales).fill(
    1 / Math.max(leastOf(scales.conductivities) / unitOfLength(scales) ** 2, leastOf(scales.reactions)),
  );

const bySize: Weights = (scales) => {
  const unit = unitOfLength(scales);
  return global(scales).map((weight, k) => weight * (scales.diameters[k] / unit) ** 2);
};

const byReaction: Weights = (scales) =>
  global(scales).map((weight, k) => (scales.reactions[k] > 0 ? 1 / scales.reactions[k] : weight));

/** C_F²/K, with Friedrichs' constant of the bounding box. */
const byFriedrichs: Weights = (scales) =>
  none(scales).fill(
    1 /
      (Math.PI ** 2 * scales.box.reduce((sum, side) => sum + side ** -2, 0) * leastOf(scales.conductivities)),
  );

export interface RecoveryVariant {
  inRecovery: Weights;
  inEstimate: Weights;
  /** For a guaranteed bound: its hypothesis, if that fails. */
  doubt?(scales: ElementScales, boundary: BoundaryTerms): string | null;
  /** The two norms add, and not their squares. */
  isSum?: boolean;
}

export const recoveryVariants = {
  'l2-recovery': { inRecovery: none, inEstimate: none },
  'l2-recovery-residual': { inRecovery: none, inEstimate: local },
  'hdiv-recovery': { inRecovery: global, inEstimate: none },
  'hdiv-least-squares': { inRecovery: global, inEstimate: global },
  'hdiv-recovery-residual': { inRecovery: global, inEstimate: local },
  'hdiv-recovery-size': { inRecovery: global, inEstimate: bySize },
  'hdiv-reaction': {
    inRecovery: byReaction,
    inEstimate: byReaction,
    doubt: ({ reactions }) =>
      leastOf(reactions) > 0 ? null : 'This bound needs r + ½∇·w > 0 everywhere, which could not be shown.',
  },
  'hdiv-friedrichs': {
    inRecovery: byFriedrichs,
    inEstimate: byFriedrichs,
    isSum: true,
    doubt: (_, { isHeldAllRound }) =>
      isHeldAllRound
        ? null
        : 'Friedrichs’ constant of the bounding box needs fixed values on the whole boundary.',
  },
} satisfies Record<string, RecoveryVariant>;

export function recoveryEstimate(
  { inEstimate, doubt, isSum }: RecoveryVariant,
  scales: ElementScales,
  { distances, residuals }: Misfits,
  boundaryTerms: () => BoundaryTerms,
): Omit<Estimate, 'pictures'> {
  const residual = inEstimate(scales).map((weight, k) => Math.sqrt(weight) * residuals[k]);
  const terms = { flux: distances, ...(inEstimate !== none && { residual }) };
  if (!doubt) {
    const indicators = distances.map((distance, k) => Math.hypot(distance, residual[k]));
    return { indicators, terms, standing: 'indicator', caveats: [] };
  }

  const boundary = boundaryTerms();
  const { dirichlet, ...added } = boundary.terms;
  const first = Object.values(added).reduce((sum, term) => sum.map((value, k) => value + term[k]), distances);
  // (a + b)² = (1 + b/a) a² + (1 + a/b) b² shares a sum of norms among the elements.
  const [a, b] = [rootOfSquares(first), rootOfSquares(residual)];
  const [ofFirst, ofResidual] = isSum && a > 0 && b > 0 ? [1 + b / a, 1 + a / b] : [1, 1];
  const indicators = first.map((value, k) =>
    Math.sqrt(ofFirst * value ** 2 + ofResidual * residual[k] ** 2 + (dirichlet?.[k] ?? 0) ** 2),
  );
  const caveats = [...boundary.caveats, doubt(scales, boundary)].filter((caveat) => caveat !== null);
  return {
    indicators,
    terms: { ...terms, ...boundary.terms },
    caveats,
    standing: standingOf(caveats),
  };
}
