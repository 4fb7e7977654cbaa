// The state at t = 0.
import { distancesFrom } from '../../data/distance';
import { project } from '../../data/projection';
import { rootOfSquares } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial } from '../../fem/space';
import type { Formula } from '../../formula/formula';
import type { ForestMesh } from '../../mesh/forest';
import { triangleOf } from '../../mesh/mesh';
import type { Fit } from '../../time/problem';
import { openBooks, type Books } from './budgets';
import type { Cells } from './cells';
import { cellMisfits, sizeOf } from './gradient-estimator';
import { AT_START, orRefusal, type Past, type Simulation } from './simulation';
import { soluteDensities } from './solute';
import { suppliesOver } from './supplies';

export interface Level extends Past {
  mesh: ForestMesh;
  /** The watched quantity, linear on each triangle. */
  solution: PiecewisePolynomial;
  books: Books;
}

/** Formulas by region, at the vertex of each corner. */
function atCorners({ mesh, leaders }: Cells, formulas: Formula[]): Float64Array {
  const values = new Float64Array(leaders.length);
  mesh.triangles.forEach((vertex, corner) => {
    const formula = formulas[mesh.regions[triangleOf(corner)]];
    const [x, y] = mesh.vertices.subarray(2 * vertex, 2 * vertex + 2);
    values[corner] = leaders[corner] < corner ? values[leaders[corner]] : formula.sample([x], [y], 1)[0][0];
  });
  return values;
}

/** ‖u₀ − ũ‖ on each triangle, by a rule that follows u₀, and the doubts about that rule. */
export function initialMisfits(
  { mesh }: Cells,
  formulas: Formula[],
  solution: PiecewisePolynomial,
): { misfits: Float64Array; caveats: string[] } {
  const given = project(mesh, formulas, 2);
  const misfits = distancesFrom(mesh, given, solution);
  return { misfits, caveats: given.doubts.caveats('The initial value') };
}

export function startOn(simulation: Simulation, mesh: ForestMesh): Fit<Level> {
  const { equation } = simulation;
  const { initialHeads, initialConcentration, isotherm } = equation;
  const cells = simulation.cellsOf(mesh);
  const supplies = suppliesOver(equation, cells, AT_START);
  const heads =
    initialHeads.length > 0
      ? Float64Array.from(
          initialHeads.flatMap((formulas) =>
            Array.from(cells.lump(atCorners(cells, formulas)), (sum, k) => sum / cells.sizes[k]),
          ),
        )
      : orRefusal(() => simulation.steadyFlow(cells, supplies)).at(-1)!.iterate.balanced.values;
  const water = simulation.waterAt(cells, heads);
  const amounts = cells.lump(
    soluteDensities(equation, cells, water[0], atCorners(cells, initialConcentration)),
  );
  const [wet, sorbent] = [water[0], cells.sorbents].map((density) => cells.lump(density));
  const c = amounts.map(
    (amount, k) => supplies.heldConcentrations.get(k) ?? isotherm.concentration(amount, wet[k], sorbent[k]),
  );
  const solute = soluteDensities(equation, cells, water[0], cells.spread(c));

  const [values, formulas] =
    equation.watched === 'head'
      ? [heads.subarray(0, mesh.nVertices), initialHeads[0]]
      : [c, initialConcentration];
  const solution = asPolynomial(cells.space, values);
  // What lies between the vertices must call for refinement too.
  const unseen = formulas
    ? initialMisfits(cells, formulas, solution).misfits
    : new Float64Array(mesh.nTriangles);
  const books = openBooks(
    water.reduce((sum, density) => sum + cells.total(density), 0),
    cells.total(solute),
  );
  // The loop allows the initial value half of what it allows a step, which the cell values would not keep for long.
  const indicators = cellMisfits(cells, values).map((misfit, k) => Math.hypot(misfit / 2, unseen[k]));
  return {
    state: { mesh, heads, water, solute, solution, books },
    solution,
    indicators,
    size: Math.max(sizeOf(equation, cells, values), rootOfSquares(unseen)),
  };
}
