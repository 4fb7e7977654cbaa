// Mitra and Vohralík's three bounds. Each has the form
//   e^−A final² + ∫ e^−A running² ≤ initial² + ∫ e^−A (scale η_R² + η_deg²),   with A = ∫ rate.
// All but the first need one soil whose diffusivity D = κ/S′ and slope κ′ are bounded.
import { rootOfSquares } from '../../fem/calculus';
import { nodalValuesTable } from '../../fem/nodal-basis';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { InputError } from '../../input-error';
import type { Scenario } from '../../scenario';
import type { DualNorm } from '../../estimators/dual-norm';
import { dualBound } from './dual-norm';
import type { RichardsEquation } from './equation';
import type { InitialMisfit } from './initial';
import type { Vectors } from './points';
import type { Solved } from './residual';
import type { Wetness } from './wetness';

/** A difference of two solutions, or one solution, at the points of a step. */
export interface Gap {
  saturation: Float64Array;
  /** Of Kirchhoff's potential. */
  gradient: Vectors;
  /** The saturation at which D is taken. */
  reference: Float64Array;
}

export interface Theorem {
  /** Both are constant within a step. */
  rate: number;
  scale: number;
  hasDegeneracy?: boolean;
  caveats: string[];
  initial(misfit: InitialMisfit): number;
  /** The norms of the error, where the bound is not on the residual. `running` is by triangle. */
  norms?: { running(gap: Gap): Float64Array; final(gap: Gap): number };
}

export interface Knowledge {
  /** λ, which trades the weight of η_R against that of late times. */
  lambda: number;
  /** C in ‖v‖ ≤ C ‖K^½∇v‖. */
  friedrichs: number;
  /** A proved lower bound on the true saturation. */
  floor: number | null;
  /** The pressures at both ends of the step. */
  pressures: PiecewisePolynomial[];
  meetsBoundary: boolean;
  duals: { bounding: DualNorm; fine: DualNorm };
}

/** Beyond this the rates would overflow. */
const TINY = 1e-100;
const TOO_DRY =
  'The soil may be so dry that the constants of the theorem leave the range of floating-point numbers.';
const NO_FLOOR =
  'No lower bound on the true saturation is proved for these data. The least computed saturation stands in for it.';
const BOUNDARY =
  'The fixed pressures change in time or are not met between the nodes. The theorem needs them met exactly.';
const SATURATED_ZONE =
  'The true soil must be saturated only in triangles where the computed one is, with diffusivities within a factor of 2 there, and no fixed pressure above the entry pressure. The first two cannot be checked.';

export function requireTheorems(
  { estimator: { id, others } }: Scenario,
  { laws, isLayered }: RichardsEquation,
): void {
  const at = [id, ...others].findIndex((chosen) => chosen !== 'residual');
  if (at < 0 || (laws[0].powers && !isLayered)) return;
  const reason = isLayered
    ? 'needs the same soil law in all regions, or Kirchhoff’s potential jumps'
    : 'has infinite constants for van Genuchten’s law, whose diffusivity is unbounded at saturation';
  throw new InputError(
    at === 0 ? 'estimator.id' : `estimator.others[${at - 1}]`,
    `a bound on the error ${reason}; choose the bound on the residual`,
  );
}

/** A lower bound on a pressure of degree 1 or 2: the least of its Bernstein coefficients. */
function lowestOf({ degree, coefficients }: PiecewisePolynomial): number {
  const table = nodalValuesTable(degree, 2);
  const values = new Float64Array((6 * coefficients.length) / table.nColumns);
  table.applyToEach(values, coefficients, values.length / 6);
  let lowest = Infinity;
  for (let at = 0; at < values.length; at += 6) {
    for (let i = 0; i < 3; i++) {
      const chord = (values[at + ((i + 1) % 3)] + values[at + ((i + 2) % 3)]) / 2;
      lowest = Math.min(lowest, values[at + i], 2 * values[at + 3 + i] - chord);
    }
  }
  return lowest;
}

interface Constants {
  /** D_m, and the greatest |D′|. */
  leastDiffusivity: number;
  steepestDiffusivity: number;
  /** The greatest g·Kg κ′². */
  gravity2: number;
  uptake: number;
  caveats: string[];
}

