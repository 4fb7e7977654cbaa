// For each model: its data, given a setting.
// The parameter A is the size of the solution, and `size` that of the domain.
import { uniformFlow } from '../support/groundwater-cases';
import { MOBILITIES, PRESSURE_SLOPES } from './residuals';
import { BORDER } from './shapes';
import { courseInTime, gentleShape, shapeInSpace } from './solutions';

function tensor(dice, K) {
  if (dice.chance(0.6)) return K;
  const [ratio, angle] = [dice.decades(0, 3), dice.between(0, 3)];
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return [c * c + (s * s) / ratio, (1 - 1 / ratio) * c * s, s * s + (c * c) / ratio].map(
    (entry) => K * entry,
  );
}

/** With two materials the solution vanishes on their border, and its normal flux is continuous. */
function materials(dice, { K, contrast, isUnsteady, isInterval, bubble }) {
  const u = `${bubble ?? 1} * (${shapeInSpace(dice, isUnsteady)})${isUnsteady ? ` * (${courseInTime(dice)})` : ''}`;
  if (!contrast) return { data: { K: isInterval ? K : tensor(dice, K) }, exact: `A * ${u}` };
  return {
    data: { K },
    regions: { right: { K: K * contrast } },
    exact: `A * (X - ${BORDER}) * ${u} * (X > ${BORDER} ? ${Math.min(1, 1 / contrast)} : ${Math.min(1, contrast)})`,
  };
}

function carried(dice, setting) {
  const { K, size, isInterval } = setting;
  const { data, ...rest } = materials(dice, setting);
  const speed = (K / size) * dice.decades(-1, 6);
  const flow = dice.oneOf([0, 0], [1, 0], [1, -2], ['-Y', 'X'], ['X + 1.5', '2 Y'], ['2 - X', 0.5]);
  const reaction = dice.oneOf(0, 0, 0.5, 1, 1e3, '1 + exp(X)');
  const w = flow.map((component, d) => (d === 1 && isInterval ? 0 : `${speed} * (${component})`));
  return { ...rest, data: { ...data, w, r: `${speed / size} * (${reaction})` } };
}

function richards(dice, setting) {
  const { data, ...rest } = materials(dice, { ...setting, contrast: null });
  const soil = {
    g: dice.oneOf([0, 0], [0, 1], [-1, 0]).map((component) => `${component} * A / ${setting.size}`),
    entry: `${dice.oneOf(0, 0.5, 3, 3)} A`,
    alpha: `${dice.decades(-1, 0.5)} / A`,
    shape: dice.between(0.3, 0.8),
    uptake: dice.oneOf(0, 0, 1 / setting.end),
  };
  // The bounds on the error refuse van Genuchten's law.
  const options =
    setting.estimator === 'residual' ? {} : { law: dice.oneOf('brooks-corey', 'cubic', 'exponential') };
  return { ...rest, data: { ...data, ...soil }, options };
}

/** A travelling front, or one phase alone. The residuals need no exact solution, so they also get any data. */
function stefan(dice, { estimator, size, end, bubble }) {
  const latent = dice.decades(-2, 2);
  const options = { latent, trueError: 'computed', epsilon: dice.oneOf(0, 0.01, 0.25) };
  const any = () => `${bubble ?? 1} * (${shapeInSpace(dice, true)})`;
  if (estimator !== 'energy' && dice.chance(0.6)) {
    const data = {
      initial: `${latent} * ${any()}`,
      f: `${latent / end} * ${any()} * (${courseInTime(dice)})`,
    };
    return { options, data, given: `${latent} * ${dice.oneOf('0', '1', 'X', 'T sin(3 X + Y)')}` };
  }
  const depth = `(t / ${size ** 2} - X - 0.2)`;
  const exact = dice.oneOf(
    `${depth} > 0 ? ${latent} exp(${depth}) : 0`,
    `${latent} + exp(${any()} * (${courseInTime(dice)}) / 4)`,
    `-exp(${any()} * (${courseInTime(dice)}) / 4)`,
  );
  return { options, exact };
}

/** Contact to the left of a line, which may move, and may lie outside. */
function membranes(dice, setting) {
  const { K, size, isUnsteady, bubble } = setting;
  // Integrating rough data across the edge of the contact takes many seconds.
  const exact = `A * ${bubble ?? 1} * (${gentleShape(dice)})${isUnsteady ? ` * (${courseInTime(dice)})` : ''}`;
  const edge = `(${dice.oneOf(-2, -0.3, 0.25, 2)} + ${isUnsteady ? dice.oneOf(0, '0.3 T') : 0})`;
  return {
    data: { ...(bubble && { g: 0 }), mu1: K, mu2: K * dice.oneOf(1, dice.decades(-8, 8)) },
    exact,
    // A rim whose formula holds t counts as moving, which lowers the standing.
    ...(bubble && { given: 0 }),
    options: {
      exactGap: `X < ${edge} ? 0 : A (X - ${edge})^2 (2 + Y) * ${bubble ?? 1}`,
      exactForce: `X < ${edge} ? ${(K / size ** 2) * dice.oneOf(0, 1, 100)} A (3 + Y) : 0`,
    },
    kinds: ['dirichlet'],
  };
}

