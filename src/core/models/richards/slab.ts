// A solved step with its estimates over the whole interval.
import { rootOfSquares } from '../../fem/calculus';
import type { Lifting } from '../../time/dirichlet-lifting';
import type { TimeRule } from '../../time/time-rule';
import type { InitialMisfit } from './initial';
import type { Approximation } from './iteration';
import type { Instant, Solved } from './residual';
import type { WeightedTotals } from './weighted-totals';
import type { Loads } from './setting';
import type { Knowledge, Theorem } from './theorems';

export interface Bounding {
  id: string;
  theorem: Theorem;
  bound: WeightedTotals;
}

export interface Slab extends Solved, Pick<Knowledge, 'duals'> {
  iterates: { iteration: number; iterate: Approximation }[];
  nodes: (TimeRule['nodes'][number] & Instant & { loads: Loads })[];
  lifting: Lifting;
  /** In the first step. */
  misfit?: InitialMisfit;
  /** The chosen estimator, then the others. */
  boundings: Bounding[];
  caveats: string[];
}

/** At the end of the step, on each triangle. */
export function spaceTerms(iterate: Approximation, loads: Loads): Record<string, Float64Array> {
  const { repair, storageDefect, driveDefect } = iterate;
  const sums = storageDefect.map((eta, k) => Math.sqrt(eta ** 2 + driveDefect[k] ** 2));
  const share = iterate.linearization / rootOfSquares(sums) || 0;
  return {
    flux: repair,
    oscillation: iterate.oscillation.map((eta, k) => eta + loads.oscillation[k]),
    neumann: loads.neumann,
    // Spread so that the squares add up to (η_lin1 + η_lin2)².
    linearization: sums.map((eta) => share * eta),
  };
}

/** Whatever the theorem, the mesh and the step follow the plain residual: a weight e^−A would hide all but the start. */
export function indicatorsOf(
  { loads, lifting, length }: Slab,
  { repair, oscillation }: Approximation,
): Float64Array {
  return repair.map((eta, k) => {
    const residual = eta + oscillation[k] + loads.oscillation[k] + loads.neumann[k];
    return Math.sqrt(length * (residual ** 2 + lifting.slopes[k] ** 2));
  });
}

export function timeErrorOf({ nodes, lifting, length }: Slab): number {
  const mean2 = nodes.reduce((sum, { weight, change, lag }) => sum + weight * (change + lag) ** 2, 0);
  return Math.sqrt(length * (mean2 + lifting.inTime.slope ** 2));
}

/** The size of the flow over the step. In water at rest, whose estimate is round-off, a trace of its weight stands in. */
export function sizeOf({ points, now, length, setting }: Solved): number {
  const [x, y] = setting.equation.gravity.map((g) => now.permeability.map((kappa) => kappa * g));
  return (
    Math.sqrt(length) *
    Math.max(rootOfSquares(points.energies(now.drive)), 1e-6 * rootOfSquares(points.energies([x, y])))
  );
}
