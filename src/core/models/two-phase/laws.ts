// Water and hydrogen in clay at 303 K. Pressures are in MPa, and c is measured by the pressure that would dissolve it.

export const YEAR = 365.25 * 86_400;
const [MOLAR_MASS, HENRY] = [2e-3, 7.65e-6];
/** M_h H: the g/m³ that 1 MPa dissolves. */
export const SOLUBILITY = 1e9 * MOLAR_MASS * HENRY;
/** ρ_g/(M_h H P_g) = 1/(HRT): how much more hydrogen a pore holds as gas than dissolved. */
export const GAS_CAPACITY = 1 / (HENRY * 8.314 * 303);
/** M_h H · 1 MPa/ρ_w. */
export const MASS_RATIO = SOLUBILITY / 1e6;

/** 1/viscosity, per MPa and year. */
const [WATER_FLUIDITY, GAS_FLUIDITY] = [1e-3, 9e-6].map((viscosity) => (1e6 * YEAR) / viscosity);
const ENTRY_PRESSURE = 2;
const M = 1 - 1 / 1.49;
/** The share of the pores that water can leave. */
const MOBILE = 0.6;
/** The slopes are infinite at s = 1, and P_c is so at s = 0. Within this distance of them, lines replace the laws. */
const MARGIN = 0.01;

/** Of one cell: P_c and the two mobilities k_r/viscosity, and after these their slopes in the gas saturation 1 − S. */
export const [CAPILLARY, WATER, GAS, SLOPE, LAWS] = [0, 1, 2, 3, 6];

/** By van Genuchten and Mualem, at the effective saturation s. */
function unregularized(s: number, out: Float64Array, at: number): void {
  const power = s ** (1 / M);
  const rest = (1 - power) ** M;
  const restSlope = -(rest * power) / (s * (1 - power));
  const capillary = ENTRY_PRESSURE * (1 / power - 1) ** (1 - M);
  const water = WATER_FLUIDITY * Math.sqrt(s) * (1 - rest) ** 2;
  const gas = GAS_FLUIDITY * Math.sqrt(1 - s) * rest ** 2;
  out[at + CAPILLARY] = capillary;
  out[at + WATER] = water;
  out[at + GAS] = gas;
  out[at + SLOPE + CAPILLARY] = (capillary * (1 - M)) / (M * s * (1 - power) * MOBILE);
  out[at + SLOPE + WATER] = (-water * (1 / (2 * s) - (2 * restSlope) / (1 - rest))) / MOBILE;
  out[at + SLOPE + GAS] = (-gas * (-1 / (2 * (1 - s)) + (2 * restSlope) / rest)) / MOBILE;
}

const SATURATED = [0, WATER_FLUIDITY, 0];
const [WETTEST, DRIEST] = [1 - MARGIN, MARGIN].map((s) => {
  const laws = new Float64Array(LAWS);
  unregularized(s, laws, 0);
  return laws;
});

/** An iterate may have any saturation. Beyond either end P_c goes on as a line, and the mobilities stay. */
export function writeLaws(gas: number, out: Float64Array, at: number): void {
  const s = 1 - gas / MOBILE;
  if (s > MARGIN && s < 1 - MARGIN) return unregularized(s, out, at);
  for (let law = 0; law < SLOPE; law++) {
    const isWet = s > MARGIN;
    const isFrozen = law !== CAPILLARY && (!isWet || gas < 0);
    const slope = isFrozen
      ? 0
      : isWet
        ? (WETTEST[law] - SATURATED[law]) / (MARGIN * MOBILE)
        : DRIEST[SLOPE + law];
    out[at + law] = isWet ? SATURATED[law] + slope * gas : DRIEST[law] + slope * MOBILE * (MARGIN - s);
    out[at + SLOPE + law] = slope;
  }
}
