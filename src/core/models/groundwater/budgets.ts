// The books of water and solute, and the other numbers that a step reports.
import { greatestOf, leastOf } from '../../arrays';
import { segmentOf } from '../../mesh/affine-map';
import { next, previous } from '../../mesh/mesh';
import type { Groundwater } from './equation';
import { meanOver } from './footprint';
import type { Solved } from './simulation';
import { soluteDensities } from './solute';

const ACCOUNTS = ['water-in', 'water-out', 'solute-in', 'solute-out', 'solute-decayed'] as const;

/** Amounts since the start. What was there then counts apart. */
export type Books = Record<(typeof ACCOUNTS)[number] | 'firstWater' | 'firstSolute', number>;

export const openBooks = (firstWater: number, firstSolute: number): Books =>
  ({ ...Object.fromEntries(ACCOUNTS.map((id) => [id, 0])), firstWater, firstSolute }) as Books;

/** The books after a step of this length. */
export function booked(before: Books, { cells, supplies, flow, transport }: Solved, length: number): Books {
  const books = { ...before };
  const enter = (what: 'water' | 'solute', gain: number): void => {
    books[gain > 0 ? (`${what}-in` as const) : (`${what}-out` as const)] += length * Math.abs(gain);
  };
  flow.layers.forEach(({ discharge }, layer) => {
    enter('water', cells.total(supplies.gains[layer]));
    enter('water', -cells.total(supplies.losses[layer]) - cells.total(discharge));
  });
  for (const [side, inflow] of supplies.inflows) enter('water', inflow * segmentOf(cells.mesh, side).length);
  for (const unknown of supplies.heldHeads.keys()) enter('water', flow.imbalances[unknown]);
  if (!transport) return books;

  const { balance, balanced } = transport;
  let [added, drained] = [0, 0];
  balanced.values.forEach((c, vertex) => {
    added += balance.added[vertex];
    drained += balance.drained[vertex] * c;
    books['solute-decayed'] += length * balance.decayed(vertex, c);
  });
  books['solute-in'] += length * added;
  books['solute-out'] += length * drained;
  for (const vertex of balance.held.keys()) enter('solute', balanced.imbalances[vertex]);
  return books;
}

/** What is there and what has gone, less what has come, as a share of the greater. */
const misfit = (held: number, given: number): number =>
  held - given && Math.abs(held - given) / Math.max(Math.abs(held), Math.abs(given));

/** In a steady state, the books are of one day, and nothing is stored in it. */
export function readingsOf(
  equation: Groundwater,
  solved: Solved,
  books: Books,
  isSteady: boolean,
): Record<string, number> {
  const { cells, flow, transport, flowIterations } = solved;
  const { mesh, footprints } = cells;
  const water = flow.layers.reduce((sum, layer) => sum + cells.total(layer.water), 0);
  const readings: Record<string, number> = {
    water,
    'water-in': books['water-in'],
    'water-out': books['water-out'],
    'water-misfit': misfit((isSteady ? 0 : water) + books['water-out'], books.firstWater + books['water-in']),
    'flow-iterations': flowIterations,
    ...(flow.leakage && { leakage: cells.total(flow.leakage) }),
  };
  const c = transport?.balanced.values;
  equation.spots.forEach(({ layer, index }, k) => {
    if (layer === null) return;
    readings[`well-head-${index}`] = meanOver(
      mesh,
      footprints[k],
      (vertex) => flow.values[layer * mesh.nVertices + vertex],
    );
    if (c && layer === 0)
      readings[`well-concentration-${index}`] = meanOver(mesh, footprints[k], (vertex) => c[vertex]);
  });
  if (!c) return readings;
  const solute = cells.total(soluteDensities(equation, cells, transport.carrier.water, cells.spread(c)));
  const gone = books['solute-out'] + books['solute-decayed'];
  return {
    ...readings,
    solute,
    'solute-in': books['solute-in'],
    'solute-out': books['solute-out'],
    'solute-decayed': books['solute-decayed'],
    'solute-misfit': misfit((isSteady ? 0 : solute) + gone, books.firstSolute + books['solute-in']),
    highest: greatestOf(c),
    lowest: leastOf(c),
    'negative-couplings': 100 * transport.balance.negativeShare,
  };
}

/** ‖(bK)^½∇H‖² of the upper layer. */
export function energyOf({ cells: { mesh }, flow: { flows, values } }: Solved): number {
  return flows[0].reduce(
    (sum, flow, side) =>
      sum + flow * (values[mesh.triangles[next(side)]] - values[mesh.triangles[previous(side)]]),
    0,
  );
}
