// In one dimension a flux with a continuous normal component is just a continuous function.
import { cutOffs, jumpWeight } from '../estimators/element-scales';
import type { Estimate } from '../estimators/estimator';
import {
  recoveryEstimate,
  recoveryVariants,
  type Misfits,
  type RecoveryVariant,
} from '../estimators/recovery-variants';
import { standingOf } from '../frame';
import { atEnd, primitive } from './cell';
import { solveOnCells } from './galerkin';
import { CONDUCTIVITY, type LineSolution } from './problem';

export interface LineEstimate extends Omit<Estimate, 'pictures'> {
  flux?: Float64Array[];
}

export function estimateOnLine(id: string, solution: LineSolution): LineEstimate {
  if (id === 'patch') return equilibrate(solution);
  if (id === 'residual') return residualIndicator(solution);
  return recover(recoveryVariants[id as keyof typeof recoveryVariants], solution);
}

/** −K u_h′, projected on the degree of u_h. */
export const rawFlux = ({ cells, slopes, u }: LineSolution): Float64Array[] =>
  cells.map((cell, k) =>
    cell.projection(
      slopes[k].map((slope, q) => -cell.values[CONDUCTIVITY][q] * slope),
      u[k].length - 1,
    ),
  );

function misfitsOf({ cells, slopes, sources }: LineSolution, flux: Float64Array[]): Misfits {
  return {
    distances: Float64Array.from(cells, (cell, k) => {
      const [sigma, conductivity] = [cell.sample(flux[k]), cell.values[CONDUCTIVITY]];
      return Math.sqrt(
        cell.integral((q) => (sigma[q] + conductivity[q] * slopes[k][q]) ** 2 / conductivity[q]),
      );
    }),
    residuals: Float64Array.from(cells, (cell, k) => {
      const divergence = cell.sample(cell.derivative(flux[k]));
      return Math.sqrt(cell.integral((q) => (divergence[q] - sources[k][q]) ** 2));
    }),
  };
}

function recover(variant: RecoveryVariant, solution: LineSolution): LineEstimate {
  const { cells, u, slopes, sources, inflows, scales, caveats } = solution;
  const weights = variant.inRecovery(scales);
  const flux = solveOnCells(
    cells,
    u[0].length - 1,
    ({ values }, k) => ({
      a: sources[k].map(() => weights[k]),
      c: values[CONDUCTIVITY].map((conductivity) => 1 / conductivity),
      f: slopes[k].map((slope) => -slope),
      g: sources[k].map((source) => weights[k] * source),
    }),
    inflows.map((inflow, end) =>
      inflow === null ? { robin: 0, load: 0 } : { value: end === 0 ? inflow : -inflow },
    ),
  );
  const boundary = { terms: {}, caveats, isHeldAllRound: inflows.every((inflow) => inflow === null) };
  return { ...recoveryEstimate(variant, scales, misfitsOf(solution, flux), () => boundary), flux };
}

/** The patch fluxes add up to a primitive of the projected source, so it is built as one. */
function equilibrate(solution: LineSolution): LineEstimate {
  const { cells, u, slopes, sources, inflows, scales, caveats } = solution;
  let [carried, misfit, resistance] = [0, 0, 0];
  const flux = cells.map((cell, k) => {
    const own = primitive(cell.projection(sources[k], u[k].length - 1)).map((c) => c * cell.length);
    own[0] += carried;
    carried = atEnd(own, 1);
    const [sigma, conductivity] = [cell.sample(own), cell.values[CONDUCTIVITY]];
    misfit += cell.integral((q) => sigma[q] / conductivity[q] + slopes[k][q]);
    resistance += cell.integral((q) => 1 / conductivity[q]);
    return own;
  });
  const atLeft = inflows[0] ?? (inflows[1] === null ? -misfit / resistance : -inflows[1] - carried);
  for (const own of flux) own[0] += atLeft;
  const { distances, residuals } = misfitsOf(solution, flux);
  const oscillation = cutOffs(scales, 1 / Math.PI).map((m, k) => m * residuals[k]);
  return {
    indicators: distances.map((distance, k) => distance + oscillation[k]),
    terms: { flux: distances, oscillation },
    standing: standingOf(caveats),
    caveats,
    flux,
  };
}

function residualIndicator(solution: LineSolution): LineEstimate {
  const { inflows, scales } = solution;
  const { diameters, conductivities, reactions } = scales;
  const flux = rawFlux(solution);
  const { residuals } = misfitsOf(solution, flux);
  const residual = cutOffs(scales).map((beta, k) => beta * residuals[k]);
  const jump = diameters.map((h, k) => {
    const [left, right] = [0, 1].map((end) => {
      const [own, normal] = [atEnd(flux[k], end), 2 * end - 1];
      const neighbour = flux[k + normal];
      const weight = jumpWeight(
        h,
        Math.max(conductivities[k], conductivities[k + normal] ?? 0),
        reactions[k],
      );
      if (neighbour) return (weight * (own - atEnd(neighbour, 1 - end)) ** 2) / 2;
      return inflows[end] === null ? 0 : weight * (own * normal + inflows[end]) ** 2;
    });
    return Math.sqrt(left + right);
  });
  const indicators = residual.map((term, k) => Math.hypot(term, jump[k]));
  return { indicators, terms: { residual, jump }, standing: 'indicator', caveats: [] };
}
