import { rootOfSquares } from '../../src/core/fem/calculus';
import { SolverMemory } from '../../src/core/linalg/solver-memory';
import { plant } from '../../src/core/mesh/forest';
import { bounds, infeasibility, partsOf } from '../../src/core/models/membranes/bounds';
import { levelOf } from '../../src/core/models/membranes/level';
import { solveContact } from '../../src/core/models/membranes/newton';
import { Setting } from '../../src/core/models/membranes/slab';
import { guessFrom } from '../../src/core/models/membranes/start';
import { stateOf } from '../../src/core/models/membranes/system';
import { measure } from '../../src/core/models/membranes/terms';
import { energyErrors } from '../../src/core/models/membranes/truth';
import { parseScenario } from '../../src/scenario/schema';
import { atRest, firstTest, secondTest, zipper } from '../support/membrane-cases';
import { firstMesh, onSquare, reportOf, slopeOf } from '../support/scenarios';
import type { Paper } from './experiment';

const FUNCTIONS = ['min', 'fischer-burmeister'];
const NAMES = { min: 'min', 'fischer-burmeister': 'Fischer–Burmeister' };
const firstContact = ({ steps }) => steps.findIndex(({ readings }) => readings.contact > 0) + 1;

async function everyIterate() {
  return [1, 2].flatMap((degree) => {
    const scenarios = FUNCTIONS.map((complementarity) =>
      parseScenario(
        atRest(0.2 * degree, {
          scheme: { degree, complementarity, linear: 'gmres', batch: 1, algebraicShare: 1e-5 },
          nonlinear: { share: 1e-5 },
        }),
      ),
    );
    const mesh = plant(firstMesh(scenarios[0]));
    const slab = new Setting(scenarios[0], mesh).slab(mesh);
    const none = new Float64Array(mesh.nTriangles);
    return scenarios.map((scenario) => {
      const ratios = [];
      let infeasible = 0;
      // The adaptive rule looks at each iterate, of which a run reports only some.
      function judge(unknowns) {
        const level = levelOf(mesh, slab.system.nodes, stateOf(slab.system, unknowns));
        const { terms } = measure(slab, level, false);
        const estimate = rootOfSquares(bounds['any-iterate'](terms, none, none));
        ratios.push(estimate / rootOfSquares(energyErrors(slab, level)));
        if (infeasibility(terms) > 1e-3 * estimate) infeasible++;
        const parts = Object.entries(partsOf(terms)).map(([id, shares]) => [id, rootOfSquares(shares)]);
        return { parts: Object.fromEntries(parts) };
      }
      solveContact(scenario, slab.system, guessFrom(null, slab.system), judge, new SolverMemory());
      return {
        quantity: `${NAMES[scenario.scheme.complementarity]}, p = ${degree}: estimate / error`,
        paper: '≥ 1',
        ours: `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)} at ${ratios.length} iterates, ${infeasible} of them infeasible`,
        agrees: Math.min(...ratios) >= 1 && infeasible > 0,
      };
    });
  });
}

async function refinement() {
  const comparisons = [];
  for (const [degree, rate] of [
    [1, -0.5],
    [2, -1],
  ]) {
    const { steps } = await reportOf(atRest(0.25, { scheme: { degree }, adapt: { maxDofs: 4000 * degree } }));
    const { estimate, error, dofs } = steps.at(-1);
    const slope = slopeOf(steps.slice(-4));
    comparisons.push({
      quantity: `p = ${degree}: slope of the error`,
      paper: `${rate} (best possible)`,
      ours: `${slope.toFixed(2)}; estimate / error ${(estimate / error).toFixed(2)} at ${dofs} unknowns`,
      agrees: slope <= 0.85 * rate && steps.every((step) => step.estimate >= step.error),
    });
  }
  return comparisons;
}

async function movingEdge() {
  const rest = { time: { end: 0.2, step: 0.05 }, adapt: { marking: 'none' } };
  const comparisons = [];
  for (const degree of [1, 2]) {
    const { steps, standing } = await reportOf(
      onSquare(zipper('0.3 + t'), { ...rest, scheme: { degree } }, 8),
    );
    const ratios = steps.flatMap(({ iterates }) => iterates.map(({ estimate, error }) => estimate / error));
    comparisons.push({
      quantity: `p = ${degree}: estimate / error`,
      paper: '≥ 1',
      ours: `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`,
      agrees: standing === 'guaranteed' && Math.min(...ratios) >= 1,
    });
  }
  return comparisons;
}

