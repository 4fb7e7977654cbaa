import fc from 'fast-check';
import { finerDegree, skewEnergies } from '../../src/core/estimators/convected/augmented-norm';
import { rootOfSquares } from '../../src/core/fem/calculus';
import { loadConvectionProblem } from '../../src/core/models/convection/engine';
import { parseScenario } from '../../src/scenario/schema';
import { convectionProblem, variants, verdictsOn } from '../support/convection-cases';
import { firstMesh, firstStep, onSquare, preset, reportOf, roundsTo, slopeOf } from '../support/scenarios';
import type { Paper } from './experiment';

/** By the number of squares along a side: the error, the repair, the source detail and the estimate. */
const controlValues = {
  'fv-cell': {
    repair: 'potential',
    rows: {
      4: [0.5019, 0.50075, 0.28527, 0.57631],
      8: [0.25164, 0.26343, 0.072348, 0.27318],
      16: [0.12589, 0.13548, 0.018152, 0.13669],
      32: [0.062954, 0.068686, 0.0045422, 0.068836],
    },
  },
  'fv-vertex': {
    repair: 'flux',
    rows: {
      4: [0.84407, 1.0726, 0.067162, 1.1221],
      8: [0.43254, 0.55155, 0.016861, 0.56341],
      16: [0.21763, 0.27774, 0.0042198, 0.28066],
      32: [0.10899, 0.13912, 0.0010552, 0.13984],
    },
  },
};

export async function compareWithControlValues(id) {
  const { repair, rows } = controlValues[id];
  const model = { exact: 'sin(pi x) sin(pi y)', boundary: { default: { dirichlet: 0 } } };
  const names = ['error', `${repair} repair`, 'source detail', 'estimate'];
  const comparisons = [];
  for (const [n, printed] of Object.entries<number[]>(rows)) {
    const { error, components, estimate } = await firstStep(onSquare(model, { scheme: { id } }, Number(n)));
    [error, components[repair], components.oscillation, estimate].forEach((ours, i) =>
      comparisons.push({
        quantity: `${names[i]}, n = ${n}`,
        paper: printed[i].toPrecision(5),
        ours: ours.toPrecision(5),
        agrees: roundsTo(ours, printed[i], 5),
      }),
    );
  }
  return comparisons;
}

/** The slope of the error against the unknowns, from 1,000 to 5,000. */
async function kelloggSlopes() {
  const comparisons = [];
  for (const id of ['fv-cell', 'fv-vertex', 'fv-face']) {
    const adapt = { maxSteps: 200, maxDofs: 5000 };
    const { steps } = await reportOf({ ...(await preset('kellogg')), scheme: { id }, adapt });
    const slope = slopeOf(steps.filter(({ dofs }) => dofs > adapt.maxDofs / 5));
    comparisons.push({
      quantity: `slope, ${id}`,
      paper: '-0.5',
      ours: slope.toFixed(2),
      agrees: slope < -0.45 && steps.every(({ estimate, error }) => estimate >= error),
    });
  }
  return comparisons;
}

const centred = { id: 'fv-vertex', convection: 'centred' };
const families = {
  'centred boxes': centred,
  'upwind boxes': { id: 'fv-vertex', convection: 'upwind' },
  'upwind cells': { id: 'fv-cell', convection: 'upwind' },
  'linear elements': { id: 'lagrange' },
};

const convected = (K, r, scheme, id = 'augmented', n = 16) =>
  onSquare(
    {
      id: 'convection',
      data: { K, w: [1, 0.5], r },
      exact: 'sin(pi x) sin(pi y)',
      boundary: { default: { dirichlet: 0 } },
    },
    { scheme, estimator: { id } },
    n,
  );

/** By ε: the energy error, the supremum, the estimate and the effectivity. */
const convectedValues = [
  [1, [0.2177, 0.0023, 0.8428, 3.8]],
  [1e-2, [0.02234, 0.013, 0.1393, 3.9]],
  [1e-4, [0.00425, 0.11, 1.096, 9.7]],
] as const;

async function compareWithConvectedValues() {
  const comparisons = [];
  for (const [K, printed] of convectedValues) {
    const energy = (await firstStep(convected(K, 1, centred, 'dual-cells'))).error;
    const { estimate, error } = await firstStep(convected(K, 1, centred));
    const columns = [
      ['energy error', energy, 4],
      ['supremum', error - energy, 2],
      ['estimate', estimate, 4],
      ['effectivity', estimate / error, 2],
    ] as const;
    comparisons.push(
      ...columns.map(([name, ours, digits], i) => ({
        quantity: `${name}, ε = ${K}`,
        paper: printed[i].toPrecision(digits),
        ours: ours.toPrecision(digits),
        agrees: roundsTo(ours, printed[i], digits),
      })),
    );
  }
  return comparisons;
}

async function robustness(r) {
  const comparisons = [];
  for (const [name, scheme] of Object.entries(families)) {
    const ratios = [];
    for (const K of [1, 1e-2, 1e-4, 1e-6]) {
      const { estimate, error } = await firstStep(convected(K, r, scheme, 'augmented', 8));
      ratios.push(estimate / error);
    }
    comparisons.push({
      quantity: `effectivities, ${name}`,
      paper: 'bounded',
      ours: ratios.map((ratio) => ratio.toFixed(1)).join(', '),
      agrees: ratios.every((ratio) => ratio >= 1 && ratio <= 3 * ratios[0]),
    });
  }
  return comparisons;
}

