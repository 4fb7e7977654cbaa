// Streamlines cost more than a step does, and would flicker if they were traced anew for every change of mesh.
import { sumOf } from '../../arrays';
import { normsOf, rootOfSquares } from '../../fem/calculus';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { streamlines } from '../../fem/streamlines';
import { dot } from '../../fem/table';
import { transfer } from '../../fem/transfer';
import type { ForestMesh } from '../../mesh/forest';
import type { Cells } from './cells';

/** Water that moves slower than this share of the mean speed has no streamlines. */
const STILL = 0.01;
/** A flow that has changed by less than this share of its L² norm keeps its streamlines. */
const CHANGE = 0.05;

export function streamlinesOf({ mesh, areas }: Cells, velocity: PiecewisePolynomial): Float64Array {
  const v = velocity.coefficients;
  const speeds = areas.map((_, k) => Math.sqrt(v[2 * k] ** 2 + v[2 * k + 1] ** 2));
  const least = (STILL * dot(speeds, areas)) / sumOf(areas);
  return streamlines(mesh, {
    ...velocity,
    coefficients: v.map((each, k) => (speeds[k >> 1] < least ? 0 : each)),
  });
}

/** The streamlines of a run in time. */
export class Traces {
  private last?: { mesh: ForestMesh; velocity: PiecewisePolynomial; pumping: string; lines: Float64Array };

  /** However small a well is, a change of its rate shows. */
  of(
    cells: Cells,
    mesh: ForestMesh,
    velocity: PiecewisePolynomial,
    rates: { pumped: number }[],
  ): Float64Array {
    const { last } = this;
    const pumping = rates.map(({ pumped }) => pumped.toPrecision(2)).join();
    if (last?.pumping === pumping) {
      const change = blend([1, velocity], [-1, transfer(last.velocity, last.mesh, mesh)]);
      if (rootOfSquares(normsOf(mesh, change)) < CHANGE * rootOfSquares(normsOf(mesh, velocity)))
        return last.lines;
    }
    this.last = { mesh, velocity, pumping, lines: streamlinesOf(cells, velocity) };
    return this.last.lines;
  }
}
