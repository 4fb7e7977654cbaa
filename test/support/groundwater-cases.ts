// Closed-form solutions of the groundwater model. Each is a function of the grid's cells along x and of the time steps.
import { rectangle } from '../../src/lessons/shapes';

const fixed = { marking: 'none' };
const exactHead = { watch: 'head', start: 'given' };
const closedButLeft = (head) => ({ default: { neumann: 0 }, left: { dirichlet: head } });
const strip = (length, width) => ({
  outer: rectangle(0, 0, length, width),
  parts: [{ name: 'left', ring: 0, edges: [3] }],
});
const inTime = (end, steps) => ({ time: { end, step: end / steps }, adapt: fixed });
const once = { adapt: { maxSteps: 1 } };
const scenario = (domain, nx, ny, model, rest) => ({
  version: 1,
  domain,
  mesh: { kind: 'grid', nx, ny },
  model: { id: 'groundwater', ...model },
  ...rest,
});

/** Steady without steps. */
export const gardner = (n, steps?) =>
  scenario(
    { outer: rectangle(0, 0, 1, 1) },
    n,
    n,
    {
      options: { ...exactHead, view: 'section', law: 'gardner' },
      data: { K: 1, alpha: 2, porosity: 0.3, residual: 0.1 },
      exact: `y + log(exp(-2) + sin(pi x) ((1 - exp(-2)) exp(1 - y) sinh(kappa y) / sinh(kappa) - ${steps ? 0.4 : 0} exp(-y - 2.5 (1 + 2 pi^2) t) sin(pi y))) / 2`,
    },
    {
      parameters: { kappa: 'sqrt(1 + pi^2)' },
      probes: [[0.5, 0.5]],
      ...(steps ? inTime(0.02, steps) : once),
    },
  );

export const mound = (n, steps) =>
  scenario(
    { outer: rectangle(-100, -100, 100, 100) },
    n,
    n,
    {
      options: exactHead,
      data: { K: 10, top: 20, porosity: 0.3, residual: 0.1 },
      exact: '10 sqrt(10 / (t + 10)) - (x^2 + y^2) / (400 (t + 10))',
    },
    { probes: [[0, 0]], ...inTime(30, steps) },
  );

export const discharge = (n) =>
  scenario(
    strip(100, 25),
    n,
    n / 4,
    {
      options: exactHead,
      data: { K: 10, top: 10, drainage: 0.01 },
      boundary: closedButLeft(12),
      exact: '10 + 2 cosh(1 - x / 100) / cosh(1)',
    },
    { probes: [[100, 12.5]], ...once },
  );

/** Both couplings give C = 0.002. */
export const twoAquifers = (n, view = 'hantush') =>
  scenario(
    strip(400, 100),
    n,
    n / 4,
    {
      options: { ...exactHead, view },
      data: {
        K: 10,
        top: 10,
        lowerK: 20,
        lowerThickness: 20,
        lowerOffset: -5,
        ...(view === 'hantush' ? { Kz: 0.01, aquitard: 5 } : { Kz: 0.05, lowerKz: 0.025 }),
      },
      boundary: closedButLeft(35),
      exact: '31 + 4 cosh(2 - x / 200) / cosh(2)',
    },
    { probes: [[400, 50]], ...once },
  );

/** A confined aquifer 1 m thick with θ = ¼ and the uniform flow (vx, vy). */
export const uniformFlow = (vx, vy, data, options = {}) => ({
  options: { sides: 'held', ...options },
  data: { K: 1, top: 1, porosity: 0.25, storage: 0, density: 1, ...data },
  boundary: { default: { dirichlet: `1000 - ${vx} x - ${vy} y` } },
});

export const obliquePlume = (n, steps) =>
  scenario(
    { outer: rectangle(0, 0, 100, 100) },
    n,
    n,
    {
      ...uniformFlow(0.4, 0.3, { capacity: 0.25, alphaL: 1, alphaT: 0.2, diffusion: 0, decay: 0.01 }),
      exact: '10 / (t + 10) * exp(-0.01 t - X^2 / (4 (t + 10)) - Y^2 / (0.8 (t + 10)))',
    },
    {
      parameters: { X: '0.8 (x - 25) + 0.6 (y - 25) - t', Y: '-0.6 (x - 25) + 0.8 (y - 25)' },
      probes: [[49, 43]],
      ...inTime(30, steps),
    },
  );

const FRONTS = {
  freundlich: { capacity: 0.25, shape: 0.5, exact: 'zeta < 0 ? (1 - exp(5 zeta))^2 : 0' },
  langmuir: { capacity: 0.5, shape: 1, exact: '2 E / (2 E + 1 + sqrt(4 E + 1))' },
};

/** The strip is wide enough for its held edges to say little about its middle. */
export function front(sorption, n, steps) {
  const { exact, ...data } = FRONTS[sorption];
  return scenario(
    { outer: rectangle(0, 0, 3, 1) },
    n,
    n / 3,
    { ...uniformFlow(0.5, 0, { ...data, alphaL: 0, alphaT: 0, diffusion: 0.025 }, { sorption }), exact },
    {
      parameters: { zeta: 'x - 1 - t', E: '2 exp(-10 zeta)' },
      probes: [[1.8, 0.5]],
      ...inTime(1, steps),
    },
  );
}
