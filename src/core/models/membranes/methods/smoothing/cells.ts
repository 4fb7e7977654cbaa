// Cell-centred finite volumes on an interval. Loads are taken at the centres, and a fixed end is half a cell away.
import { conditionOn } from '../../../../data/boundary';
import { boundaryValue } from '../../../../data/dirichlet';
import { WIDTH } from '../../../../complementarity/problem';
import { patternOf, zeroMatrix } from '../../../../fem/assemble';
import { piecewiseConstant, type PiecewisePolynomial } from '../../../../fem/piecewise-polynomial';
import { endSides } from '../../../../interval/strip-mesh';
import { segmentOf } from '../../../../mesh/affine-map';
import type { Mesh } from '../../../../mesh/mesh';
import type { Membranes } from '../../equation';
import type { Discretized } from './problem';

export function onCells({ pair }: Membranes, ends: number[], mesh: Mesh): Discretized {
  const m = ends.length - 1;
  const cells = new Int32Array(m).map((_, cell) => cell);
  const volumes = Float64Array.from(cells, (cell) => ends[cell + 1] - ends[cell]);
  const x = volumes.map((length, cell) => ends[cell] + length / 2);
  const neighbours = new Int32Array(2 * m).map((_, k) => Math.min((k + 1) >> 1, m - 1));
  const pattern = patternOf(m, neighbours, 2);
  const load = new Float64Array(2 * m);
  const held: number[][] = [[], []];

  const blocks = pair.map(({ tension: [tension], source, conditions }, part) => {
    const block = zeroMatrix(pattern);
    const { rowStarts, values } = block;
    const diagonal = (cell: number): number => rowStarts[cell] + Math.min(cell, 1);
    const [f] = source[0].sample(x, new Float64Array(m), m);
    for (const cell of cells) load[part * m + cell] = volumes[cell] * f[cell];
    for (let cell = 1; cell < m; cell++) {
      const transmissibility = (2 * tension) / (volumes[cell - 1] + volumes[cell]);
      values[diagonal(cell - 1)] += transmissibility;
      values[diagonal(cell)] += transmissibility;
      values[diagonal(cell - 1) + 1] = values[diagonal(cell) - 1] = -transmissibility;
    }
    endSides(mesh).forEach((side, end) => {
      const cell = end * (m - 1);
      const { kind, formula } = conditionOn(mesh, conditions, side);
      const segment = segmentOf(mesh, side);
      if (kind === 'dirichlet') {
        const [height, transmissibility] = [
          boundaryValue(formula, segment, 1 / 2),
          (2 * tension) / volumes[cell],
        ];
        values[diagonal(cell)] += transmissibility;
        load[part * m + cell] += transmissibility * height;
        held[part].push(height);
      } else {
        const [[lift]] = formula.sample([segment.x0], [0], 1);
        load[part * m + cell] += formula.outputs.length === 2 ? segment.nx * lift : lift;
      }
    });
    return block;
  });

  function staircase(values: Float64Array, stride = 1, offset = 0): PiecewisePolynomial {
    const heights = new Float64Array(2 * m);
    for (let k = 0; k < 2 * m; k++) heights[k] = values[stride * (k >> 1) + offset];
    return piecewiseConstant(heights);
  }
  return {
    mesh,
    owners: mesh.triangles.map((_, corner) => corner / 6),
    blocks,
    free: cells,
    places: cells,
    load,
    volumes,
    centres: new Float64Array(2 * m).map((_, k) => (k % 2 === 0 ? x[k / 2] : 0)),
    rim: [Math.max(...held[0]), Math.min(...held[1])],
    fieldsOf: ({ unknowns, x: gap, y: force }) => ({
      solution: staircase(unknowns, WIDTH, 0),
      lower: staircase(unknowns, WIDTH, 1),
      gap: staircase(gap),
      force: staircase(force),
    }),
  };
}
