// Where the bound is on a residual that the report does not give as `error`: a number that the estimate must reach.
// In time it is the estimate before the step, with the step's own residual added. The data hold in all regions.
import { gradient } from '../../src/core/fem/calculus';
import { valueAt } from '../../src/core/fem/piecewise-polynomial';
import { gradientOf } from '../../src/core/formula/differentiate';
import { Formula } from '../../src/core/formula/formula';
import { scopeOf } from '../../src/core/formula/scope';
import { gauss } from '../../src/core/quadrature/gauss';
import { pointsOf, witnessOf } from './dual-norm';

/** p′ by the formula of p. Below zero it is even, and so is the mobility. */
export const PRESSURE_SLOPES = {
  'u / A': (u, A) => 1 / A,
  '(u / A)^2': (u, A) => (2 * Math.abs(u)) / A ** 2,
  'log(u / A)': (u) => 1 / Math.abs(u),
};
export const MOBILITIES = { 1: () => 1, 'u / A': (u, A) => Math.abs(u) / A };

const times = (K, [x, y]) => [K[0] * x + K[1] * y, K[1] * x + K[2] * y];

/** A time step on one mesh, at its Gauss points. Null if there is no frame before it, or that has another mesh. */
function stepBetween({ parameters, model }, before, after) {
  const { mesh, step } = after;
  if (['vertices', 'triangles'].some((list) => before?.mesh[list].join() !== mesh[list].join())) return null;
  const isWalled = Object.values(model.boundary).every(({ neumann }) => Number(neumann) === 0);
  const points = pointsOf(mesh, isWalled);
  const scope = scopeOf(parameters);
  const [xs, ys] = ['x', 'y'].map((name) => points.map((point) => point[name]));
  const sample = (term, share = 0) => {
    const formula = new Formula([term], '');
    formula.time = step.time - (1 - share) * step.length;
    return formula.evaluate(xs, ys, xs.length)[0].slice();
  };
  const termOf = (text) => scope(String(text), '');
  const K = [model.data.K].flat().map((entry) => sample(termOf(entry)));
  return {
    points,
    length: step.length,
    K: points.map((_, k) => (K.length === 3 ? K.map((entry) => entry[k]) : [K[0][k], 0, K[0][k]])),
    datum: (id, share) => sample(termOf(model.data[id]), share),
    slopeOf: (id) => gradientOf(termOf(model.data[id])).map((term) => sample(term)),
    /** Linear in time: gives the value, rate and gradient at a point and a share of the step. */
    field(id) {
      const [old, fresh] = [before, after].map(({ fields }) => {
        const slope = gradient(mesh, fields[id]);
        return points.map(({ triangle, xi, eta }) => [
          valueAt(fields[id], triangle, xi, eta),
          ...[0, 1].map((d) => valueAt(slope, triangle, xi, eta, d)),
        ]);
      });
      return (k, share) => {
        const [value, ...slope] = old[k].map((entry, i) => entry + share * (fresh[k][i] - entry));
        return { value, slope, rate: (fresh[k][0] - old[k][0]) / step.length };
      };
    },
  };
}

const inTime = Array.from(gauss(8).points, (share, i) => ({ share, weight: gauss(8).weights[i] }));

/** (‖R₁‖²_X′ + ‖R₂‖²)^½, with a test function for each instant. */
function ofHeart({ model }, { points, length, K, datum, field }) {
  const [v, w] = ['solution', 'recovery'].map(field);
  const [rate, threshold, growth, decay] = ['rate', 'threshold', 'growth', 'decay'].map(
    (id) => +model.data[id],
  );
  const density = ({ value, slope }, k) =>
    value ** 2 + slope[0] * times(K[k], slope)[0] + slope[1] * times(K[k], slope)[1];
  const integral = (integrand) => points.reduce((sum, { weight }, k) => sum + weight * integrand(k), 0);
  let square = 0;
  for (const { share, weight } of inTime) {
    const f = datum('f', share);
    const residuals = points.map((_, k) => {
      const now = v(k, share);
      const ionic = rate * (now.value * (now.value - 1) * (now.value - threshold) + w(k, share).value);
      return { source: f[k] - now.rate - ionic, flux: times(K[k], now.slope) };
    });
    const { phi, residual } = witnessOf(points, residuals, density);
    const first = residual && residual ** 2 / integral((k) => density(phi[k], k));
    const second = integral(
      (k) => (growth * v(k, share).value - decay * w(k, share).value - w(k, share).rate) ** 2,
    );
    square += weight * length * (first + second);
  }
  return Math.sqrt(square);
}

/** Against φ(x) 4s(1 − s), with s the share of the step. Its norm is ‖∇φ‖_∞ + 2‖φ‖_∞. */
function ofPorousMedium({ model, parameters: { A } }, { points, length, K, datum, slopeOf, field }) {
  const [u, drift] = [field('solution'), slopeOf('potential')];
  const [mobility, pressureSlope] = [MOBILITIES[model.data.mobility], PRESSURE_SLOPES[model.data.pressure]];
  const residuals = points.map(() => ({ source: 0, flux: [0, 0] }));
  for (const { share, weight } of inTime) {
    const [f, extraction] = ['f', 'extraction'].map((id) => datum(id, share));
    const measure = weight * length * 4 * share * (1 - share);
    residuals.forEach((sum, k) => {
      const { value, slope, rate } = u(k, share);
      sum.source += measure * (f[k] - rate - mobility(Math.max(value, 0), A) * extraction[k]);
      const force = slope.map((entry, d) => pressureSlope(value, A) * entry + drift[d][k]);
      times(K[k], force).forEach((entry, d) => (sum.flux[d] += measure * mobility(value, A) * entry));
    });
  }
  const { phi, residual } = witnessOf(
    points,
    residuals,
    ({ value, slope }) => Math.hypot(value, ...slope) ** 2,
  );
  const greatest = (size) => Math.max(...phi.map(size));
  return (
    residual &&
    residual / (greatest(({ slope }) => Math.hypot(...slope)) + 2 * greatest(({ value }) => Math.abs(value)))
  );
}

/** Null where there is nothing to hold the estimate against. `state` is the step of `after`, or one of its iterates. */
export function residualOf(scenario, before, after, state) {
  const past = before?.step;
  if (scenario.estimator.id === 'algebraic-residual')
    return Math.hypot(scenario.time && past ? past.estimate : 0, state.readings.residual);
  const { id } = scenario.model;
  const step =
    ['monodomain', 'fokker-planck'].includes(id) &&
    state === after.step &&
    stepBetween(scenario, before, after);
  if (!step) return null;
  // Of the oscillation, one part counts only for the worst step.
  return id === 'monodomain'
    ? Math.hypot(past.estimate, ofHeart(scenario, step))
    : past.estimate - past.components.oscillation + ofPorousMedium(scenario, step);
}
