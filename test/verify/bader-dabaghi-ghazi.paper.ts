import { rootOfSquares } from '../../src/core/fem/calculus';
import { frontTerms, stoppedIterates, travellingFront, uniformBeat } from '../support/heart-cases';
import { reportOf, roundsTo } from '../support/scenarios';
import type { Paper } from './experiment';

const toDigits = (quantity, control, ours, digits) => ({
  quantity,
  paper: control.toPrecision(digits),
  ours: ours.toPrecision(digits),
  agrees: roundsTo(ours, control, digits),
});
const toDecimals = (quantity, control, ours) =>
  toDigits(quantity, control, ours, 11 + Math.floor(Math.log10(Math.abs(control))));
const count = (quantity, control, ours) => ({
  quantity,
  paper: String(control),
  ours: String(ours),
  agrees: ours === control,
});

async function beat() {
  const comparisons = [];
  const stops = [...stoppedIterates(uniformBeat({ end: 200, step: 0.1 }, 2))];
  for (const [time, v, w] of [
    [0.1, 0.3010593897, 0.0001501543],
    [10, 0.5585241769, 0.0175630558],
    [20, 0.9231767301, 0.0502180318],
    [50, 0.6825759649, 0.1088852288],
    [100, -0.0792408171, 0.0258273922],
    [200, -0.0012258614, 0.0002481248],
  ]) {
    const { reached } = stops[Math.round(10 * time) - 1].iterate;
    comparisons.push(
      toDecimals(`v(${time})`, v, reached.v.coefficients[0]),
      toDecimals(`w(${time})`, w, reached.w.coefficients[0]),
    );
  }
  comparisons.push(
    count(
      'Newton iterations',
      6072,
      stops.reduce((sum, { iteration }) => sum + iteration, 0),
    ),
  );
  for (const [step, current, recovery] of [
    [0.1, 8.927463e-3, 1.70746e-4],
    [0.05, 4.472795e-3, 8.54465e-5],
  ]) {
    const all = Array.from(
      stoppedIterates(uniformBeat({ end: 200, step }, 1)),
      ({ iterate }) => iterate.estimates().components,
    );
    for (const [name, id, control] of [
      ['η_f', 'current', current],
      ['η_w', 'recovery', recovery],
    ])
      comparisons.push(
        toDigits(`${name}, Δt = ${step}`, control, rootOfSquares(all.map((step) => step[id])), 7),
      );
  }
  return comparisons;
}

/** The paper's own rule has no term for the change of the current within a step. */
function printedRule(iterate) {
  const { parts, split, terms } = iterate.estimates();
  const discretization = rootOfSquares(split.discretization.map((eta, k) => eta + terms.recovery[k]));
  return parts.linearization <= 0.1 * Math.SQRT2 * discretization;
}

async function stopping() {
  const input = uniformBeat({ end: 200, step: 0.1 }, 8, { nonlinear: { stopping: 'adaptive' } });
  const [printed, ours] = [printedRule, undefined].map((rule) =>
    Array.from(stoppedIterates(input, rule), ({ iteration }) => iteration).reduce((sum, each) => sum + each),
  );
  return [
    count('iterations with the paper’s rule (control value)', 2457, printed),
    {
      quantity: 'saving with ours',
      paper: 'about 35 %',
      ours: `${Math.round(100 * (1 - ours / 6072))} % (${ours} iterations)`,
      agrees: ours <= 0.65 * 6072,
    },
  ];
}

async function front() {
  const comparisons = [];
  for (const [n, step, ...controls] of [
    [16, 0.5, 0.0701, 0.0288, 0.127],
    [32, 0.25, 0.0402, 0.0088, 0.0521],
  ]) {
    const input = travellingFront(n, step);
    const ours = [...frontTerms(input), (await reportOf(input)).steps.at(-1).readings['potential-error']];
    comparisons.push(
      ...['flux repair', 'interpolated current', '‖v − v_h‖_X'].map((name, k) =>
        toDigits(`${name}, n = ${n}`, controls[k], ours[k], 3),
      ),
    );
  }
  return comparisons;
}

export default {
  source: 'Bader, Dabaghi and Ghazi (2025)',
  experiments: [
    {
      title: 'An action potential',
      setting:
        'The paper’s test is constant in space, and it prints no table. These are control values for Δt = 0.1 and Newton’s method to 10⁻¹²; every digit must agree.',
      run: beat,
    },
    {
      title: 'Adaptive stopping',
      setting: 'The same on 8 × 8 squares, with γ = 0.1. Our rule must save at least what the paper reports.',
      run: stopping,
    },
    {
      title: 'A travelling front',
      setting:
        'Control values for Nagumo’s front with K = 0.002 on n × n squares, up to t = 10. Every digit must agree.',
      run: front,
    },
  ],
} satisfies Paper;
