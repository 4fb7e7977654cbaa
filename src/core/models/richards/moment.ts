// The approximation between the ends of a step.
import type { StepData } from './iteration';
import type { Vectors } from './points';
import { Wetness } from './wetness';

export interface Moment extends Pick<Wetness, 'saturation' | 'permeability' | 'drive'> {
  /** ∂s/∂t less its mean over the step. */
  lag: Float64Array;
  /** The positive part of Kirchhoff's potential. */
  surplus: Float64Array;
}

/** Where the laws differ by region only the pressure is continuous, so it is the pressure that is linear in time. */
function byPressure(
  { setting: { equation }, points, before, length }: StepData,
  now: Wetness,
  share: number,
): Moment {
  const mixed = (a: Float64Array, b: Float64Array): Float64Array =>
    a.map((value, i) => value + share * (b[i] - value));
  const slope: Vectors = [
    mixed(before.gradient[0], now.gradient[0]),
    mixed(before.gradient[1], now.gradient[1]),
  ];
  const between = new Wetness(equation, points, mixed(before.pressure, now.pressure), slope);
  const lag = between.capacity.map(
    (capacity, i) =>
      (capacity * (now.pressure[i] - before.pressure[i]) - (before.deficit[i] - now.deficit[i])) / length,
  );
  const surplus = between.pressure.map((p, i) => Math.max(0, p - equation.laws[points.regions[i]].entry));
  return { ...between, lag, surplus };
}

/**
 * Mitra and Vohralík's Ψ = P_c(s̄) + [Ψ̄]₊, where s̄ and Ψ̄ are linear in time and P_c is the potential of a saturation.
 * Unless a point fills or starts to drain within the step, s = s̄.
 */
function bySaturation({ setting, points, before, length }: StepData, now: Wetness, share: number): Moment {
  const { laws, potentials, gravity } = setting.equation;
  const [law, potential, rest] = [laws[0], potentials[0], 1 - share];
  const [saturation, permeability, lag, surplus, x, y] = Array.from(
    { length: 6 },
    () => new Float64Array(points.count),
  );
  for (let i = 0; i < points.count; i++) {
    const deficit = rest * before.deficit[i] + share * now.deficit[i];
    // ∇Ψ = a ∇p_before + b ∇p_now.
    let a = 0;
    let b = 0;
    let suction = 0;
    let diffusivity = 0;
    if (deficit > 0) {
      suction = law.suctionAt(rest * before.saturation[i] + share * now.saturation[i], deficit);
      law.atSuction(suction);
      if (law.capacity > 0) diffusivity = law.permeability / law.capacity;
      a = diffusivity * rest * before.capacity[i];
      b = diffusivity * share * now.capacity[i];
    } else law.at(Infinity);
    if (before.pressure[i] > law.entry || now.pressure[i] > law.entry) {
      const from = potential.at(before.pressure[i]);
      const to = potential.at(now.pressure[i]);
      const excess = rest * from + share * to;
      if (excess > 0) {
        a += rest * before.permeability[i];
        b += share * now.permeability[i];
        const value = excess + potential.atSuction(suction);
        const gain = before.deficit[i] - now.deficit[i];
        if (value < 0) law.atSuction(potential.suctionAt(value));
        else law.at(Infinity);
        lag[i] = ((law.capacity / law.permeability) * (diffusivity * gain + to - from) - gain) / length;
        surplus[i] = Math.max(0, value);
      }
    }
    saturation[i] = law.saturation;
    permeability[i] = law.permeability;
    x[i] = a * before.gradient[0][i] + b * now.gradient[0][i] + law.permeability * gravity[0];
    y[i] = a * before.gradient[1][i] + b * now.gradient[1][i] + law.permeability * gravity[1];
  }
  return { saturation, permeability, lag, surplus, drive: [x, y] };
}

export const momentOf = (step: StepData, now: Wetness, share: number): Moment =>
  (step.setting.equation.isLayered ? byPressure : bySaturation)(step, now, share);
