// The four benchmarks of Mitra and Vohralík, on meshes of level ℓ.
import { polygon, rectangle } from '../../src/lessons/shapes';

const BUBBLE = '(1 + t^2) * x * y * (1 - x) * (1 - y)';
/** ∂s/∂t − ΔΨ + ∂κ/∂x with s = exp(−16b/3), Ψ = −16b and κ = s³, where b is the bubble. */
const SOURCE = `-32/3 * t * x * y * (1 - x) * (1 - y) * exp(-16/3 * ${BUBBLE})
  - 16 (1 + t^2) * (2 x * (1 - x) + y * (1 - y) * (2 + (1 - 2 x) * exp(-16 ${BUBBLE})))`;

/** `rest` replaces whole sections, but for the entries of `time`. */
const onLevel = (level, model, rest) => ({
  version: 1,
  domain: { outer: rectangle(0, 0, 1, 1) },
  mesh: { kind: 'grid', nx: 5 * level, ny: 5 * level },
  model: { id: 'richards', ...model },
  adapt: { marking: 'none' },
  nonlinear: { stopping: 'classical' },
  ...rest,
  time: { end: 1, step: 0.04 / level, ...rest.time },
});

export const nondegenerate = (level, rest = {}) =>
  onLevel(
    level,
    {
      exact: `2 - exp(16 ${BUBBLE})`,
      data: { g: [-1, 0], f: SOURCE },
      boundary: { default: { dirichlet: 1 } },
      options: { law: 'cubic', lambda: 200 },
    },
    rest,
  );

export const degenerate = (level, rest = {}) =>
  onLevel(
    level,
    {
      exact: `12 ${BUBBLE}`,
      data: { g: [0, 0] },
      boundary: { default: { dirichlet: 0 } },
      options: { law: 'exponential', lambda: 100 },
    },
    rest,
  );

/** 0.1 Qᵀ diag(1, ½) Q, where Q turns by π/3. */
const TILTED = [0.0625, -Math.sqrt(3) / 80, 0.0875];

export const heterogeneous = (level, rest = {}) =>
  onLevel(
    level,
    {
      data: { K: [1, 0, 0.5], g: [-1, 0], initial: 0.8 },
      regions: { right: { K: TILTED, initial: -3 } },
      boundary: { default: { neumann: 0 }, inlet: { dirichlet: 0.8 }, outlet: { dirichlet: -3 } },
      options: { law: 'cubic' },
    },
    {
      domain: {
        outer: polygon(0, 0, 1, 0, 1, 1, 0.5, 1, 0, 1, 0, 0.5),
        regions: [{ name: 'right', polygon: rectangle(0.5, 0, 1, 1) }],
        parts: [
          { name: 'inlet', ring: 0, edges: [5] },
          { name: 'outlet', ring: 0, edges: [2] },
        ],
      },
      mesh: { kind: 'delaunay', size: 0.2 / level },
      ...rest,
    },
  );

/** On squares of side 1/n. */
export const trench = (n, step, rest = {}) =>
  onLevel(
    1,
    {
      data: { K: 4.96e-2, initial: '2 - y', shape: '1 - 1/2.06' },
      boundary: {
        default: { neumann: 0 },
        trench: { dirichlet: 'min(-1 + 35.2 t, 1.2)' },
        lake: { dirichlet: '2 - y' },
      },
    },
    {
      domain: {
        outer: polygon(0, 0, 2, 0, 2, 1, 2, 3, 1, 3, 0, 3),
        parts: [
          { name: 'trench', ring: 0, edges: [4] },
          { name: 'lake', ring: 0, edges: [1] },
        ],
      },
      mesh: { kind: 'grid', nx: 2 * n, ny: 3 * n },
      ...rest,
      time: { end: 10 / 48, step, ...rest.time },
    },
  );
