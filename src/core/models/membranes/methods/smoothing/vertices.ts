// The model's system of linear elements. Its force is a moment, and here it is divided by the area of the dual cell.
import type { Pictures } from '../../../../adapt/assessment';
import { greatestOf, leastOf } from '../../../../arrays';
import { WIDTH, type Evaluation } from '../../../../complementarity/problem';
import { NONE, type Mesh } from '../../../../mesh/mesh';
import { picturesOf } from '../../contact';
import type { Membranes } from '../../equation';
import { stateOf, steadySystem } from '../../system';
import type { Discretized } from './problem';

export function onVertices(membranes: Membranes, mesh: Mesh): Discretized {
  const system = steadySystem(membranes, mesh, 1);
  const { nodes, blocks, load, points, rims } = system;
  const { free, places, supports } = nodes;
  const m = free.length;
  const volumes = Float64Array.from(free, (vertex) => supports[vertex] / 3);
  const [upper, lower] = rims.map((heights) => heights.filter((_, vertex) => places[vertex] === NONE));

  function pictures({ unknowns }: Evaluation): Pictures {
    const inBlocks = unknowns.map((_, k) => unknowns[WIDTH * (k % m) + Math.floor(k / m)]);
    volumes.forEach((volume, node) => (inBlocks[2 * m + node] *= volume));
    return picturesOf(nodes, stateOf(system, inBlocks));
  }
  return {
    mesh,
    owners: mesh.triangles.map((vertex) => places[vertex]),
    blocks,
    free,
    places,
    load,
    volumes,
    centres: points.subarray(0, 2 * m),
    rim: [greatestOf(upper), leastOf(lower)],
    fieldsOf: (point) => pictures(point).fields,
    linesOf: (point) => pictures(point).lines,
  };
}