async function contact() {
  const second = await reportOf(secondTest(0.06, 13, { nonlinear: { stopping: 'classical' } }));
  const first = await reportOf(firstTest(0.14, { nonlinear: { stopping: 'classical' }, probes: [[0, 0]] }));
  const [height] = first.steps.at(-1).probes;
  return [
    {
      quantity: 'Test 2, first step with contact',
      paper: '11',
      ours: `${firstContact(second)} on ${second.steps[0].elements} triangles`,
      agrees: Math.abs(firstContact(second) - 11) <= 1,
    },
    {
      quantity: 'Test 1, first step with contact',
      paper: 'about 170; 174 (control value)',
      ours: `${firstContact(first)} on ${first.steps[0].elements} triangles`,
      agrees: Math.abs(firstContact(first) / 174 - 1) <= 0.03,
    },
    {
      quantity: 'Test 1, u₁(0) at t = 0.3',
      paper: '−0.0373 (control value)',
      ours: height.toFixed(4),
      agrees: Math.abs(height / -0.0373 - 1) <= 0.03,
    },
  ];
}

async function savings() {
  const comparisons = [];
  for (const [complementarity, degree, printed] of [
    ['min', 1, 'about 19000 → 7000'],
    ['fischer-burmeister', 1, 'about 27000 → 7000'],
    ['min', 2, '27085 → 8760'],
  ]) {
    const scheme = { degree, complementarity, linear: 'gmres', algebraicShare: 1e-3, batch: 2 };
    const totals = [];
    for (const stopping of ['classical', 'adaptive']) {
      const { steps } = await reportOf(
        secondTest(0.12 * degree, 70, { scheme, nonlinear: { stopping, share: 1e-3 } }),
      );
      const sum = (of) => steps.reduce((total, step) => total + of(step), 0);
      totals.push({
        gmres: sum((step) => step.iterations),
        newton: sum((step) => step.readings.newton),
        ...steps.at(-1),
      });
    }
    const [late, early] = totals;
    comparisons.push({
      quantity: `${NAMES[complementarity]}, p = ${degree}: GMRES iterations`,
      paper: printed,
      ours: `${late.gmres} → ${early.gmres}; Newton steps ${late.newton} → ${early.newton}; estimate × ${(early.estimate / late.estimate).toFixed(4)}`,
      agrees: early.gmres <= late.gmres / 2,
    });
  }
  return comparisons;
}

export default {
  source: 'Dabaghi, Martin and Vohralík (2020)',
  experiments: [
    {
      title: 'The bound at every iterate',
      setting:
        'The steady state of Test 1, which is known exactly, from flat membranes. Each GMRES iterate of each Newton step is estimated, until the algebraic and linearization parts are 10⁻⁵ of the discretization part. The paper reports no true errors.',
      run: everyIterate,
    },
    {
      title: 'Refinement at rest',
      setting:
        'The same solution with Dörfler marking. The last four meshes must reach 85 % of the best slope.',
      run: refinement,
    },
    {
      title: 'A contact zone that grows',
      setting:
        'A manufactured solution on the unit square, with unequal tensions, at each Newton iterate of four steps.',
      run: movingEdge,
    },
    {
      title: 'First contact',
      setting:
        'Steps of 0.001 on the unit disk. Test 2 must be within one step, and Test 1 within 3 % of a radial computation.',
      run: contact,
    },
    {
      title: 'Adaptive stopping',
      setting:
        'Test 2 with both shares 10⁻³, classical → adaptive. It must save half of the GMRES iterations. We run the first 70 steps, which hold both onsets of contact, on about 800 triangles for p = 1; the paper runs 300 on 21,000.',
      run: savings,
      remark:
        'The paper also saves a third to a half of the Newton steps. We do not: on this small mesh the classical rule needs few, and our linearization part also counts force on nodes that are apart, whose root an inexact solve leaves large.',
    },
  ],
} satisfies Paper;
