// From the residual to the error in enthalpy and temperature: Theorem 5.3 of Di Pietro, Vohralík and Yousef, with L_β = 1.
import { greatestMagnitude } from '../../arrays';
import { dirichletSides } from '../../data/dirichlet';
import { conditionOn } from '../../data/boundary';
import { segmentOf } from '../../mesh/affine-map';
import { next, previous } from '../../mesh/mesh';
import { SideQuadrature } from '../../quadrature/side-quadrature';
import type { Interval } from '../../time/problem';
import { gaussInTime, setTime, timeRule } from '../../time/time-rule';
import { between } from './front';
import type { NewtonIterate } from './iterate';
import { atCorners } from './volumes';

/** The sums of the bound after n steps. With Aₙ = Σ (ηˡ)², they grow by recursion. */
export interface Gronwall {
  /** Aₙ. */
  residual2: number;
  /** Σ_l A_l ∫ exp(tⁿ − s) ds over step l. */
  memory: number;
  /** Σ τⁿAₙ + Σ Σ J_nl A_l. */
  integrals: number;
}

export const NO_STEPS: Gronwall = { residual2: 0, memory: 0, integrals: 0 };

export function afterStep(past: Gronwall, eta: number, length: number): Gronwall {
  const residual2 = past.residual2 + eta ** 2;
  const memory = Math.exp(length) * past.memory + Math.expm1(length) * residual2;
  return { residual2, memory, integrals: past.integrals + length * residual2 - Math.expm1(-length) * memory };
}

export const energyBound = ({ residual2, integrals }: Gronwall, initial: number, time: number): number =>
  Math.sqrt(((2 * Math.exp(time) - 1) * initial ** 2 + residual2) / 2 + integrals);

/** The squares of an enthalpy in H⁻¹ and of a temperature in L², at a point of a rule in time. */
export interface EnergySample {
  time: number;
  weight: number;
  enthalpy2: number;
  temperature2: number;
}

/** The left side of the bound. Its three terms in the temperature add up to ∫ (2 exp(T − s) − 1) ‖β‖² ds. */
export class EnergyNorm {
  private plain = 0;
  private growing = 0;

  /** Takes a step, at whose end the enthalpy has the square `final2`. */
  add({ to, length }: Interval, samples: EnergySample[], final2: number): number {
    this.growing *= Math.exp(length);
    for (const { time, weight, enthalpy2, temperature2 } of samples) {
      this.plain += length * weight * (enthalpy2 / 2 - temperature2);
      this.growing += 2 * length * weight * Math.exp(to - time) * temperature2;
    }
    return Math.sqrt(final2 / 2 + this.plain + this.growing);
  }
}

/** A misfit below this share of the enthalpy is round-off. */
const ROUND_OFF = 1e-11;

/** The theorem needs β(u_hτ) to have the prescribed temperature on the Dirichlet sides, all through the step. */
export function missesBoundaryData({ slab, values }: NewtonIterate): boolean {
  const { equation, volumes, interval, oldCorners, before } = slab;
  const { law, conditions, temperatures } = equation;
  const { mesh } = volumes;
  const corners = atCorners(mesh, values);
  const { nodes } = timeRule(temperatures, mesh, interval);
  const rule = new SideQuadrature(1);
  const sides = dirichletSides(mesh, conditions);
  const scale = greatestMagnitude(before.values, law.latent);
  return (nodes.length > 1 ? nodes : gaussInTime(interval)).some(({ time, share }) => {
    setTime(temperatures, time);
    return sides.some((side) => {
      const [start, end] = [next(side), previous(side)].map((at) => between(oldCorners, corners, at, share));
      const [wanted] = rule.on(segmentOf(mesh, side), conditionOn(mesh, conditions, side).formula).values;
      for (let i = 0; i < rule.n; i++) {
        const u = start + rule.fraction(i) * (end - start);
        if (Math.abs(law.temperature(u) - wanted[i]) > ROUND_OFF * Math.max(scale, Math.abs(u))) return true;
      }
      return false;
    });
  });
}
