// The terms of the bound for one iterate. All norms are L¹ over the step, and all lists are by triangle.
import { gradient } from '../../fem/calculus';
import { barycentric } from '../../fem/reference';
import { asPolynomial } from '../../fem/space';
import type { Interval } from '../../time/problem';
import { gaussInTime, setTime, timeRule } from '../../time/time-rule';
import type { Equation } from './equation';
import { conservativeFlux, discretizationFlux, type Repair } from './fluxes';
import { sinkMobilities, type NewtonStep, type StepSystem } from './newton';
import { isZero, wellTerms } from './wells';

const partWay = ({ before }: StepSystem, u: Float64Array, share: number): Float64Array =>
  u.map((value, a) => before[a] + share * (value - before[a]));

/** q(v) = m(v) K∇(p(v) + Ψ) of a linear function, with the true laws and data, at the Gauss points. */
function trueFlux({ laws, space }: StepSystem, nodal: Float64Array): Float64Array {
  const { mesh, gaussPoints } = space;
  const { n } = gaussPoints;
  const v = asPolynomial(space, nodal);
  const slope = gradient(mesh, v).coefficients;
  const [mobility, diffusivity] = laws.coefficientsAt(gaussPoints.valuesOf(v));
  const [xx, xy, yy, driftX, driftY] = space.medium;
  const flux = new Float64Array(2 * n * mesh.nTriangles);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const dx = slope[2 * triangle];
    const dy = slope[2 * triangle + 1];
    for (let k = n * triangle, at = 2 * k; k < n * (triangle + 1); k++, at++) {
      flux[at] = diffusivity[k] * (xx[k] * dx + xy[k] * dy) + mobility[k] * driftX[k];
      flux[at + n] = diffusivity[k] * (xy[k] * dx + yy[k] * dy) + mobility[k] * driftY[k];
    }
  }
  return flux;
}

/** What the stopping rule weighs. */
export interface Split {
  conservative: Repair;
  /** σ at the Gauss points. */
  sigma: Float64Array;
  /** ‖Φ + d‖ and ‖l‖. */
  discretization: Float64Array;
  linearization: Float64Array;
}

export function splitOf(system: StepSystem, step: NewtonStep): Split {
  const { space, length } = system;
  const points = space.gaussPoints;
  const [conservative, own] = [conservativeFlux(system, step), discretizationFlux(system, step)];
  const [sigma, d, raw] = [conservative.repaired, own.repaired, own.raw].map((field) =>
    points.valuesOf(field),
  );
  const distance = (other: Float64Array): Float64Array =>
    points.addLengths(new Float64Array(space.mesh.nTriangles), length, d, -1, other);
  return { conservative, sigma, discretization: distance(raw), linearization: distance(sigma) };
}

export interface Bound {
  /** ‖q(u_h) + σ‖, where u_h is linear in time. */
  flux: Float64Array;
  /** The same with u_h frozen at the end of the step, and ‖q(u_h) − q(u_h(t_n))‖. */
  space: Float64Array;
  time: Float64Array;
  /** The wells and the inflow. `peak` counts once, for the worst step. */
  oscillation: Float64Array;
  peak: number;
}

export function boundOf(
  equation: Equation,
  system: StepSystem,
  interval: Interval,
  step: NewtonStep,
  { sigma }: Split,
): Bound {
  const { laws, space, supplies, length } = system;
  const points = space.gaussPoints;
  const [flux, inSpace, time] = [0, 1, 2].map(() => new Float64Array(space.mesh.nTriangles));
  const atEnd = trueFlux(system, step.u);
  points.addLengths(inSpace, length, atEnd, 1, sigma);
  for (const { share, weight } of gaussInTime(interval, [0, 1], 2)) {
    const q = trueFlux(system, partWay(system, step.u, share));
    points.addLengths(flux, weight * length, q, 1, sigma);
    points.addLengths(time, weight * length, q, -1, atEnd);
  }
  const mobilities = sinkMobilities(laws, step.point, step.update);
  const { local, whole } = wellTerms(space, supplies.injection, supplies.extraction, mobilities, length);
  const oscillation = local.map((term, triangle) => term + length * supplies.inflowMisses[triangle]);
  if (!isZero(equation.extraction)) addSinkTerm(oscillation, equation, system, interval, step.u, mobilities);
  return { flux, space: inSpace, time, oscillation, peak: whole };
}

/** Adds Σ_a ‖(m(u_h⁺) − m_a) f_out ψ_a‖. */
function addSinkTerm(
  norms: Float64Array,
  { extraction }: Equation,
  system: StepSystem,
  interval: Interval,
  u: Float64Array,
  mobilities: Float64Array,
): void {
  const { laws, space } = system;
  const { mesh, gaussPoints } = space;
  const { n, rule, areas } = gaussPoints;
  const hats = Array.from(rule.xi, (xi, q) => barycentric(xi, rule.eta[q]));
  const { nodes } = timeRule(extraction, mesh, interval);
  for (const { time, share, weight } of nodes.length > 1 ? nodes : gaussInTime(interval, [0, 1], 2)) {
    setTime(extraction, time);
    const [rates] = gaussPoints.sample(extraction);
    const density = gaussPoints.valuesOf(asPolynomial(space, partWay(system, u, share)));
    const [mobility] = laws.coefficientsAt(density.map((value) => Math.max(value, 0)));
    for (let k = 0; k < rates.length; k++) {
      if (rates[k] === 0) continue;
      const triangle = (k / n) | 0;
      const measure = weight * interval.length * areas[triangle] * rule.weights[k % n] * Math.abs(rates[k]);
      for (let i = 0; i < 3; i++)
        norms[triangle] +=
          measure * hats[k % n][i] * Math.abs(mobility[k] - mobilities[mesh.triangles[3 * triangle + i]]);
    }
  }
}

/** ‖q(u_h) − q(u)‖. The bound is not about this. */
export function fluxErrors(
  exactFlux: NonNullable<Equation['exactFlux']>,
  system: StepSystem,
  interval: Interval,
  u: Float64Array,
): Float64Array {
  const points = system.space.gaussPoints;
  const { n } = points;
  const errors = new Float64Array(system.space.mesh.nTriangles);
  for (const { time, share, weight } of gaussInTime(interval, [0, 1], 2)) {
    setTime(exactFlux, time);
    const [x, y] = points.sample(exactFlux);
    const misfit = trueFlux(system, partWay(system, u, share));
    for (let k = 0; k < x.length; k++) {
      misfit[2 * k - (k % n)] -= x[k];
      misfit[2 * k - (k % n) + n] -= y[k];
    }
    points.addLengths(errors, weight * interval.length, misfit);
  }
  return errors;
}
