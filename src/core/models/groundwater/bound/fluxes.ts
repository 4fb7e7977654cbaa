// The flows of water and of solute as fields in RT₁, whose divergences interpolate what the cells balance.
import { Conductivity } from '../../../data/conductivity';
import type { SideProjection } from '../../../data/neumann';
import type { Equilibration } from '../../../estimators/equilibration';
import { dimension } from '../../../fem/dubiner';
import { blend, zeroField } from '../../../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../../../fem/raviart-thomas';
import { constant } from '../../../formula/algebra';
import { Formula } from '../../../formula/formula';
import { segmentOf } from '../../../mesh/affine-map';
import { next, previous, type Mesh } from '../../../mesh/mesh';
import { nodalEquilibration } from '../../../estimators/nodal-equilibration';
import { linearThrough } from '../cells';
import type { Groundwater } from '../equation';
import type { SolvedStep } from '../problem';

export const IDENTITY = new Formula([1, 0, 1].map(constant), 'model');

/** With the flux given on the whole boundary, and with it free there. */
const equilibrations = new WeakMap<Mesh, Equilibration[]>();

function equilibrationsOn(mesh: Mesh, { grounds }: Groundwater): Equilibration[] {
  if (!equilibrations.has(mesh)) {
    const weight = new Conductivity(
      mesh,
      grounds.map(() => IDENTITY),
      1,
    );
    equilibrations.set(
      mesh,
      [true, false].map((isGiven) => nodalEquilibration(mesh, weight, () => isGiven)),
    );
  }
  return equilibrations.get(mesh)!;
}

/** The linear inflow on each side whose moments against its two hats are what its halves let in. */
function inflowsOf(mesh: Mesh, outflows: Float64Array): Map<number, SideProjection> {
  return new Map(
    Array.from(mesh.boundarySides, (side, k) => {
      const [first, second] = [0, 1].map((half) => -outflows[2 * k + half] / segmentOf(mesh, side).length);
      return [
        side,
        { coefficients: Float64Array.of(first + second, Math.sqrt(3) * (second - first)), remainder2: 0 },
      ];
    }),
  );
}

/** One linear map makes both, so for c ≡ 1 and open edges they are equal. */
export function fluxesOf(
  equation: Groundwater,
  step: SolvedStep,
): Record<'water' | 'solute', RaviartThomasField> {
  const { cells, supplies, past, after, values: c, interval } = step;
  const { carrier, balance } = step.transport!;
  const { mesh } = cells;
  const { triangles } = mesh;
  const { gains, losses, water, velocity, outflows } = carrier;
  const [given, free] = equilibrationsOn(mesh, equation);
  const waterSource = gains.map(
    (gain, k) => gain - losses[k] - (water[k] - past.water[0][k]) / interval.length,
  );

  const { decays } = cells;
  const soluteSource = carrier.solute.map(
    (added, k) =>
      added -
      losses[k] * c[triangles[k]] -
      decays[k] * after.solute[k] -
      (after.solute[k] - past.solute[k]) / interval.length,
  );
  const passing = balance.ofStart.map(
    (ofStart, side) =>
      ofStart * c[triangles[next(side)]] + balance.ofEnd[side] * c[triangles[previous(side)]],
  );
  // v (c̃ − its mean) has no mean, and so leaves the cells' balances as they are.
  const n = dimension(1);
  const carried = zeroField(mesh.nTriangles, 1, 2);
  velocity.coefficients.forEach((component, k) => {
    for (let j = 1; j < n; j++)
      carried.coefficients[n * k + j] = component * after.solution.coefficients[n * (k >> 1) + j];
  });
  const leaving = (outflow: number, half: number): number => {
    const side = mesh.boundarySides[half >> 1];
    const own = c[triangles[half % 2 === 0 ? next(side) : previous(side)]];
    return outflow * (outflow > 0 ? own : supplies.inletConcentrations.get(side)!);
  };
  const residual = {
    flux: blend([1, carried], [1, cells.vectorsOf(passing)]),
    source: linearThrough(soluteSource),
    inflows: equation.isSoluteHeld ? new Map() : inflowsOf(mesh, outflows.map(leaving)),
  };
  return {
    water: given.reconstruct(
      { flux: velocity, source: linearThrough(waterSource), inflows: inflowsOf(mesh, outflows) },
      1,
    ),
    solute: (equation.isSoluteHeld ? free : given).reconstruct(residual, 1),
  };
}
