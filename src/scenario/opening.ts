import { parseScenario } from './schema';

/** What the page opens on. It has no exact solution, so it still makes sense when a corner is dragged. */
export const openingScenario = parseScenario({
  version: 1,
  domain: {
    outer: [
      [0, 0],
      [1, 0],
      [1, 1],
      [-1, 1],
      [-1, -1],
      [0, -1],
    ],
  },
  mesh: { kind: 'delaunay', size: 0.5 },
  model: { id: 'diffusion', data: { K: '1', f: '1' } },
  adapt: { maxDofs: 5000 },
});
