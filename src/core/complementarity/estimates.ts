// With G = (H, Φ_μ) and any vector L, (H, Φ₀) = (0, Φ₀ − Φ_μ) + (G − L) + L. L is what the linear system has left unsolved.
import type { PairFunction } from './functions';
import { pairRow, WIDTH, type Evaluation } from './problem';

export const PARTS = ['smoothing', 'linearization', 'algebraic'] as const;
export type Part = (typeof PARTS)[number];

/** An iterate, with all that its estimates are computed from. */
export interface Reached {
  point: Evaluation;
  phi: PairFunction;
  mu: number;
  /** L, by rows. */
  unsolved: Float64Array;
}

/** The Euclidean norms of the three terms and of their sum. `byNode` takes the squares of the terms at each node. */
export function normsOf(
  { point: { balances, x, y }, phi, mu, unsolved }: Reached,
  byNode?: Record<Part, Float64Array>,
): Record<Part | 'residual', number> {
  const sums = { smoothing: 0, linearization: 0, algebraic: 0, residual: 0 };
  for (let node = 0; node < x.length; node++) {
    const last = pairRow(node);
    const sharp = phi.value(x[node], y[node], 0);
    const smooth = mu === 0 ? sharp : phi.value(x[node], y[node], mu);
    const smoothing = (smooth - sharp) ** 2;
    let linearization = (smooth - unsolved[last]) ** 2;
    let algebraic = unsolved[last] ** 2;
    let residual = sharp ** 2;
    for (let row = WIDTH * node; row < last; row++) {
      linearization += (balances[row] - unsolved[row]) ** 2;
      algebraic += unsolved[row] ** 2;
      residual += balances[row] ** 2;
    }
    sums.smoothing += smoothing;
    sums.linearization += linearization;
    sums.algebraic += algebraic;
    sums.residual += residual;
    if (!byNode) continue;
    byNode.smoothing[node] = smoothing;
    byNode.linearization[node] = linearization;
    byNode.algebraic[node] = algebraic;
  }
  for (const id of [...PARTS, 'residual'] as const) sums[id] = Math.sqrt(sums[id]);
  return sums;
}
