// How much solute sticks to the soil. A cell holds B = W c + ρ ω(c), and ω is continued oddly to c < 0.
export interface Isotherm {
  isLinear: boolean;
  /** ω. */
  sorbed(c: number): number;
  /** ω′, which may be infinite at 0. */
  slope(c: number): number;
  /** The c at which a cell holds this amount. */
  concentration(amount: number, water: number, sorbent: number): number;
}

export const LINEAR: Isotherm = {
  isLinear: true,
  sorbed: (c) => c,
  slope: () => 1,
  concentration: (amount, water, sorbent) => amount / (water + sorbent),
};

/** The root of a u + b uᵖ = c for p ≥ 1. The left side is convex, so Newton's method falls to it from above. */
function rootOf(a: number, b: number, power: number, c: number): number {
  let u = Math.min(c / a, (c / b) ** (1 / power));
  for (let count = 0; count < 60; count++) {
    const rate = b * u ** (power - 1);
    const lower = u - ((a + rate) * u - c) / (a + power * rate);
    if (!(lower < u)) break;
    u = lower;
  }
  return u;
}

export const freundlich = (power: number): Isotherm => ({
  isLinear: false,
  sorbed: (c) => Math.sign(c) * Math.abs(c) ** power,
  slope: (c) => power * Math.abs(c) ** (power - 1),
  concentration(amount, water, sorbent) {
    if (amount === 0 || sorbent === 0) return amount / water;
    const size = Math.abs(amount);
    const c =
      power < 1
        ? rootOf(sorbent, water, 1 / power, size) ** (1 / power)
        : rootOf(water, sorbent, power, size);
    return Math.sign(amount) * c;
  },
});

export const langmuir = (affinity: number): Isotherm => ({
  isLinear: false,
  sorbed: (c) => (affinity * c) / (1 + affinity * Math.abs(c)),
  slope: (c) => affinity / (1 + affinity * Math.abs(c)) ** 2,
  concentration(amount, water, sorbent) {
    // W p c² + b c = B, by the formula that does not cancel.
    const size = Math.abs(amount);
    const b = water + affinity * (sorbent - size);
    const root = Math.sqrt(b * b + 4 * water * affinity * size);
    return Math.sign(amount) * (b > 0 ? (2 * size) / (b + root) : (root - b) / (2 * water * affinity));
  },
});