async function shortfallOfSupremum() {
  const comparisons = [];
  for (const name of ['centred boxes', 'upwind cells']) {
    for (const [K, r] of [
      [1e-6, 0],
      [1e-2, 1],
      [1e-6, 1],
    ]) {
      const scenario = parseScenario(convected(K, r, families[name], 'augmented', 8));
      const solution = (await loadConvectionProblem(scenario)).solve(firstMesh(scenario));
      const [used, finer] = [finerDegree(solution), 8].map((degree) =>
        rootOfSquares(skewEnergies(solution, degree, true)),
      );
      comparisons.push({
        quantity: `supremum, ${name}, ε = ${K}, r = ${r}`,
        paper: finer.toPrecision(3),
        ours: used.toPrecision(3),
        agrees: used <= finer * (1 + 1e-6) && used >= 0.95 * finer,
      });
    }
  }
  return comparisons;
}

/** An outflow layer of width 0.02, from 300 to 4,000 unknowns. */
async function layerSlopes() {
  const model = {
    id: 'convection',
    data: { K: 0.02, w: [1, 0] },
    exact: '4 y (1 - y) (x - exp(50 (x - 1)))',
  };
  const comparisons = [];
  for (const [name, id] of [
    ['upwind boxes', 'dual-cells'],
    ['centred boxes', 'augmented'],
    ['upwind cells', 'augmented'],
  ]) {
    const adapt = { maxSteps: 50, maxDofs: 4000 };
    const { steps, standing } = await reportOf(
      onSquare(model, { scheme: families[name], estimator: { id }, adapt }),
    );
    const slope = slopeOf(steps.filter(({ dofs }) => dofs > 300));
    comparisons.push({
      quantity: `slope, ${name}, ${id}`,
      paper: '-0.5',
      ours: `${slope.toFixed(2)}, with a last effectivity of ${(steps.at(-1).estimate / steps.at(-1).error).toFixed(1)}`,
      agrees:
        slope < -0.4 && standing === 'guaranteed' && steps.every(({ estimate, error }) => estimate >= error),
    });
  }
  return comparisons;
}

async function leastEffectivities() {
  const found = new Map();
  for (const [i, scheme] of variants.filter(({ id }) => id !== 'lagrange').entries()) {
    for (const problem of fc.sample(convectionProblem(scheme, 60), { seed: 3000 + i, numRuns: 3 })) {
      for (const { id, standing, estimate, error } of await verdictsOn(problem))
        if (standing === 'guaranteed') found.set(id, [...(found.get(id) ?? []), estimate / error]);
    }
  }
  return [...found].map(([id, ratios]) => ({
    quantity: `least effectivity of ${ratios.length}, ${id}`,
    paper: '≥ 1',
    ours: Math.min(...ratios).toPrecision(3),
    agrees: ratios.every((ratio) => ratio >= 1),
  }));
}

const sweep =
  'ε = 1, 1e-2, 1e-4 and 1e-6 in turn, with n = 8. The effectivity must stay between 1 and three times its first value.';

const setting =
  'The paper has no experiments, so these are control values: u = sin πx sin πy on the unit square, in n × n squares cut into triangles. All five digits must agree.';

export default {
  source: 'Ern and Vohralík, a unified framework for finite volumes',
  experiments: [
    {
      title: 'Cell-centred volumes with the mixed flux and nodal averaging',
      setting,
      run: () => compareWithControlValues('fv-cell'),
    },
    {
      title: 'Vertex-centred volumes with dual-cell problems',
      setting,
      run: () => compareWithControlValues('fv-vertex'),
    },
    {
      title: 'Adaptivity on Kellogg’s checkerboard',
      setting:
        'Not an experiment of the paper: the error must fall against the unknowns with a slope of −0.45 or steeper, where −0.5 is optimal, and stay below the estimate.',
      run: kelloggSlopes,
    },
    {
      title: 'Convection: the augmented norm with centred vertex-centred volumes',
      setting:
        'Control values for the same u, with w = (1, 0.5), r = 1 and n = 16. All printed digits must agree.',
      run: compareWithConvectedValues,
    },
    {
      title: 'Robustness without a reaction',
      setting: `The same with r = 0, and ${sweep}`,
      run: () => robustness(0),
    },
    {
      title: 'Robustness with a reaction',
      setting: `The same with r = 1, and ${sweep}`,
      run: () => robustness(1),
      remark:
        'The paper’s Theorem 4 promises a bounded ratio. With its reconstructions the ratio grows once h√(r/ε) is large: the flux must balance each triangle, and is weighted by 1/√ε, where the reaction would absorb the residual for less. For cells, the theorem also counts the jumps as error. The bound itself holds.',
    },
    {
      title: 'How much of the supremum the true error sees',
      setting:
        'The same with n = 8. The first column is not the paper’s: it takes the supremum in degree 8. Ours must be within 5 % below it.',
      run: shortfallOfSupremum,
      remark:
        'With a reaction, the function that attains the supremum has layers of width √(ε/r), which no degree resolves on this mesh. The reported error is then too small, and the effectivity too large.',
    },
    {
      title: 'Adaptivity at an outflow layer',
      setting:
        'Not an experiment of the paper: u = 4y(1 − y)(x − exp(50(x − 1))), with ε = 0.02 and w = (1, 0). From 300 to 4,000 unknowns the error must fall with a slope of −0.4 or steeper, and stay below the estimate.',
      run: layerSlopes,
    },
    {
      title: 'Convection on random domains',
      setting:
        'Not an experiment of the paper: every volume scheme with every choice of options, on two meshes of three random problems each. They have holes, regions, tensors, inlets and outlets, and K from 1 to 1e-6.',
      run: leastEffectivities,
    },
  ],
} satisfies Paper;
