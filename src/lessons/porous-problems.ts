// The benchmarks of Cancès, Nabet and Vohralík, on coarse meshes.
import type { Point } from '../core/scenario';
import type { TypedScenario } from '../scenario/shape';
import type { Change } from './lesson';
import { rectangle } from './shapes';

const disk = Array.from({ length: 16 }, (_, k): Point => {
  const [x, y] = [Math.cos, Math.sin].map((wave) => Math.round(1600 * wave((k * Math.PI) / 8)) / 1000);
  return [x, y];
});

const heapAt = (time: string): string => `max(0, 1/sqrt(2 pi) - r^2/(8 sqrt(${time})))/(2 sqrt(${time}))`;

export const barenblatt: TypedScenario = {
  version: 1,
  title: 'Porous medium',
  domain: { outer: disk },
  mesh: { kind: 'delaunay', size: 0.3 },
  parameters: { t0: 0.02 },
  model: {
    id: 'fokker-planck',
    data: { mobility: '2u', pressure: 'u', f: 0, initial: heapAt('t0') },
    exact: heapAt('t + t0'),
    boundary: { default: { neumann: 0 } },
    options: { start: 'nodal' },
  },
  time: { end: 0.2, step: 0.02 },
  adapt: { marking: 'none' },
};

/** The same heap, in a rock that conducts a hundred times better along a slanted direction than across it. */
export const layered: Change['model'] = {
  data: { mobility: '2u', pressure: 'u', f: 0, K: [0.802, 0.396, 0.208], initial: heapAt('t0') },
  exact: null,
};

export const fiveSpot: Change = {
  title: 'Five-spot',
  domain: {
    outer: rectangle(0, 0, 1, 1),
    regions: [
      { name: 'clay', polygon: rectangle(0.3, 0.3, 0.7, 0.7) },
      { name: 'injector', polygon: rectangle(0, 0, 0.2, 0.2) },
      { name: 'producer', polygon: rectangle(0.8, 0.8, 1, 1) },
    ],
  },
  mesh: { kind: 'grid', nx: 10, ny: 10 },
  model: {
    data: { mobility: 'u^2', pressure: '2u', potential: '-x', K: [0.1, 0, 1] },
    regions: { clay: { K: 0.01 }, injector: { f: 1 }, producer: { extraction: 1 } },
    exact: null,
  },
  time: { end: 12, step: 0.75 },
};

export const barrier = (permeability: number): Change => ({
  title: 'Barrier',
  domain: {
    outer: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0.6, 1],
      [0, 1],
    ],
    regions: [{ name: 'barrier', polygon: rectangle(0.6, 0.3, 1, 0.7) }],
    parts: [{ name: 'inlet', ring: 0, edges: [2] }],
  },
  mesh: { kind: 'grid', nx: 10, ny: 10 },
  model: {
    data: { mobility: 'u', pressure: 'u', potential: 'y' },
    regions: { barrier: { K: permeability } },
    boundary: { default: { neumann: 0 }, inlet: { dirichlet: 1 } },
    exact: null,
  },
  time: { end: 0.6, step: 0.05 },
});
