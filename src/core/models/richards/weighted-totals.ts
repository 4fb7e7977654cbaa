import type { Formula } from '../../formula/formula';
import type { Triangulation } from '../../mesh/mesh';
import type { Interval } from '../../time/problem';
import { gaussInTime, timeRule, type TimeRule } from '../../time/time-rule';
import { Totals } from '../../time/totals';
import type { Theorem } from './theorems';

/** Three Gauss points follow e^−A between these growths of A. Beyond the last, nothing is left of it. */
const FOLDS = [2, 5, 10, 20, 40];

/** One theorem's integrals over the steps so far. */
export class WeightedTotals {
  readonly totals = new Totals<string>();
  /** A hypothesis that has failed once spoils all later bounds. */
  readonly caveats = new Set<string>();
  /** A. */
  private decay = 0;

  /** The shares of a step at which its rule must be cut, for the weight's sake. */
  cuts({ rate }: Theorem, length: number): number[] {
    return this.decay > FOLDS.at(-1)!
      ? []
      : FOLDS.map((fold) => fold / (rate * length)).filter((share) => share < 1);
  }

  /** The roots of the weights by which values at the nodes add up to (∫ e^−A value²)^½. */
  weights({ rate }: Theorem, nodes: TimeRule['nodes'], length: number): number[] {
    return nodes.map(({ share, weight }) =>
      Math.sqrt(length * weight * Math.exp(-this.decay - rate * share * length)),
    );
  }

  /** Takes the step, and returns the root of e^−A at its end. */
  pass({ rate, caveats }: Theorem, length: number): number {
    for (const caveat of caveats) this.caveats.add(caveat);
    return Math.exp(-(this.decay += rate * length) / 2);
  }
}

/** A rule that follows the data between the cuts, with at least three points on each piece. */
export function ruleWith(
  cuts: number[],
  formulas: Formula[],
  mesh: Triangulation,
  { from, length }: Interval,
): TimeRule {
  const ends = [...new Set([0, ...cuts, 1])].toSorted((a, b) => a - b);
  let isResolved = true;
  const nodes = ends.slice(1).flatMap((end, k) => {
    const width = end - ends[k];
    const piece = { from: from + ends[k] * length, to: from + end * length, length: width * length };
    const rule = timeRule(formulas, mesh, piece);
    isResolved &&= rule.isResolved;
    return (rule.nodes.length > 1 ? rule.nodes : gaussInTime(piece)).map(({ time, share, weight }) => ({
      time,
      share: ends[k] + share * width,
      weight: weight * width,
    }));
  });
  return { nodes, isResolved };
}
