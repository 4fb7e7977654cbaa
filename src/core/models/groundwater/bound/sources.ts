// f − f_h: what the scheme leaves out of the spills, of the solute that wells inject, and of that in the recharge.
import { project } from '../../../data/projection';
import { AffineMap } from '../../../mesh/affine-map';
import { counterparts } from '../../../mesh/forest';
import { TOO_FAST } from '../../../time/step-data';
import { setTime, timeRule } from '../../../time/time-rule';
import type { Groundwater } from '../equation';
import type { SolvedStep } from '../problem';
import { releaseOf } from '../supplies';
import type { Slab } from './slab';

/** By triangle of the step's mesh, in the terms of `Charges`. `drift` is the part of b that a shorter step reduces. */
export interface SourceCharges {
  a: Float64Array;
  b: Float64Array;
  drift: Float64Array;
  caveats: string[];
}

export function chargeSources(
  { spots, rechargeConcentration }: Groundwater,
  { cells, supplies, interval, after: { mesh } }: SolvedStep,
  slab: Slab,
  end: number,
): SourceCharges {
  const { areas } = cells;
  const map = new AffineMap(mesh);
  const [a, b, drift, dispersion] = [0, 1, 2, 3].map(() => new Float64Array(mesh.nTriangles));
  const holding = a.map(() => Infinity);
  counterparts(slab.mesh, mesh).forEach((holder, triangle) => {
    holding[holder] = Math.min(holding[holder], slab.leastHolding[triangle]);
    dispersion[holder] = slab.leastDispersion[triangle];
  });
  const caveats = new Set<string>();

  spots.forEach((spot, k) => {
    const { nodes, isResolved } = timeRule([spot.rate, spot.concentration], mesh, interval);
    if (!isResolved) caveats.add(TOO_FAST);
    const { added } = supplies.rates[k];
    const swing = Math.sqrt(
      nodes.reduce((sum, { time, weight }) => sum + weight * (releaseOf(spot, time) - added) ** 2, 0),
    );
    for (const { triangle, shares, square } of cells.footprints[k]) {
      // Squared norms: of the mean, and of the linear function through the corners' densities.
      const mean2 = (shares[0] + shares[1] + shares[2]) ** 2 / areas[triangle];
      const linear2 =
        (3 / 4) * (mean2 + (shares[0] ** 2 + shares[1] ** 2 + shares[2] ** 2) / areas[triangle]);
      const root = Math.sqrt(holding[triangle]);
      // A well's solute comes with its water, which is that of the computed flow.
      drift[triangle] += (swing * Math.sqrt(spot.layer === null ? square : linear2)) / root;
      if (spot.layer !== null) continue;
      const detail =
        Math.abs(added) * (Math.sqrt(Math.abs(square - mean2)) + Math.sqrt(Math.abs(linear2 - mean2)));
      const poincare = map.moveTo(triangle).diameter() / (Math.PI * Math.sqrt(dispersion[triangle]));
      if (poincare < Math.sqrt(2 * end) / root) a[triangle] += poincare * detail;
      else b[triangle] += detail / root;
    }
  });

  if (rechargeConcentration.some(({ constants }) => !constants)) {
    const { nodes, isResolved } = timeRule(rechargeConcentration, mesh, interval);
    if (!isResolved) caveats.add(TOO_FAST);
    const [swings2, details2] = [a.map(() => 0), a.map(() => 0)];
    for (const { time, weight } of nodes) {
      setTime(rechargeConcentration, time);
      const { coefficients, remainders2, doubts } = project(mesh, rechargeConcentration, 0);
      for (const caveat of doubts.caveats('The solute in the recharge')) caveats.add(caveat);
      coefficients.forEach((mean, k) => {
        swings2[k] += weight * (mean - supplies.rechargeConcentration[k]) ** 2;
        details2[k] += weight * remainders2![k];
      });
    }
    supplies.recharge.forEach((recharge, k) => {
      const factor = Math.max(recharge, 0) * Math.sqrt(areas[k] / holding[k]);
      drift[k] += factor * Math.sqrt(swings2[k]);
      b[k] += factor * Math.sqrt(details2[k]);
    });
  }
  return { a, b, drift, caveats: [...caveats] };
}
