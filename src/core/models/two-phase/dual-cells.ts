import { levelLines } from '../../fem/level-lines';
import { asPolynomial, continuousSpace } from '../../fem/space';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import { next, NONE, previous, type Mesh } from '../../mesh/mesh';
import type { Equation } from './equation';
import { rockAt, type Network } from './network';

/**
 * A cell round each vertex, with a third of each triangle there. A triangle adds k cot α/2 to the transmissibility of
 * the edge opposite α, so that the fluxes of one phase are those of linear elements.
 */
export function dualCellsOf(equation: Equation, mesh: Mesh): Network {
  const { vertices, triangles, nVertices, nEdges, boundarySides } = mesh;
  const conditionOf = (side: number): Equation['boundary'][number] => equation.boundary[mesh.sides[side]];
  const endsOf = (side: number): number[] => [triangles[next(side)], triangles[previous(side)]];
  const held = new Map(
    Array.from(boundarySides)
      .filter((side) => conditionOf(side).isOpen)
      .flatMap((side) => endsOf(side).map((vertex) => [vertex, conditionOf(side).formula] as const)),
  );
  const free = new Int32Array(nVertices).map((_, vertex) => vertex).filter((vertex) => !held.has(vertex));
  const m = free.length;
  const nodes = new Int32Array(nVertices);
  [...free, ...held.keys()].forEach((vertex, node) => (nodes[vertex] = node));

  const [pores, darcy, fick] = [m, nEdges, nEdges].map((size) => new Float64Array(size));
  const supplies: Network['supplies'] = [];
  const map = new AffineMap(mesh);
  const along = (from: number, to: number, axis: number): number =>
    vertices[2 * triangles[to] + axis] - vertices[2 * triangles[from] + axis];
  mesh.regions.forEach((region, triangle) => {
    const { x0, y0, xXi, xEta, yXi, yEta, det } = map.moveTo(triangle);
    const [x, y] = [x0 + (xXi + xEta) / 3, y0 + (yXi + yEta) / 3];
    const rock = rockAt(equation, region, x, y);
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const [after, before] = [next(corner), previous(corner)];
      const cotangent =
        (along(corner, after, 0) * along(corner, before, 0) +
          along(corner, after, 1) * along(corner, before, 1)) /
        det;
      darcy[mesh.triangleEdges[corner]] += (rock.darcy * cotangent) / 2;
      fick[mesh.triangleEdges[corner]] += (rock.fick * cotangent) / 2;
      const node = nodes[triangles[corner]];
      if (node >= m) continue;
      pores[node] += (rock.porosity * det) / 6;
      supplies.push({ node, x, y, formula: equation.source[region], weight: det / 6 });
    }
  });
  for (const side of boundarySides) {
    const { x0, y0, x1, y1, length } = segmentOf(mesh, side);
    const middle = { x: (x0 + x1) / 2, y: (y0 + y1) / 2, formula: conditionOf(side).formula };
    for (const vertex of endsOf(side))
      if (!held.has(vertex)) supplies.push({ ...middle, node: nodes[vertex], weight: length / 2 });
  }

  const space = continuousSpace(mesh, 1);
  const atVertices = (values: Float64Array): Float64Array => Float64Array.from(nodes, (node) => values[node]);
  return {
    mesh,
    owners: triangles.map((vertex) => (nodes[vertex] < m ? nodes[vertex] : NONE)),
    pores,
    centres: new Float64Array(2 * m).map((_, k) => vertices[2 * free[k >> 1] + (k % 2)]),
    links: mesh.edges.map((vertex) => nodes[vertex]),
    darcy,
    fick,
    supplies,
    open: Array.from(held, ([vertex, formula]) => ({
      node: nodes[vertex],
      formula,
      x: vertices[2 * vertex],
      y: vertices[2 * vertex + 1],
    })),
    fieldOf: (values) => asPolynomial(space, atVertices(values)),
    borderOf: (values) => levelLines(mesh, atVertices(values), 0),
  };
}
