import { firstMesh, refine } from '../../src/core/adapt/refine';
import { aquifer, corner, layers } from '../../src/lessons/box-problems';
import { parseScenario } from '../../src/scenario/schema';
import { cornerControls, cornerSteps, figuresOf, onAcuteTriangle } from '../support/box-controls';
import { reportOf, roundsTo, slopeOf } from '../support/scenarios';
import type { Paper } from './experiment';

const exponents = new Map([
  [4 / 3, '4/3'],
  [2 / 3, '2/3'],
  [1 / 2, '1/2'],
]);
const FINEST = 197_633;

const known = new Map();
function uniformSteps(alpha) {
  if (!known.has(alpha)) known.set(alpha, cornerSteps(alpha, { marking: 'uniform', maxDofs: 12_545 }));
  return known.get(alpha);
}

const finestError = (alpha) => cornerControls.find((row) => row[0] === alpha && row[1] === FINEST)[2];
const orderOf = (steps, value) => Math.log2(value(steps.at(-2)) / value(steps.at(-1)));

async function nodeCounts() {
  const scenario = parseScenario(corner);
  const meshes = [firstMesh(scenario).mesh];
  while (meshes.length < 7) meshes.push(refine(scenario, meshes.at(-1), [...meshes.at(-1).regions.keys()]));
  const [paper, ours] = [[65, 225, 833, 3201, 12545, 49665, FINEST], meshes.map((mesh) => mesh.nVertices)];
  return [
    {
      quantity: 'levels 1 to 7',
      paper: paper.join(', '),
      ours: ours.join(', '),
      agrees: `${paper}` === `${ours}`,
    },
  ];
}

async function controls() {
  const comparisons = [];
  for (const [alpha, dofs, ...values] of cornerControls) {
    if (dofs === FINEST) continue;
    const steps = await uniformSteps(alpha);
    const figures = figuresOf(steps.find((step) => step.dofs === dofs));
    comparisons.push({
      quantity: `α = ${exponents.get(alpha)}, ${dofs} nodes`,
      paper: values.join(', '),
      ours: figures.map((figure) => figure.toPrecision(5)).join(', '),
      agrees: figures.every((figure, i) => roundsTo(figure, values[i], 5)),
    });
  }
  return comparisons;
}

async function uniformRates() {
  const comparisons = [];
  for (const [alpha, name] of exponents) {
    const steps = await uniformSteps(alpha);
    const orders = [0, 1, 2].map((i) => orderOf(steps, (step) => figuresOf(step)[i]));
    comparisons.push({
      quantity: `α = ${name}`,
      paper: alpha > 1 ? '1' : name,
      ours: orders.map((order) => order.toFixed(3)).join(', '),
      agrees: orders.every((order) => Math.abs(order - Math.min(alpha, 1)) < 0.03),
    });
  }
  return comparisons;
}

/** The nodes at which the true error falls to a target, on the log–log line between two steps. */
function nodesFor(steps, target) {
  const found = steps.findIndex(({ error }) => error <= target);
  if (found < 1) return NaN;
  const [a, b] = steps.slice(found - 1);
  return Math.round(a.dofs * (b.dofs / a.dofs) ** (Math.log(target / a.error) / Math.log(b.error / a.error)));
}

async function savings() {
  const comparisons = [];
  for (const [id, name, counts] of [
    ['box-averaging', 'η_Z', [169_618, 8365, 2508]],
    ['box-residual', 'η_E', [581_852, 10_097, 1986]],
  ]) {
    for (const [i, [alpha, exponent]] of [...exponents].entries()) {
      const uniform =
        alpha > 1 ? (await uniformSteps(alpha))[3] : { dofs: FINEST, error: finestError(alpha) };
      const steps = await cornerSteps(alpha, { maxDofs: alpha === 2 / 3 ? 14_000 : 6000 }, { id });
      const nodes = nodesFor(steps, uniform.error);
      const [saving, printed, slope] = [uniform.dofs / nodes, FINEST / counts[i], slopeOf(steps.slice(-3))];
      comparisons.push({
        quantity: `α = ${exponent}, by ${name}`,
        paper: `${printed.toPrecision(3)} (${counts[i]} nodes)`,
        ours: `${saving.toPrecision(3)} (${nodes} for ${uniform.dofs} nodes), slope ${slope.toFixed(2)}`,
        agrees: Math.abs(Math.log2(saving / printed)) <= 1 && Math.abs(slope + 0.5) < 0.1,
      });
    }
  }
  return comparisons;
}

