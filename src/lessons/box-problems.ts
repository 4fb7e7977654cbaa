// The examples of Carstensen, Lazarov and Tomov (2003). What their text leaves to missing figures is our choice.
import type { TypedScenario } from '../scenario/shape';
import { polygon, rectangle } from './shapes';

export const corner: TypedScenario = {
  version: 1,
  title: 'A box round every vertex',
  domain: { outer: polygon(0, 0, 1, 0, 1, 1, -1, 1, -1, -1, 0, -1) },
  mesh: { kind: 'grid', nx: 8, ny: 8 },
  parameters: { alpha: 2 / 3 },
  sliders: { alpha: { min: 0.5, max: 1.5 } },
  model: { id: 'convection', data: { K: '1', w: ['0', '0'], f: '0' }, exact: 'r^alpha sin(alpha theta)' },
  scheme: { id: 'fv-vertex', convection: 'centred' },
  estimator: { id: 'box-averaging' },
  adapt: { marking: 'equidistribution', refinement: 'red-green-blue', maxDofs: 900 },
};

type Problem = Pick<TypedScenario, 'domain' | 'mesh' | 'model' | 'scheme'>;

/** The paper's boundary values jump, which leaves u no finite energy. Ours fall from 1 to 0 over a short stretch. */
export const layers: Problem = {
  domain: {
    outer: polygon(0, 0, 1, 0, 1, 1, 0.25, 1, 0.2, 1, 0, 1),
    regions: [
      { name: 'middle', polygon: rectangle(0, 1 / 3, 1, 2 / 3) },
      { name: 'bottom', polygon: rectangle(0, 0, 1, 1 / 3) },
    ],
    parts: [
      { name: 'top', ring: 0, edges: [2, 3, 4] },
      { name: 'inlet', ring: 0, edges: [5] },
    ],
  },
  mesh: { kind: 'delaunay', size: 0.15 },
  model: {
    id: 'convection',
    data: { K: '0.01', w: ['1', '-0.5'], f: '0' },
    regions: { middle: { K: '0.05' }, bottom: { K: '0.001' } },
    boundary: {
      default: { neumann: '0' },
      top: { dirichlet: 'max(0, min(1, 5 - 20 x))' },
      inlet: { inflow: '0' },
    },
    exact: null,
  },
  scheme: { id: 'fv-vertex', convection: 'upwind' },
};

/** The flow at a speed v along x, and the dispersion that it causes: 21 v along it and 2.1 v across. */
const flowing = (speed: string): Record<string, string[]> => ({
  w: [speed, '0'],
  K: [`0.0001 + 21 ${speed}`, '0', `0.0001 + 2.1 ${speed}`],
});

/**
 * A vertical section without the wells. The pressure falls from 2000 to 0 over a length of 1000. In level layers it is
 * linear, so Darcy's velocity is twice the permeability.
 */
export const aquifer: Problem & Pick<TypedScenario, 'parameters'> = {
  domain: {
    outer: polygon(0, 0, 1000, 0, 1000, 500, 0, 500, 0, 350, 0, 200, 0, 50),
    regions: [{ name: 'silt', polygon: rectangle(0, 200, 1000, 350) }],
    parts: [
      { name: 'leak', ring: 0, edges: [4, 5] },
      { name: 'clean water', ring: 0, edges: [3, 6] },
    ],
  },
  mesh: { kind: 'delaunay', size: 100 },
  parameters: { fast: 64, slow: 6.4 },
  model: {
    id: 'convection',
    data: { ...flowing('fast'), r: '0.05', f: '0' },
    regions: { silt: flowing('slow') },
    boundary: {
      default: { neumann: '0' },
      leak: { dirichlet: '30 - abs(y - 200)/5' },
      'clean water': { inflow: '0' },
    },
    exact: null,
  },
  scheme: { id: 'fv-vertex', convection: 'upwind' },
};
