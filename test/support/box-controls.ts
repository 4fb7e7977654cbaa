import { corner } from '../../src/lessons/box-problems';
import { reportOf } from './scenarios';

/** Control values on the L-shape with u = r^α sin αθ: vertices, ‖∇e‖, η_E and η_Z, to five digits. */
export const cornerControls = [
  [4 / 3, 65, 0.14393, 0.53334, 0.13141],
  [4 / 3, 833, 0.037417, 0.14578, 0.03481],
  [4 / 3, 12545, 0.0094955, 0.037607, 0.0088842],
  [4 / 3, 197633, 0.0023878, 0.0095143, 0.0022388],
  [2 / 3, 65, 0.19274, 0.62366, 0.15716],
  [2 / 3, 225, 0.12391, 0.40446, 0.10156],
  [2 / 3, 833, 0.079118, 0.2598, 0.065067],
  [2 / 3, 12545, 0.031848, 0.10525, 0.026291],
  [2 / 3, 197633, 0.012712, 0.042117, 0.01051],
  [1 / 2, 65, 0.34748, 1.0574, 0.26528],
  [1 / 2, 833, 0.17453, 0.5339, 0.13371],
  [1 / 2, 12545, 0.087437, 0.26793, 0.067056],
  [1 / 2, 197633, 0.043745, 0.13411, 0.033559],
];

export const figuresOf = (step) => [step.error, step.others['box-residual'].estimate, step.estimate];

export async function cornerSteps(
  alpha,
  adapt,
  estimator = { id: 'box-averaging', others: ['box-residual'] },
) {
  const input = { ...corner, parameters: { alpha }, estimator, adapt: { ...corner.adapt, ...adapt } };
  return (await reportOf(input)).steps;
}

const acute = [
  [0, 0],
  [1, 0],
  [0.4, 0.8],
];

/** An acute triangle with one side of each kind, a tensor, and a flow with divergence. Red refinement keeps it acute. */
export const onAcuteTriangle = (exact, scheme, estimator, maxSteps, data = {}) => ({
  version: 1,
  domain: {
    outer: acute,
    parts: ['inlet', 'outlet'].map((name, edge) => ({ name, ring: 0, edges: [edge] })),
  },
  mesh: { kind: 'given', vertices: acute, triangles: [[0, 1, 2]] },
  model: {
    id: 'convection',
    data: { K: [1, 0.2, 0.5], w: ['1 + x', '2 + x y'], r: '1 + x', ...data },
    exact,
    boundary: { inlet: { inflow: 'exact' }, outlet: { neumann: 'exact' } },
  },
  scheme: { id: 'fv-vertex', ...scheme },
  estimator,
  adapt: { marking: 'uniform', refinement: 'red-green-blue', maxSteps },
});