/** D = D(1) s^γ has its extremes, and those of its slope, at the ends of [S_m, 1]. */
function constantsOf({ setting }: Solved, { floor, pressures, meetsBoundary }: Knowledge): Constants {
  const { equation, conductivity, mesh } = setting;
  const [[law], [gx, gy]] = [equation.laws, equation.gravity];
  const { saturated, diffusivity: gamma, permeability } = law.powers!;
  const driest = Math.min(floor ?? 1, law.at(Math.min(...pressures.map(lowestOf))).saturation);
  const { table } = conductivity;
  const weight2 = mesh.regions.reduce((most, _, triangle) => {
    const k = conductivity.at(triangle);
    return Math.max(most, table[k] * gx * gx + 2 * table[k + 1] * gx * gy + table[k + 2] * gy * gy);
  }, 0);
  const [least, steepest] = [
    Math.min(1, driest ** gamma),
    Math.abs(gamma) * Math.max(1, driest ** (gamma - 1)),
  ];
  return {
    leastDiffusivity: saturated * Math.max(least, TINY),
    steepestDiffusivity: saturated * Math.min(steepest, 1 / Math.sqrt(TINY)),
    gravity2: weight2 * permeability ** 2,
    uptake: Math.max(...equation.uptake),
    caveats: [
      ...(meetsBoundary ? [] : [BOUNDARY]),
      ...(least < TINY || steepest ** 2 > 1 / TINY ? [TOO_DRY] : []),
    ],
  };
}

function saturationTheorem(step: Solved, known: Knowledge): Theorem {
  const { setting, points } = step;
  const { lambda, friedrichs, floor, duals } = known;
  const { leastDiffusivity, gravity2, uptake, caveats } = constantsOf(step, known);
  const needsFloor = setting.equation.laws[0].powers!.diffusivity > 0;
  return {
    rate: lambda + (2 * (gravity2 + (friedrichs * uptake) ** 2)) / leastDiffusivity,
    scale: 1 / lambda,
    caveats: needsFloor && floor === null ? [...caveats, NO_FLOOR] : caveats,
    initial: ({ saturation }) => rootOfSquares(dualBound(duals.bounding, setting, points, saturation)),
    norms: {
      running: ({ saturation }) =>
        points.distances(saturation).map((norm) => Math.sqrt(leastDiffusivity) * norm),
      final: ({ saturation }) =>
        rootOfSquares(
          duals.fine.below(setting, {
            source: points.project(duals.fine.degree, saturation),
            inflows: new Map(),
          }),
        ),
    },
  };
}

/** The greatest |K^½∇s|² at the points. */
function steepness(
  { setting: { conductivity }, points }: Solved,
  { capacity, gradient: [x, y] }: Wetness,
): number {
  const { table } = conductivity;
  return capacity.reduce((most, slope, i) => {
    const k = conductivity.at(points.holders[i]);
    return Math.max(
      most,
      slope ** 2 * (table[k] * x[i] ** 2 + 2 * table[k + 1] * x[i] * y[i] + table[k + 2] * y[i] ** 2),
    );
  }, 0);
}

function potentialTheorem(step: Solved, known: Knowledge): Theorem {
  const { setting, points, before, now } = step;
  const { leastDiffusivity, steepestDiffusivity, gravity2, uptake, caveats } = constantsOf(step, known);
  const { saturated, diffusivity } = setting.equation.laws[0].powers!;
  const front = steepestDiffusivity ** 2 * Math.max(steepness(step, before), steepness(step, now));
  const sizeOf = ({ saturation }: { saturation: Float64Array }): number =>
    rootOfSquares(points.distances(saturation));
  return {
    rate: (front + 4 * gravity2) / leastDiffusivity + 2 * uptake,
    scale: 4 / leastDiffusivity,
    hasDegeneracy: true,
    caveats: [...caveats, SATURATED_ZONE, ...(known.floor === null ? [NO_FLOOR] : [])],
    initial: sizeOf,
    norms: {
      running({ gradient, reference }) {
        const [x, y] = gradient.map((slopes) =>
          slopes.map((slope, i) => slope / Math.sqrt(2 * saturated * reference[i] ** diffusivity)),
        );
        return points.energies([x, y]);
      },
      final: sizeOf,
    },
  };
}

export const theorems: Record<string, (step: Solved, known: Knowledge) => Theorem> = {
  residual: () => ({ rate: 0, scale: 1, caveats: [], initial: ({ norms }) => rootOfSquares(norms) }),
  l2: saturationTheorem,
  h1: potentialTheorem,
};
