// Control values for the discontinuous and nonconforming schemes and their estimators, from independent prototypes.
// Each row computes its figures; the unit tests and `npm run verify` both compare them.
import { penaltyFlux } from '../../src/core/estimators/averaging/penalty-flux';
import { energyBound } from '../../src/core/estimators/energy-bound';
import { patchFlux } from '../../src/core/estimators/patch';
import { patchPotential } from '../../src/core/estimators/patch-potential';
import { rootOfSquares } from '../../src/core/fem/calculus';
import { fluxAsPolynomial } from '../../src/core/fem/raviart-thomas';
import { loadDiffusionProblem } from '../../src/core/models/diffusion/engine';
import { trueErrors } from '../../src/core/models/diffusion/true-error';
import { parseScenario } from '../../src/scenario/schema';
import { firstMesh, onSquare, roundsTo } from './scenarios';

/** The solution on a scenario's first mesh, and its assessment. */
export async function solved(input) {
  const scenario = parseScenario(input);
  const problem = await loadDiffusionProblem(scenario);
  const solution = problem.solve(firstMesh(scenario));
  return { ...solution, assess: () => problem.estimate(solution) };
}

const negated = (field) => ({ ...field, coefficients: field.coefficients.map((c) => -c) });
const errorOf = ({ data, equation }, field) => rootOfSquares(trueErrors(data.mesh, equation.exact, field));
export const sine = { exact: 'sin(pi x) sin(pi y)' };
/** ‖∇u + σ‖, for K = 1. */
export const fluxError = (solution, flux) =>
  errorOf(solution, negated(fluxAsPolynomial(solution.data.mesh, flux)));
export const directScheme = (degree) => ({ id: 'dg', degree, penalty: 2.5 * (degree + 1) ** 2 });

const control = (name, quantities, digits, printed, compute) => ({
  name,
  async compare() {
    const ours = await compute();
    return printed.map((value, i) => ({
      quantity: `${name}: ${quantities[i]}`,
      paper: value.toPrecision(digits[i] ?? digits),
      ours: ours[i].toPrecision(digits[i] ?? digits),
      agrees: roundsTo(ours[i], value, digits[i] ?? digits),
    }));
  },
});

export const smooth = { exact: 'sin(2 pi x) sin(2 pi y)', boundary: { default: { dirichlet: 0 } } };
const mixed = {
  exact: 'e^x sin(3y + 1)',
  boundary: { right: { neumann: 'exact' }, top: { neumann: 'exact' } },
};

/** The error of the discrete gradient G and the terms of its bound. For K = 1, G is minus the discrete flux. */
export async function discreteGradientBound(model, scheme, n) {
  const solution = await solved(onSquare(model, { scheme: { id: 'dg', ...scheme } }, n));
  const { data, u, discreteFlux } = solution;
  const G = negated(discreteFlux);
  const { terms, indicators } = energyBound(data, patchPotential(data, u), G, patchFlux(solution));
  const parts = ['flux', 'oscillation', 'neumann', 'potential', 'dirichlet'].map((id) => terms[id]);
  return [errorOf(solution, G), ...[...parts, indicators].map(rootOfSquares)];
}

// prettier-ignore
export const patchControls = [
  ['smooth, nonsymmetric, p = 1', smooth, 8, { degree: 1, symmetry: 'nonsymmetric', penalty: 1 }, [1.16987, 8.69347e-1, 8.65711e-2, 0, 9.15266e-1, 0, 1.32037]],
  ['mixed, symmetric, p = 2', mixed, 4, { degree: 2, penalty: 20 }, [8.38337e-2, 8.41334e-2, 1.27369e-3, 2.2578e-3, 1.67857e-2, 9.15408e-4, 8.81501e-2]],
].map(([name, model, n, scheme, printed]) =>
  control(name, ['error', 'η_F', 'η_osc', 'η_N', 'η_NC', 'η_D', 'η'], 6, printed, () => discreteGradientBound(model, scheme, n)),
);

export const directControls = [
  [3.59246e-1, 2.54746e-1, 7.23476e-2, 3.98217e-1, 1.23308e-1, 4.7519e-1, 1.3227],
  [2.89569e-2, 1.4177e-2, 5.49859e-3, 3.1266e-2, 8.56006e-3, 3.65542e-2, 1.2624],
  [1.5435e-3, 7.26609e-4, 3.05095e-4, 1.69646e-3, 3.01883e-4, 1.94413e-3, 1.2596],
  [6.81489e-5, 3.58351e-5, 1.33275e-5, 7.73475e-5, 1.14586e-5, 8.73869e-5, 1.2823],
].map((printed, i) => {
  const quantities = ['error', 'flux error', 'η_osc', 'η_F', 'η_NC', 'η', 'effectivity'];
  return control(`k = ${i + 1}`, quantities, [6, 6, 6, 6, 6, 6, 5], printed, async () => {
    const solution = await solved(
      onSquare(sine, { scheme: directScheme(i + 1), estimator: { id: 'direct' } }, 8),
    );
    const { terms, indicators } = solution.assess();
    const error = errorOf(solution, solution.gradient);
    const parts = [terms.oscillation, terms.flux, terms.potential, indicators].map(rootOfSquares);
    return [error, fluxError(solution, penaltyFlux(solution, i)), ...parts, parts[3] / error];
  });
});

export const averagingControls = [
  ['lagrange', 'e', 'averaging-global', 1, 8, [4.317983e-1, 4.983748e-1, 5.580998e-1]],
  ['lagrange', 'f', 'averaging-energy', 1, 8, [4.317983e-1, 4.950441e-1, 5.540438e-1]],
  ['lagrange', 'e', 'averaging-global', 2, 8, [3.338685e-2, 3.623544e-2, 4.049462e-2]],
  ['lagrange', 'f', 'averaging-energy', 2, 8, [3.338685e-2, 3.67559e-2, 4.099375e-2]],
  ['lagrange', 'e', 'averaging-global', 3, 4, [1.322043e-2, 1.544544e-2, 1.922642e-2]],
  ['lagrange', 'f', 'averaging-energy', 3, 4, [1.322043e-2, 1.525388e-2, 1.887656e-2]],
  ['nonconforming', 'b', 'averaging-moments', 1, 8, [3.2361e-1, 2.081793e-1, 2.675482e-1]],
  ['nonconforming', 'd', 'averaging-totals', 2, 8, [2.552785e-2, 2.495438e-2, 4.708547e-2]],
  ['nonconforming', 'b', 'averaging-moments', 3, 4, [1.155364e-2, 1.310554e-2, 1.665048e-2]],
  ['dg', 'a', 'direct', 1, 8, [3.592459e-1, 3.98217e-1, 4.589127e-1]],
  ['dg', 'a', 'direct', 2, 8, [2.998953e-2, 3.246239e-2, 3.673229e-2]],
  ['dg', 'a', 'direct', 3, 4, [1.259653e-2, 1.446053e-2, 1.816299e-2]],
].map(([id, variant, estimator, degree, n, printed]) =>
  control(`${id}, (${variant}), k = ${degree}`, ['error', 'η_F', 'η_F + η_osc'], 7, printed, async () => {
    const solution = await solved(
      onSquare(sine, { scheme: { id, degree }, estimator: { id: estimator } }, n),
    );
    const { flux, oscillation } = solution.assess().terms;
    const both = flux.map((term, k) => term + oscillation[k]);
    return [errorOf(solution, solution.gradient), rootOfSquares(flux), rootOfSquares(both)];
  }),
);

export async function compareAll(controls) {
  return (await Promise.all(controls.map(({ compare }) => compare()))).flat();
}
