// The two benchmarks of Vohralík (2006) on acute meshes, and control values computed for them by an independent code.
import { adaptMesh } from '../../src/core/adapt/mesh-loop';
import { volumeFluxEstimator } from '../../src/core/estimators/volume-flux/bound';
import { PRINTED } from '../../src/core/estimators/volume-flux/variants';
import { rootOfSquares } from '../../src/core/fem/calculus';
import { ConvectionProblem } from '../../src/core/models/convection/problem';
import { convectedCells } from '../../src/core/schemes/fv-convection';
import { rectangle } from '../../src/lessons/shapes';
import { parseScenario } from '../../src/scenario/schema';
import { firstMesh, onSquare, roundsTo } from './scenarios';

const POINTS = [
  0, 0, 0.5, 0, 1, 0, 1, 0.5, 1, 1, 0.5, 1, 0, 1, 0, 0.5, 0.3, 0.3, 0.65, 0.35, 0.7, 0.7, 0.35, 0.65,
];
const CORNERS = [
  0, 1, 8, 1, 9, 8, 1, 2, 9, 2, 3, 9, 3, 10, 9, 3, 4, 10, 4, 5, 10, 5, 11, 10, 5, 6, 11, 6, 7, 11, 7, 8, 11,
  7, 0, 8, 8, 9, 11, 9, 10, 11,
];

/** 14 acute triangles in each of the unit squares with these lower left corners. */
export function acuteMesh(squares = [[0, 0]]) {
  const numbers = new Map();
  const triangles = squares.flatMap(([x, y]) =>
    Array.from({ length: 14 }, (_, t) =>
      CORNERS.slice(3 * t, 3 * t + 3).map((i) => {
        const key = String([x + POINTS[2 * i], y + POINTS[2 * i + 1]]);
        if (!numbers.has(key)) numbers.set(key, numbers.size);
        return numbers.get(key);
      }),
    ),
  );
  return { kind: 'given', vertices: [...numbers.keys()].map((key) => key.split(',').map(Number)), triangles };
}

const redSteps = (maxSteps) => ({
  scheme: { id: 'fv-cell', flux: 'two-point' },
  adapt: { marking: 'uniform', refinement: 'red-green-blue', maxSteps, maxDofs: 20000 },
});

/** §6.1: K is `contrast` in the first and third quadrants. The solution is Kellogg's, scaled as in the paper. */
export function checkerboard(contrast, steps) {
  const alpha = (4 / Math.PI) * Math.atan(contrast ** -0.5);
  const pieces = [[contrast ** -0.5, 1]];
  for (let i = 1; i < 4; i++) {
    // u and K ∂u/∂θ are continuous from one quadrant to the next.
    const [[a, b], sin, cos] = [
      pieces[i - 1],
      Math.sin((alpha * i * Math.PI) / 2),
      Math.cos((alpha * i * Math.PI) / 2),
    ];
    const [value, slope] = [a * sin + b * cos, (a * cos - b * sin) * contrast ** (i % 2 ? 1 : -1)];
    pieces.push([value * sin + slope * cos, value * cos - slope * sin]);
  }
  const [first, second, third, fourth] = pieces.map(
    ([a, b]) => `${a} sin(alpha theta) + (${b}) cos(alpha theta)`,
  );
  return {
    version: 1,
    parameters: { alpha },
    domain: {
      outer: rectangle(-1, -1, 1, 1),
      regions: [
        { name: 'first', polygon: rectangle(0, 0, 1, 1) },
        { name: 'third', polygon: rectangle(-1, -1, 0, 0) },
      ],
    },
    mesh: acuteMesh([
      [0, 0],
      [-1, 0],
      [-1, -1],
      [0, -1],
    ]),
    model: {
      id: 'convection',
      data: { K: 1, f: 0 },
      regions: { first: { K: contrast }, third: { K: contrast } },
      exact: `r^alpha (theta < pi/2 ? ${first} : theta < pi ? ${second} : theta < 3 pi/2 ? ${third} : ${fourth})`,
    },
    ...redSteps(steps),
  };
}

