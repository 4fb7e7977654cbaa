import { piecewiseConstant } from '../../fem/piecewise-polynomial';
import { range } from '../../fem/table';
import type { Interval } from '../../interval/strip';
import { AffineMap } from '../../mesh/affine-map';
import { triangleOf, type Mesh } from '../../mesh/mesh';
import type { Domain } from '../../scenario';
import type { Equation } from './equation';
import { rockAt, type Network } from './network';

/** Equal cells on an interval, each of which is two triangles of the mesh. An open end is half a cell away. */
export function columnOf(
  equation: Equation,
  mesh: Mesh,
  [a, b]: Interval,
  { outer, parts }: Domain,
): Network {
  const m = mesh.nTriangles / 2;
  const h = (b - a) / m;
  const centres = range(m).map((cell) => a + (cell + 1 / 2) * h);
  const rocks = centres.map((x) => rockAt(equation, 0, x, 0));
  const links = range(m - 1).map((cell) => [cell, cell + 1]);
  const supplies = centres.map((x, node) => ({ node, x, y: 0, formula: equation.source[0], weight: h }));
  const open: Network['open'] = [];
  ['left', 'right'].forEach((end, i) => {
    const { isOpen, formula } = equation.boundary[1 + parts.findIndex(({ name }) => name === end)];
    const [cell, place] = [i * (m - 1), { formula, x: [a, b][i], y: 0 }];
    if (isOpen) links.push([cell, m + open.push({ ...place, node: m + open.length }) - 1]);
    else supplies.push({ ...place, node: cell, weight: 1 });
  });
  const inSeries = (of: 'darcy' | 'fick'): Float64Array =>
    Float64Array.from(
      links,
      (pair) => 1 / pair.reduce((sum, node) => sum + (node < m ? h / 2 / rocks[node][of] : 0), 0),
    );

  const map = new AffineMap(mesh);
  const cells = Int32Array.from({ length: 2 * m }, (_, triangle) => {
    const { x0, xXi, xEta } = map.moveTo(triangle);
    return Math.floor((x0 - a + (xXi + xEta) / 3) / h);
  });
  return {
    mesh,
    owners: mesh.triangles.map((_, corner) => cells[triangleOf(corner)]),
    pores: Float64Array.from(rocks, ({ porosity }) => porosity * h),
    centres: Float64Array.from(centres.flatMap((x) => [x, 0])),
    links: Int32Array.from(links.flat()),
    darcy: inSeries('darcy'),
    fick: inSeries('fick'),
    supplies,
    open,
    fieldOf: (values) => piecewiseConstant(Float64Array.from(cells, (cell) => values[cell])),
    borderOf: (values) =>
      Float64Array.from(
        range(m - 1)
          .filter((cell) => values[cell] > 0 !== values[cell + 1] > 0)
          .flatMap((cell) => [centres[cell] + h / 2, outer[0][1], centres[cell] + h / 2, outer[2][1]]),
      ),
  };
}
