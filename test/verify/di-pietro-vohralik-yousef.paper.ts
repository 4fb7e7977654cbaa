import { Measures } from '../../src/core/models/stefan/measures';
import { DualNorms } from '../../src/core/models/stefan/true-errors';
import { oscillatingCircle } from '../support/oscillating-circle';
import { reportOf } from '../support/scenarios';
import { watchStefan } from '../support/watch-stefan';
import type { Paper } from './experiment';

const QUANTITIES = ['η_sp', 'η_tm', 'η_reg', 'η_qd', 'η', '‖R‖', 'η̃', '‖R̃‖', '‖θ − β(u_h)‖', '‖θ − Πβ(u_h)‖'];
const CONTROLS = [
  {
    cells: 20,
    steps: 25,
    epsilon: 0.05,
    values: [0.63, 0.595, 0.098, 3.23, 3.37, 3.32, 0.87, 0.769, 0.192, 0.117],
  },
  {
    cells: 40,
    steps: 50,
    epsilon: 0.025,
    values: [0.349, 0.379, 0.069, 3.36, 3.4, 3.37, 0.521, 0.465, 0.0867, 0.0502],
  },
];
const FIRST_STEP = [0.23, 9.1e-3, 4.9e-4, 3.8e-5, 3.2e-7, 2e-11];

const within = (quantity, control, ours, digits = 3) => ({
  quantity,
  paper: String(control),
  ours: ours.toPrecision(digits),
  agrees: Math.abs(ours - control) <= 0.05 * control,
});
const sum = (values) => values.reduce((a, b) => a + b, 0);

function fixed({ cells, steps, epsilon }, nonlinear, options = {}) {
  const scenario = oscillatingCircle(cells, steps);
  scenario.model.options = { epsilon, regularization: 'fixed', start: 'temperature', ...options };
  return { ...scenario, nonlinear };
}

/** One run serves both variants: the interpolated one is measured beside it. */
function compute(control) {
  const dualNorms = new DualNorms();
  const measures = new Measures('interpolated', dualNorms);
  const beside = [];
  const scenario = fixed(control, { stopping: 'classical' }, { trueError: 'computed' });
  const steps = watchStefan(
    { ...scenario, estimator: { id: 'residual', others: ['interpolated'] } },
    (iterates) => beside.push(measures.add(iterates.at(-1))),
  );
  dualNorms.memory.release();
  return { steps, beside };
}
const computed = new Map();
const runOf = (control) => computed.get(control) ?? computed.set(control, compute(control)).get(control);

function controlValues(control) {
  const { steps, beside } = runOf(control);
  const { components, estimate, error, others, readings } = steps.at(-1);
  const ours = [
    ...['space', 'time', 'regularization', 'quadrature'].map((id) => components[id]),
    estimate - components.data,
    error,
    others.interpolated.estimate - components.data,
    beside.at(-1).error,
    readings['temperature-error'],
    beside.at(-1).temperatureError,
  ];
  const least = Math.min(
    ...steps.flatMap((step, k) => [
      step.estimate / step.error,
      step.others.interpolated.estimate / beside[k].error,
    ]),
  );
  const name = `n = ${control.cells}`;
  return [
    ...QUANTITIES.map((quantity, k) => within(`${name}, ${quantity}`, control.values[k], ours[k])),
    {
      quantity: `${name}, least estimate / residual at any time, data term (${components.data.toPrecision(3)}) included`,
      paper: 'at least 1',
      ours: least.toFixed(3),
      agrees: least >= 1,
    },
  ];
}

async function newtonCounts() {
  const [control] = CONTROLS;
  const { steps } = runOf(control);
  const count = (run) => sum(run.map((step) => step.iterations));
  const sequence = steps[0].iterates.map(({ parts }) => parts.linearization);
  const comparisons = [
    {
      quantity: 'η_lin in the first step; equally many, and each within a factor of 3',
      paper: FIRST_STEP.map((eta) => eta.toExponential(1)).join(', '),
      ours: sequence.map((eta) => eta.toExponential(1)).join(', '),
      agrees:
        sequence.length === FIRST_STEP.length &&
        sequence.every((eta, k) => Math.abs(Math.log(eta / FIRST_STEP[k])) <= Math.log(3)),
    },
    within('η_sp in the first step, at the second iterate', 0.108, steps[0].iterates[1].parts.space),
    within('iterations, η_lin ≤ 10⁻⁷', 114, count(steps)),
  ];
  for (const [share, iterations] of [
    [0.01, 66],
    [0.1, 51],
  ]) {
    const { steps: stopped } = await reportOf(fixed(control, { stopping: 'adaptive', share }));
    comparisons.push(
      within(`iterations, Γ_lin = ${share}`, iterations, count(stopped), 2),
      within(`η̃, Γ_lin = ${share}`, 0.87, stopped.at(-1).estimate - stopped.at(-1).components.data),
    );
  }
  return comparisons;
}

/** The parts of the last iterate for each ε. */
async function halvings(regularizationShare) {
  const scenario = { ...oscillatingCircle(20, 1), time: { end: 0.1, step: 0.1 } };
  scenario.model.options = { start: 'temperature', regularizationShare };
  const [{ iterates }] = (await reportOf(scenario)).steps;
  return iterates
    .filter(({ readings }, k) => readings.epsilon !== iterates[k + 1]?.readings.epsilon)
    .map(({ parts }) => parts);
}

async function regularization() {
  const { length } = await halvings(0.1);
  const [third, ...later] = (await halvings(0.01)).slice(2);
  return [
    { quantity: 'values of ε tried', paper: '4', ours: String(length), agrees: length === 4 },
    ...[
      ['η_sp', 'space'],
      ['η_tm', 'time'],
    ].map(([name, id]) => {
      const change = Math.abs(later.at(-1)[id] / third[id] - 1);
      return {
        quantity: `change of ${name} after the third ε, going on to Γ_reg = 0.01; below 5 %`,
        paper: 'flat',
        ours: `${(100 * change).toFixed(1)} %`,
        agrees: change < 0.05,
      };
    }),
  ];
}

export default {
  source: 'Di Pietro, Vohralík and Yousef (2015)',
  experiments: [
    {
      title: 'The oscillating circle: control values',
      setting:
        'n × n squares with 25 or 50 equal steps and ε = 1/n, from β_ε⁻¹(β(u₀)), Newton to η_lin ≤ 10⁻⁷. A tilde marks the interpolated temperature; η and η̃ are without the data term. Each must be within 5 %.',
      run: async () => CONTROLS.flatMap(controlValues),
      remark:
        'The paper gives neither its meshes nor its β_ε, so its Table 1 cannot be repeated. Its η falls from 1.22 to 0.24, which η̃ can do and η cannot: η_qd does not fall under refinement. The table’s rates also disagree with its own entries.',
    },
    {
      title: 'Stopping Newton’s method',
      setting: 'Control values for n = 20, within 5 %. The adaptive rule leaves η_qd out.',
      run: newtonCounts,
    },
    {
      title: 'Choosing the regularization',
      setting: 'Figure 5: one step of 0.1 with h = 0.25 and Γ_lin = Γ_reg = 0.1, here from ε = 0.25.',
      run: regularization,
      remark: 'The count depends on β_ε and on the first ε, and the paper gives neither for this figure.',
    },
  ],
} satisfies Paper;