async function finalCounts() {
  const comparisons = [];
  for (const [alpha, count] of [
    [2 / 3, 8365],
    [1 / 2, 2508],
  ]) {
    const tolerance = finestError(alpha) / (await uniformSteps(alpha)).at(-1).solutionNorm;
    const last = (await cornerSteps(alpha, { tolerance, maxDofs: 30_000 }, { id: 'box-averaging' })).at(-1);
    comparisons.push({
      quantity: `α = ${exponents.get(alpha)}`,
      paper: String(count),
      ours: String(last.dofs),
      agrees: last.estimate <= tolerance * last.solutionNorm && Math.abs(Math.log2(last.dofs / count)) <= 1,
    });
  }
  return comparisons;
}

async function convectedRates() {
  const comparisons = [];
  for (const [boxes, convection, id, order, isDirichlet] of [
    ['barycentric', 'centred', 'box-residual', 1],
    ['voronoi', 'centred', 'box-averaging', 1],
    ['barycentric', 'upwind', 'box-averaging', 1],
    ['voronoi', 'upwind', 'box-residual', 1],
    ['barycentric', 'centred', 'box-l2', 2, true],
    ['barycentric', 'centred', 'box-l2', 2],
  ]) {
    const input = onAcuteTriangle('sin(2 x) exp(y)', { boxes, convection }, { id }, 7);
    if (isDirichlet) input.model.boundary = {};
    const { steps } = await reportOf(input);
    const orders = ['error', 'estimate'].map((key) => orderOf(steps, (step) => step[key]));
    comparisons.push({
      quantity: `${boxes}, ${convection}, ${id}${isDirichlet ? ', Dirichlet sides only' : ''}`,
      paper: String(order),
      ours: orders.map((own) => own.toFixed(2)).join(', '),
      agrees: orders.every((own) => Math.abs(own - order) < 0.1),
    });
  }
  return comparisons;
}

async function applications() {
  const comparisons = [];
  for (const [quantity, problem] of Object.entries({ 'three layers': layers, aquifer })) {
    const { steps } = await reportOf({
      ...corner,
      sliders: {},
      ...problem,
      adapt: { ...corner.adapt, maxDofs: 6000 },
    });
    const slope = slopeOf(steps.slice(-3), (step) => step.estimate);
    const ours = `${slope.toFixed(2)}, at ${steps.at(-1).dofs} nodes`;
    comparisons.push({
      quantity,
      paper: 'no figure; −0.5 is optimal',
      ours,
      agrees: Math.abs(slope + 0.5) < 0.1,
    });
  }
  return comparisons;
}

export default {
  source: 'Carstensen, Lazarov and Tomov (2003)',
  experiments: [
    {
      title: 'Nodes of the uniform meshes',
      setting: 'The L-shape from a grid of spacing ¼, by red refinement. The paper misprints 225 as 255.',
      run: nodeCounts,
    },
    {
      title: 'Control values',
      setting:
        'u = r^α sin αθ. The paper has no tables, so ‖∇e‖, η_E and η_Z are held to the five digits of control values. Level 7 is left out, to save time.',
      run: controls,
    },
    {
      title: 'Uniform rates',
      setting: 'The orders in h of the error, η_E and η_Z between 3201 and 12545 nodes, to within 0.03.',
      run: uniformRates,
    },
    {
      title: 'What adaptivity saves',
      setting:
        'Uniform nodes over adaptive nodes at equal true error: that of level 7, or of level 4 for α = 4/3. Equidistribution without a tolerance. The saving must be within a factor of 2 of the paper’s, and the slope of the error within 0.1 of −½.',
      run: savings,
      remark:
        'The paper’s counts are those at which an estimate, scaled in a way that it does not state, met the tolerance. They are not at equal true error.',
    },
    {
      title: 'The paper’s own loop',
      setting:
        'Equidistribution of η_Z with the true error of level 7 for its tolerance. The last mesh must have the paper’s nodes to within a factor of 2.',
      run: finalCounts,
    },
    {
      title: 'Rates with convection',
      setting:
        'Not tested in the paper. A smooth solution on an acute triangle with a Dirichlet, an inflow and a Neumann side, a tensor K, and variable w and r. The orders of the error and the estimate at 2145 nodes, to within 0.1 of the expected one.',
      run: convectedRates,
      remark:
        'The L² indicator weighs ‖R − R̄‖² on a boundary edge by h. Where the diffusive flux varies along an inflow or Neumann side, that term is O(h^1.5), while the error stays O(h²).',
    },
    {
      title: 'The layers and the aquifer',
      setting:
        'Our stand-ins, upwind and adapted by η_Z. The slope of the estimate against the nodes, to within 0.1.',
      run: applications,
    },
  ],
} satisfies Paper;