/** §6.2: a front along the flow. */
export const front = (K, steps) =>
  onSquare(
    {
      id: 'convection',
      data: { K, w: [0, 1], r: 1 },
      exact: `(1 - tanh((0.5 - x)/${{ 1: 0.5, 0.01: 0.05, 0.0001: 0.02 }[K]}))/2`,
      boundary: { top: { neumann: 0 } },
    },
    { mesh: acuteMesh(), ...redSteps(steps) },
  );

/** The scheme's solution on the first mesh. */
export function solved(input) {
  const scenario = parseScenario(input);
  return new ConvectionProblem(scenario, convectedCells, []).solve(firstMesh(scenario));
}

const controlNames = ['error', 'ζ₁', 'ζ₂', 'η', 'ι', 'υ', 'bound'];

/** By the number of triangles, in the order of `controlNames`, with the digits that are known. */
export const controlCases = {
  'contrast 5': {
    scenario: (steps) => checkerboard(5, steps),
    rows: { 56: '0.97807 1.4135 1.4135 0 0 0 2.827', 3584: '0.34043 0.49166 0.49166 0 0 0 0.98332' },
  },
  'contrast 100': {
    scenario: (steps) => checkerboard(100, steps),
    rows: { 56: '5.2533 12.646 12.646 0 0 0 25.291', 3584: '4.3521 11.261 11.261 0 0 0 22.522' },
  },
  'ε = 1': {
    scenario: (steps) => front(1, steps + 1),
    rows: {
      56: '0.052722 0.059637 0.06915 0.03377 0.01488 0.009841 0.17683',
      3584: '0.0066826 0.0073162 0.00747 0.0005417 0.0002897 0.001199 0.0164',
    },
  },
  'ε = 1e-2': {
    scenario: (steps) => front(0.01, steps + 1),
    rows: {
      224: '0.10332 0.08143 0.5242 0.4525 0.4197 0.01273 1.42',
      3584: '0.023925 0.025774 0.06586 0.03179 0.08289 0.002778 0.20266',
    },
  },
  'ε = 1e-4': {
    scenario: (steps) => front(0.0001, steps + 1),
    rows: { 3584: '0.057372 0.006557 0.8483 0.8464 1.249 0.003257 2.8067' },
  },
};

/** By the number of triangles, the values of `controlNames`. As in the paper, the bound has no Dirichlet term. */
export function theoremValues(input, variant = PRINTED) {
  const scenario = parseScenario(input);
  const problem = new ConvectionProblem(scenario, convectedCells, [volumeFluxEstimator(variant)]);
  return Object.fromEntries(
    [...adaptMesh(scenario, problem, { pictures: false })].map(({ step, terms }) => {
      const residuals = ['nonconformity', 'residual', 'upwinding', 'reaction'];
      const sum = terms.neumann.map((term, k) => residuals.reduce((total, id) => total + terms[id][k], term));
      const { potential } = step.components;
      const parts = residuals.map((id) => step.components[id]);
      return [step.elements, [step.error, potential, ...parts, potential + rootOfSquares(sum)]];
    }),
  );
}

/** Each control value of a case that the meshes of so many steps reach, beside ours. */
export function compareWithControls({ scenario, rows }, steps) {
  const values = theoremValues(scenario(steps));
  return Object.entries<string>(rows)
    .filter(([cells]) => values[cells])
    .flatMap(([cells, row]) =>
      row.split(' ').map((paper, i) => {
        const digits = paper.replace(/^[0.]*|\./g, '').length;
        const ours = values[cells][i];
        return {
          quantity: `${controlNames[i]}, ${cells} triangles`,
          paper,
          ours: ours.toPrecision(digits || 1),
          agrees: roundsTo(ours, Number(paper), digits),
        };
      }),
    );
}
