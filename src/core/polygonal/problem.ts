import type { Assessment } from '../adapt/assessment';
import { AT_ROUND_OFF, failed } from '../adapt/ending';
import { mark, shareOf } from '../adapt/marking';
import type { Refined } from '../adapt/mesh-loop';
import type { Estimator, Solution } from '../estimators/estimator';
import type { Mesh } from '../mesh/mesh';
import { segmentsOf } from '../mesh/segments';
import type { ConvectionEquation } from '../models/convection/equation';
import { ConvectionProblem, type ConvectionSolution } from '../models/convection/problem';
import type { Scenario } from '../scenario';
import { isFace, type Cells } from '../schemes/diamond/cells';
import { absorptions, cellTotals } from '../schemes/fv-convection';
import type { Scheme } from '../schemes/scheme';
import { sideFlows } from '../schemes/upwinding';
import { balanceCells } from './balance';
import { subdivideScheme } from './local-problems';
import { forEachFan, normsOnCells, type Tiling } from './tiling';

/** A solution on the triangles of these cells. */
export interface TiledSolution extends ConvectionSolution {
  cells?: Cells;
}

/** Cell-centred volumes on polygons. It keeps its own tiling, and reads the loop's first mesh only to check the data. */
export class PolygonalProblem extends ConvectionProblem {
  /** The tiling that is solved on next, or was last. */
  private readonly current: { tiling: Tiling };
  private steps = 0;

  constructor(scenario: Scenario, tiling: Tiling, estimators: Estimator[]) {
    const current = { tiling };
    const scheme: Scheme = {
      countDofs: () => current.tiling.cells.count,
      solve(data, { convection }, { transport }: ConvectionEquation) {
        const { mesh, cells } = current.tiling;
        const budget = {
          flows: sideFlows(mesh, transport),
          absorption: absorptions(mesh, transport),
          production: cellTotals(mesh, data.source),
        };
        return {
          ...subdivideScheme(data, cells, budget, balanceCells(data, cells, budget, convection)),
          isContinuous: false,
          controlVolumes: () => segmentsOf(mesh, (side) => isFace(mesh, cells, side)),
        };
      },
    };
    super(scenario, scheme, estimators);
    this.current = current;
  }

  override solve(): TiledSolution {
    const { mesh, cells } = this.current.tiling;
    return { ...super.solve(mesh), cells };
  }

  override estimate(solution: Solution): Assessment {
    return { ...super.estimate(solution), tiling: this.current.tiling };
  }

  refine(_: Solution, { indicators, solutionNorm }: Assessment): Refined {
    const { adapt } = this.scenario;
    const { tiling } = this.current;
    const { mesh, cells } = tiling;
    const onCells = normsOnCells(cells, indicators);
    const step = this.steps++;
    const chosen =
      adapt.marking === 'manual'
        ? new Set(mark(mesh, indicators, adapt, step).triangles.map((triangle) => cells.of[triangle]))
        : new Set(mark(firstTriangles(tiling), onCells, adapt, step, solutionNorm).triangles);
    const triangles = Int32Array.from(cells.of.keys()).filter((triangle) => chosen.has(cells.of[triangle]));
    const marked = { triangles, share: shareOf(onCells, [...chosen]) };
    if (chosen.size === 0 && adapt.marking !== 'manual')
      return { mesh, marked, outcome: failed(AT_ROUND_OFF) };
    this.current.tiling = tiling.refine([...chosen]);
    return { mesh: this.current.tiling.mesh, marked };
  }
}

/** One triangle for each cell, by which marking judges whether the cell is still large enough to cut. */
function firstTriangles({ mesh, cells }: Tiling): Mesh {
  const triangles = new Int32Array(3 * cells.count);
  forEachFan(cells, (first, _, cell) =>
    triangles.set(mesh.triangles.subarray(3 * first, 3 * first + 3), 3 * cell),
  );
  return { ...mesh, triangles };
}
