import { degenerate, heterogeneous, nondegenerate, trench } from '../support/richards-cases';
import { reportOf } from '../support/scenarios';
import type { Comparison, Paper } from './experiment';

const LEVELS = [1, 2, 4];
const adaptively = { nonlinear: { stopping: 'adaptive' } };

const known = new Map();
function stepsOf(input) {
  const key = JSON.stringify(input);
  if (!known.has(key)) known.set(key, reportOf(input));
  return known.get(key).then(({ steps }) => steps);
}

const meanIterations = (steps) => steps.reduce((sum, step) => sum + step.iterations, 0) / steps.length;
/** η_F at the end of a step. */
const repairOf = ({ parts, length }) => parts.flux / Math.sqrt(length);
const within = (share, quantity, paper, ours): Comparison => ({
  quantity,
  paper: String(paper),
  ours: ours.toPrecision(4),
  agrees: Math.abs(ours / paper - 1) <= share,
});

async function table3() {
  const printed = {
    iterations: [7.72, 6.74, 5.72],
    fixed: [1.859, 0.998, 0.497],
    adaptive: [1.869, 1.088, 0.506],
  };
  const comparisons = [];
  for (const [k, level] of LEVELS.entries()) {
    const [fixed, adaptive] = [
      await stepsOf(nondegenerate(level)),
      await stepsOf(nondegenerate(level, adaptively)),
    ];
    const name = (what) => `ℓ = ${level}, ${what}`;
    comparisons.push(
      within(0.03, name('fixed rule: iterations'), printed.iterations[k], meanIterations(fixed)),
      within(0.03, name('fixed rule: η_R'), printed.fixed[k], fixed.at(-1).readings.residual),
      {
        quantity: name('adaptive: iterations, at most 2'),
        paper: ['2.00', '2.00', '1.98'][k],
        ours: meanIterations(adaptive).toFixed(2),
        agrees: meanIterations(adaptive) <= 2,
      },
      within(0.03, name('adaptive: η_R'), printed.adaptive[k], adaptive.at(-1).readings.residual),
    );
  }
  return comparisons;
}

async function controlValues() {
  const controls = [
    ['nondegenerate', nondegenerate, [1.84, 0.992, 0.505], [1.778, 0.957, 0.488]],
    ['degenerate', degenerate, [1.159, 0.596], [1.143, 0.581]],
  ];
  const comparisons = [];
  for (const [name, problem, repairs, errors] of controls) {
    for (const [k, repair] of repairs.entries()) {
      const last = (await stepsOf(problem(LEVELS[k]))).at(-1);
      const label = `${name}, ℓ = ${LEVELS[k]}`;
      comparisons.push(
        within(0.02, `${label}: η_F`, repair, repairOf(last)),
        within(0.002, `${label}: ‖∇(Ψ − Ψ_h)‖`, errors[k], last.readings['potential-error']),
        {
          quantity: `${label}: bound / residual`,
          paper: '≥ 1',
          ours: (last.estimate / last.error).toFixed(3),
          agrees: last.estimate >= last.error,
        },
      );
    }
  }
  return comparisons;
}

/** After t = 0.08 nothing is left of the weight e^−λt. */
async function saturationBound() {
  const comparisons = [];
  for (const level of LEVELS) {
    const { estimate, error } = (
      await stepsOf(nondegenerate(level, { estimator: { id: 'l2' }, time: { end: 0.08 } }))
    ).at(-1);
    const ratio = estimate / error;
    comparisons.push({
      quantity: `ℓ = ${level}`,
      paper: '1.4 to 3.1',
      ours: ratio.toFixed(2),
      agrees: ratio >= 1.4 && ratio <= 3.1,
    });
  }
  return comparisons;
}

async function degeneracy() {
  const steps = await stepsOf(degenerate(2, { estimator: { id: 'h1' }, time: { end: 0.7 } }));
  const onset = steps.find(({ parts }) => parts.degeneracy > 0).time;
  const least = Math.min(...steps.map(({ estimate, error }) => estimate / error));
  return [
    {
      quantity: 'first step with η_deg > 0 ends at',
      paper: '0.58',
      ours: onset.toFixed(2),
      agrees: Math.abs(onset - 0.58) < 0.021,
    },
    { quantity: 'least effectivity of η_H¹', paper: '≥ 1', ours: least.toFixed(2), agrees: least >= 1 },
  ];
}

async function realistic() {
  const [soil, ditch] = [
    await stepsOf(heterogeneous(2, { probes: [[0.49, 0.01]] })),
    await stepsOf(trench(4, 1 / 48)),
  ];
  const highest = Math.max(...soil.map(({ probes }) => probes[0]));
  const leading = ({ components }) =>
    Object.keys(components).reduce((a, b) => (components[b] > components[a] ? b : a));
  return [
    {
      quantity: 'two soils: greatest p near (½, 0)',
      paper: '> 1, saturated',
      ours: highest.toFixed(3),
      agrees: highest > 1,
    },
    {
      quantity: 'trench: leading component',
      paper: 'flux',
      ours: leading(ditch.at(-1)),
      agrees: leading(ditch.at(-1)) === 'flux',
    },
  ];
}

export default {
  source: 'Mitra and Vohralík (2022)',
  experiments: [
    {
      title: 'Table 3',
      setting:
        'The nondegenerate problem on 5ℓ × 5ℓ squares with τ = 0.04/ℓ, by the modified L-scheme. Mean iterations in a step, and η_R at t = 1, must agree to 3 %.',
      run: table3,
      remark:
        'The printed 1.088 is out of line with its row and its column, and is likely 1.008. The adaptive rule stops sooner here, since the storage part of η_lin is bounded by a flux and not by Friedrichs’s constant. The law is S = (2 − p)^−1/3; the paper prints the exponent −3.',
    },
    {
      title: 'Control values',
      setting:
        'At t = 1 on the same meshes, in place of the paper’s figures. The true error must agree to 0.2 %, and η_F, whose target is projected differently here, to 2 %. The residual is measured with cubic test functions.',
      run: controlValues,
      remark:
        'The miss is that of the nine Gauss points by which each triangle is integrated. With sixteen, the error is 1.778.',
    },
    {
      title: 'Effectivity of the saturation bound',
      setting:
        'The nondegenerate problem with λ = 200, up to t = 0.08, when the weight has fallen below 10⁻⁷.',
      run: saturationBound,
      remark:
        'The bound holds, but the paper’s range does not reproduce. At a fixed λ the bound falls like h and the error like h², so their ratio must grow; the control values are 3.3, 6.0 and 11.4. The weight e^−206t dies within the first step, and the paper does not say how it was integrated.',
    },
    {
      title: 'The onset of saturation',
      setting: 'The degenerate problem at ℓ = 2, up to t = 0.7. The onset must agree to one step of 0.02.',
      run: degeneracy,
    },
    {
      title: 'Two soils, and the trench',
      setting:
        'Sections 6.3 and 6.4. Only these two findings are compared: the effectivities there are those of an efficiency estimate against a finer solution, which is not computed here.',
      run: realistic,
    },
  ],
} satisfies Paper;
