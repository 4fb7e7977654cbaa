import type { Conductivity } from '../data/conductivity';
import { Equilibration } from './equilibration';
import { cornerTables, type CornerTables } from './equilibration-tables';
import { dimension, dubiner } from '../fem/dubiner';
import { once } from '../memo';
import type { Mesh } from '../mesh/mesh';

/** Replaces one column of a table, whose entries are `width` numbers each, by several multiples of it. */
function spread(
  table: Float64Array,
  nColumns: number,
  width: number,
  column: number,
  factors: Float64Array,
): Float64Array {
  const entries: number[] = [];
  for (let at = 0; at < table.length; at += width)
    for (const factor of (at / width) % nColumns === column ? factors : [1])
      entries.push(...table.subarray(at, at + width).map((entry) => factor * entry));
  return Float64Array.from(entries);
}

/** The tables of a constant source, fed with the value that a polynomial one has at the patch's vertex. */
const nodalTables = once((degree: number, fluxDegree: number, sourceDegree: number): CornerTables[] =>
  cornerTables(degree, fluxDegree, 0).map(({ divergence, load, stiffness }, corner) => {
    const column = 2 * dimension(fluxDegree);
    const atCorner = dubiner(sourceDegree, Number(corner === 1), Number(corner === 2));
    return {
      divergence: spread(divergence, column + 1, 1, column, atCorner),
      load: spread(load, column + 1 + 2 * (degree + 1), 3, column, atCorner),
      stiffness,
    };
  }),
);

/** The patch of a balances f(a) ψ_a in place of f ψ_a. That undoes the lumping, and for a linear f the patches still add up to f. */
export function nodalEquilibration(
  mesh: Mesh,
  weight: Conductivity,
  isNeumann: (side: number) => boolean,
): Equilibration {
  const equilibration = new Equilibration(mesh, weight, isNeumann, true);
  equilibration.tables = nodalTables;
  return equilibration;
}
