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
  freundlich: {
    capacity: 0.25,
    shape: 0.5,
    exact: 'zeta < 0 ? (1 - exp(5 zeta))^2 : 0',
    boundaryConcentration: '(c + sqrt(c)) / 2',
  },
  langmuir: {
    capacity: 0.5,
    shape: 1,
    exact: '2 E / (2 E + 1 + sqrt(4 E + 1))',
    boundaryConcentration: 'c / 2 + c / (1 + c)',
  },
};

/** The edges are open, so they say nothing of where the front is. What enters has c − S c′/v, and the outlet is too far to matter. */
export function front(sorption, n, steps) {
  const { exact, ...data } = FRONTS[sorption];
  return scenario(
    { outer: rectangle(0, 0, 3, 0.125) },
    n,
    n / 24,
    {
      ...uniformFlow(
        0.5,
        0,
        { ...data, alphaL: 0, alphaT: 0, diffusion: 0.025 },
        { sorption, sides: 'open' },
      ),
      exact,
    },
    {
      parameters: { zeta: 'x - 1 - t', E: '2 exp(-10 zeta)', c: exact },
      probes: [[1.8, 0.0625]],
      ...inTime(1, steps),
    },
  );
}

/** A recharge too small to move any water carries this source of solute in. */
const asSource = (f) => ({ recharge: 1e-10, rechargeConcentration: `1e10 (${f})` });

/** A wave that crosses a uniform flow at an angle, on any domain of about the given size. R = ½. */
export function crossingWave({ size, angle, peclet, anisotropy, decay, waves }) {
  const [vx, vy] = [Math.cos(angle), Math.sin(angle)];
  const along = size / peclet;
  const across = along / anisotropy;
  const [kx, ky, omega] = [waves / size, (0.6 * waves) / size, 2 / size];
  const drift = vx * kx + vy * ky;
  const damping = across * (kx ** 2 + ky ** 2) + (along - across) * drift ** 2;
  const phase = `${kx} x + ${ky} y - ${omega} t`;
  const lambda = decay / size;
  const f = `(${drift - omega / 2}) cos(${phase}) + ${damping + lambda / 2} sin(${phase})`;
  const data = { capacity: 0.25, alphaL: along, alphaT: across, diffusion: 0, decay: lambda, ...asSource(f) };
  return { id: 'groundwater', ...uniformFlow(`(${vx})`, `(${vy})`, data), exact: `sin(${phase})` };
}

/** On the unit square, with no dispersive flux through its open edges. R = ¼. */
export function fadingMode(speed, diffusion) {
  const rate = 8 * Math.PI ** 2 * diffusion;
  const f = `-${speed} pi exp(-${rate} t) sin(pi x) cos(pi y)`;
  const data = { alphaL: 0, alphaT: 0, diffusion, ...asSource(f) };
  return {
    id: 'groundwater',
    ...uniformFlow(speed, 0, data, { sides: 'open' }),
    exact: `1 + exp(-${rate} t) cos(pi x) cos(pi y)`,
  };
}

/** A spill at (0.45, 0.55) in still water, which diffusion balances. */
export function balancedSpill(radius) {
  const d2 = `(((x - 0.45)^2 + (y - 0.55)^2) / ${radius ** 2})`;
  return {
    id: 'groundwater',
    ...uniformFlow(0, 0, { diffusion: 1 }),
    sites: [{ kind: 'spill', at: [0.45, 0.55], data: { rate: '2 pi', radius } }],
    exact: `${d2} < 1 ? -(1.5 ${d2} - 0.75 ${d2}^2 + ${d2}^3 / 6) : -(11/12 + log(${d2}) / 2)`,
  };
}

/**
 * Wells, recharge, discharge, two soils and a hole, in a flow that never rests. All water that enters has the
 * concentration `c`, a formula in t.
 */
export function busyField(view, c, data = {}, options = {}) {
  const isSection = view === 'section';
  const scale = isSection ? 0.05 : 1;
  const scaled = (points) => points.map(([x, y]) => [scale * x, scale * y]);
  const well = (at, rate) => ({
    kind: 'well',
    at: scaled([at])[0],
    data: { rate: `${scale ** 2} (${rate})`, concentration: c, radius: 3 * scale },
  });
  return {
    version: 1,
    domain: {
      outer: scaled(rectangle(0, 0, 100, 60)),
      holes: [scaled(rectangle(45, 25, 55, 35))],
      regions: [{ name: 'lens', polygon: scaled(rectangle(60, 30, 80, 50)) }],
      parts: [
        { name: 'left', ring: 0, edges: [3] },
        { name: 'top', ring: 0, edges: [2] },
      ],
    },
    mesh: { kind: 'delaunay', size: 20 * scale },
    model: {
      id: 'groundwater',
      options: { view, ...options },
      data: {
        top: 10,
        drainage: 0.01,
        recharge: `0.01 sin(t + x / ${20 * scale})`,
        capacity: 0.1,
        alphaL: 5 * scale,
        alphaT: scale,
        diffusion: 0.01,
        concentration: c,
        boundaryConcentration: c,
        rechargeConcentration: c,
        ...data,
      },
      regions: { lens: { soil: 'loam', capacity: 0.3 } },
      boundary: {
        default: { neumann: 0 },
        top: { neumann: 't < 0.5 ? 0 : 0.05' },
        left: { dirichlet: isSection ? '2 + 0.3 sin(2 t)' : '10 + sin(2 t)' },
      },
      sites: [well([70, 12], 't < 1 ? 0 : 100'), well([25, 20], '-80 t')],
    },
    adapt: { tolerance: 0.05, maxDofs: 450, maxSteps: 2 },
    time: { end: 2, step: 0.25, shortest: 0.125, longest: 0.25, coarsening: 0.9 },
  };
}
