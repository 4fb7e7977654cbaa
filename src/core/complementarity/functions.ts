/** Φ_μ(x, y). Its zeros have x, y > 0 and a product that vanishes with μ. */
export interface PairFunction {
  value(x: number, y: number, mu: number): number;
  /** ∂Φ/∂x; at a kink, one of the generalized derivatives. */
  byX(x: number, y: number, mu: number): number;
  byY(x: number, y: number, mu: number): number;
}

const radius = (x: number, y: number, mu: number): number => Math.sqrt(x * x + y * y + mu * mu);

/** x + y − s, given (x + y)² − s². The quotient keeps a tiny gap beside a large force. */
const shortfall = (sum: number, s: number, squares: number): number =>
  sum > 0 ? squares / (sum + s) : sum - s;

function slopeOfMinimum(x: number, y: number, mu: number): number {
  if (mu === 0) return x <= y ? 1 : 0;
  return (1 - (x - y) / radius(x - y, 0, mu)) / 2;
}

/** (x + y − √((x − y)² + μ²))/2, which is zero at xy = μ²/4. */
export const minimum: PairFunction = {
  value: (x, y, mu) =>
    mu === 0 ? Math.min(x, y) : shortfall(x + y, radius(x - y, 0, mu), 4 * x * y - mu * mu) / 2,
  byX: slopeOfMinimum,
  byY: (x, y, mu) => 1 - slopeOfMinimum(x, y, mu),
};

/** √(x² + y² + μ²) − x − y, which is zero at xy = μ²/2. */
export const fischerBurmeister: PairFunction = {
  value: (x, y, mu) => -shortfall(x + y, radius(x, y, mu), 2 * x * y - mu * mu),
  byX: (x, y, mu) => (x && x / radius(x, y, mu)) - 1,
  byY: (x, y, mu) => (y && y / radius(x, y, mu)) - 1,
};

/** xy − μ. It knows nothing of the signs, which the length of the step must keep. */
export const product: PairFunction = {
  value: (x, y, mu) => x * y - mu,
  byX: (_, y) => y,
  byY: (x) => x,
};