/** A damped wave in a uniform flow, with the storage R = ½. This model derives no source. */
function groundwater(dice, { K, size }) {
  const [alphaL, ratio, a, b] = [
    size * dice.decades(-2, 1),
    dice.decades(-2, 0),
    dice.oneOf(0, 1, 4),
    dice.oneOf(0, 2),
  ];
  const [speed, rate] = [K / alphaL, K / size ** 2];
  const decay = dice.oneOf(0, rate);
  const solute = {
    K: (speed * size) / 2,
    capacity: 0.25,
    alphaL,
    alphaT: ratio * alphaL,
    diffusion: 0,
    decay,
  };
  const { data, options } = uniformFlow(0, 0, solute);
  const wave = `exp(-${rate * (a * a + ratio * b * b)} t) sin(${a} (X - ${speed / size} t) + 1) cos(${b} Y)`;
  return {
    data,
    options: { ...options, view: 'plan', start: 'steady', sorption: 'linear', watch: 'concentration' },
    exact: `A exp(-${decay} t) (2 + ${wave})`,
    given: '10 - X',
    kinds: ['dirichlet'],
  };
}

/** The residuals of the next three need no exact solution. */
function porousMedium(dice, { A, K, end }) {
  const positive = () => `(${dice.oneOf(0, 0.1, 1)} + (${shapeInSpace(dice, true)})^2 / 4)`;
  const data = {
    K: tensor(dice, K * A),
    mobility: dice.oneOf(...Object.keys(MOBILITIES)),
    pressure: dice.oneOf(...Object.keys(PRESSURE_SLOPES)),
    potential: dice.oneOf(0, 'Y', gentleShape(dice)),
    initial: `A * ${positive()}`,
    f: dice.oneOf(0, `A * ${1 / end} * ${positive()} * (${courseInTime(dice)})^2`),
    extraction: dice.oneOf(0, 0, `${0.5 / end} A (2 + X)`),
  };
  return { data, given: { dirichlet: 'A', neumann: 0 } };
}

function heart(dice, { K, end }) {
  const rate = dice.decades(-2, 0.5) / end;
  const data = {
    K: tensor(dice, K),
    rate,
    threshold: dice.between(0.05, 0.95),
    growth: rate * dice.oneOf(0, 0.01, 1),
    decay: rate * dice.oneOf(0, 0.1, 1),
    initial: `(${shapeInSpace(dice, true)}) / 2`,
    recovery: `(${gentleShape(dice)}) / 10`,
    f: dice.oneOf(0, `${rate} * (${shapeInSpace(dice, true)}) * (${courseInTime(dice)})`),
  };
  return { data, given: { dirichlet: dice.oneOf(0, 0.5), neumann: 0 } };
}

/** The source saturates the water in about the time of the run. */
function hydrogen(dice, { end }) {
  const f = `${dice.decades(-1, 1.5) / end} * (${gentleShape(dice)})^2 * (${courseInTime(dice)})^2`;
  return { data: { f, K: 5e-20 * dice.decades(-2, 2), porosity: dice.between(0.05, 0.5) }, given: 0 };
}

/**
 * `share` is how many of each round of seeds a model gets.
 * Some bounds need boundary values that the mesh can hold, and their models get more solutions that vanish there. */
export const problems = {
  'two-phase': { dataOf: hydrogen, share: 1, hasUnitConductivity: true },
  monodomain: { dataOf: heart, share: 1 },
  'fokker-planck': { dataOf: porousMedium, share: 1 },
  groundwater: { dataOf: groundwater, share: 1, estimator: 'bound', hasClosedForm: true },
  membranes: { dataOf: membranes, share: 2, likesBubbles: true },
  stefan: { dataOf: stefan, share: 1, likesBubbles: true, hasUnitConductivity: true },
  richards: { dataOf: richards, share: 1, likesBubbles: true },
  transport: { dataOf: carried, share: 1, hasMaterials: true },
  heat: { dataOf: materials, share: 2, hasMaterials: true },
  convection: { dataOf: carried, share: 3, hasMaterials: true },
  diffusion: { dataOf: materials, share: 5, hasMaterials: true },
};
