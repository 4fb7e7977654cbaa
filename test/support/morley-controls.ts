// Control values for the benchmarks of Erath and Praetorius (2007), computed by an independent code.
import { AffineMap, segmentOf } from '../../src/core/mesh/affine-map';
import { connect, NONE, triangleOf } from '../../src/core/mesh/mesh';
import { compileConvection } from '../../src/core/models/convection/equation';
import { TriangleQuadrature } from '../../src/core/quadrature/triangle-quadrature';
import { run } from '../../src/core/run';
import { cellBeyond, cellsOf, isFace } from '../../src/core/schemes/diamond/cells';
import { cornerBenchmark, smoothBenchmark } from '../../src/lessons/morley-problems';
import { parseScenario } from '../../src/scenario/schema';

export const benchmarks = {
  smooth: smoothBenchmark,
  corner: cornerBenchmark,
  'corner with a source': (cells) => cornerBenchmark(cells, true),
};

export const SMOOTH_SEQUENCE = [4, 10, 25, 46, 82, 142, 193, 313, 412, 532, 706, 775, 985];

/** Under uniform refinement: the cells, the error of the interpolant, the indicator and the discrete error. */
export const uniformControls = [
  [
    'smooth',
    'squares',
    [
      [4, 2.5766, 5.2277, 2.3649],
      [16, 1.1007, 2.9387, 1.3379],
      [64, 0.40261, 1.2438, 0.69436],
      [1024, 0.049671, 0.17587, 0.15273],
    ],
  ],
  [
    'smooth',
    'triangles',
    [
      [4, 5.7837, 18.252, 6.118],
      [64, 0.62557, 2.7673, 1.185],
      [1024, 0.080201, 0.31481, 0.20833],
    ],
  ],
  [
    'corner',
    'squares',
    [
      [12, 0.27241, 0.72893, 0.20859],
      [768, 0.067712, 0.18124, 0.031284],
    ],
  ],
  [
    'corner',
    'triangles',
    [
      [12, 0.33807, 0.95576, 0.30606],
      [768, 0.08713, 0.24115, 0.059062],
    ],
  ],
  [
    'corner with a source',
    'squares',
    [
      [12, 0.32721, 1.944, 1.542],
      [768, 0.069296, 0.1916, 0.11069],
    ],
  ],
];

export async function framesOf(typed, adapt = {}) {
  const scenario = parseScenario({ ...typed, adapt: { ...typed.adapt, ...adapt } });
  const frames = [];
  for await (const frame of run(scenario)) frames.push(frame);
  return { scenario, frames };
}

/** The steps of a benchmark, each with its discrete error. */
export async function stepsOf(typed, adapt) {
  const { scenario, frames } = await framesOf(typed, adapt);
  return frames.map((frame) => ({ ...frame.step, discrete: discreteError(scenario, frame) }));
}

/** E_h of the paper's (6.3): the L² error of the cell values, and a discrete H¹ norm of their distance from the means. */
function discreteError(scenario, frame) {
  const { exact, conditions } = compileConvection(scenario);
  const mesh = connect(frame.mesh);
  const cells = cellsOf(mesh, frame.mesh.cells?.of);
  const [rule, map] = [new TriangleQuadrature(mesh, 2), new AffineMap(mesh)];
  const misses = new Float64Array(cells.count);
  let sum = 0;
  cells.of.forEach((cell, k) => {
    const [u] = rule.on(k, exact.state[0]).values;
    const area = map.moveTo(k).det / 2;
    for (let q = 0; q < rule.n; q++) {
      const miss = u[q] - frame.fields.solution.coefficients[k];
      sum += area * rule.weights[q] * miss ** 2;
      misses[cell] += (area * rule.weights[q] * miss) / cells.areas[cell];
    }
  });
  mesh.twins.forEach((twin, side) => {
    if (twin > side || !isFace(mesh, cells, side)) return;
    if (twin === NONE && conditions[mesh.sides[side]][0].kind !== 'dirichlet') return;
    const { x0, y0, nx, ny, length } = segmentOf(mesh, side);
    const [own, other] = [cells.of[triangleOf(side)], cellBeyond(mesh, cells, side)];
    const distance = (cell) =>
      cell === NONE
        ? 0
        : Math.abs((cells.centres[2 * cell] - x0) * nx + (cells.centres[2 * cell + 1] - y0) * ny);
    sum += (length / (distance(own) + distance(other))) * (misses[own] - (misses[other] ?? 0)) ** 2;
  });
  return Math.sqrt(sum);
}
