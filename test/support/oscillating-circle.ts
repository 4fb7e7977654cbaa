import type { TypedScenario } from '../../src/scenario/shape';
import { rectangle } from '../../src/lessons/shapes';

const END = Math.PI / 1.25;

/** The benchmark of Di Pietro, Vohralík and Yousef: a unit disc of ice that moves up and down an insulated wall. */
export const oscillatingCircle = (cells: number, steps: number): TypedScenario => ({
  version: 1,
  domain: { outer: rectangle(0, 0, 5, 5), parts: [{ name: 'wall', ring: 0, edges: [3] }] },
  mesh: { kind: 'grid', nx: cells, ny: cells },
  parameters: {
    Y: 'y - 0.5 - sin(1.25 t)',
    R: 'sqrt(x^2 + Y^2)',
    s: 'Y / R',
    v: '1.25 cos(1.25 t)',
    a: '-1.5625 sin(1.25 t)',
  },
  model: {
    id: 'stefan',
    exact: 'R < 1 ? 0.75 (R^2 - 1) : 1 + (1.5 - v s) (R - 1)',
    // The derived source is the same, and slower to integrate.
    data: { f: 'R < 1 ? -1.5*v*Y - 3 : (R - 1)*(v^2*(1 - s^2)/R - a*s) - v*s*(1.5 - v*s) + (v*s/R - 1.5)/R' },
    boundary: { wall: { neumann: '0' } },
  },
  adapt: { marking: 'none' },
  time: { end: END, step: END / steps },
});
