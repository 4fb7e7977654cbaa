import type { TypedScenario } from '../scenario/shape';
import type { Source } from './lesson';
import { polygon, rectangle } from './shapes';

export const talisman: Source = {
  authors: 'Vohralík',
  year: 2007,
  title:
    'Talisman 4.0. A finite volume–finite element tool for numerical simulation of subsurface flow and contaminant transport with a posteriori error control and adaptive mesh refinement',
};

type Site = NonNullable<TypedScenario['model']['sites']>[number];

export const drinkingWell: Site = { kind: 'well', at: [470, 190], data: { rate: '60', radius: '4' } };
export const spill: Site = {
  kind: 'spill',
  at: [90, 190],
  data: { rate: 't < 800 ? 1000 : 0', radius: '25' },
};

/** From a lake on the left to a river on the right, past a lens of clay. */
export const valley: TypedScenario = {
  version: 1,
  title: 'Save the well',
  domain: {
    outer: polygon(0, 30, 300, 0, 600, 40, 600, 330, 280, 360, 0, 320),
    regions: [{ name: 'clay', polygon: polygon(200, 70, 340, 60, 330, 130, 230, 140) }],
    parts: [
      { name: 'lake', ring: 0, edges: [5] },
      { name: 'river', ring: 0, edges: [2] },
    ],
  },
  mesh: { kind: 'delaunay', size: 48 },
  model: {
    id: 'groundwater',
    data: { soil: 'sand', alphaL: '8', alphaT: '1.5' },
    regions: { clay: { soil: 'clay' } },
    boundary: { default: { neumann: '0' }, lake: { dirichlet: '22' }, river: { dirichlet: '19' } },
    sites: [drinkingWell, spill],
  },
  adapt: { tolerance: 0.25, maxDofs: 1100, maxSteps: 3, theta: 0.7 },
  time: { end: 4000, step: 100, shortest: 100, longest: 100, levels: 4, coarsening: 0.5 },
};

/** A ditch leaks into loam, above a water table. */
export const ditch: TypedScenario = {
  version: 1,
  title: 'A leaking ditch',
  domain: {
    outer: polygon(0, 0, 5, 0, 5, 3, 3, 3, 2, 3, 0, 3),
    regions: [{ name: 'lens', polygon: rectangle(1.5, 1.7, 3.5, 2.2) }],
    parts: [
      { name: 'base', ring: 0, edges: [0] },
      { name: 'ditch', ring: 0, edges: [3] },
    ],
  },
  mesh: { kind: 'delaunay', size: 0.5 },
  model: {
    id: 'groundwater',
    options: { view: 'section', start: 'given', watch: 'head' },
    data: { soil: 'loam', initial: '0.4', alphaL: '0.05', alphaT: '0.01' },
    boundary: { default: { neumann: '0' }, base: { dirichlet: '0.4' }, ditch: { neumann: '0.3' } },
  },
  adapt: { tolerance: 0.17, maxDofs: 420, maxSteps: 2, theta: 0.7 },
  time: { end: 3, step: 0.125, shortest: 0.125, longest: 0.25, levels: 6, coarsening: 0.5 },
  probes: [
    [2.5, 2.25],
    [2.5, 1.2],
  ],
};
