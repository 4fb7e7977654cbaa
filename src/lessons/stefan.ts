import type { Lesson, Live, Run } from './lesson';
import { polygon, rectangle } from './shapes';
import { between, claim, formula, isBound, reading, text, up } from './writing';

const iceberg = polygon(0.4, 0, 2.6, 0, 3, 0.7, 2.6, 2.1, 2.1, 1.2, 1.3, 1.9, 0, 1.1);
const shaft = rectangle(1.25, 0.7, 1.55, 1);
const shorter = { adapt: { maxDofs: 180 }, time: { end: 0.07 } };

const ice = ({ last }: Run): number => last.readings!.ice;
const iceLost: Live<number> = (run, before) => 1 - ice(run) / ice(before);
const iterations = ({ steps }: Run): number => steps.reduce((sum, step) => sum + step.iterations!, 0);
const effort: Live<number> = (run, before) => iterations(run) / iterations(before);
const growth: Live<number> = (run, before) => run.last.estimate / before.last.estimate;
const largestPart = ({ last: { components } }: Run): string =>
  Object.keys(components).reduce((a, b) => (components[b] > components[a] ? b : a));
const leastEpsilon = ({ steps }: Run): number => Math.min(...steps.map((step) => step.readings!.epsilon));
const regularizationShare = ({ last: { components } }: Run): number =>
  components.regularization / (components.space + components.time);

export const meltAShape: Lesson = {
  scenario: {
    version: 1,
    title: 'Melt a shape',
    domain: { outer: iceberg },
    mesh: { kind: 'delaunay', size: 0.4 },
    model: { id: 'stefan', data: { initial: '-0.2' }, boundary: { default: { dirichlet: '0.5' } } },
    adapt: { maxDofs: 480, maxSteps: 2, theta: 0.6 },
    time: { end: 0.17, step: 0.01, shortest: 0.01, longest: 0.02, levels: 4, coarsening: 0.7 },
  },
  sources: [
    {
      authors: 'Di Pietro, Vohralík and Yousef',
      year: 2015,
      title:
        'Adaptive regularization, linearization, and discretization and a posteriori error control for the two-phase Stefan problem',
    },
  ],
  cover: { step: 6, field: 'solution' },
  pages: [
    {
      title: 'The drawing is ice',
      view: { field: 'solution', plot: 'reading-ice.unknowns' },
      text: [
        text`The shape starts as ice, and its rim is kept warm. The unknown is the stored heat, the *enthalpy* $u$. While ice melts it takes up heat and gets no warmer, so the temperature $\beta(u)$ is flat from $u=0$ to $u=1$:`,
        formula`\partial_t u=\Delta\beta(u).`,
        'Nothing tracks the *front* between ice and water. It is simply where the enthalpy jumps.',
      ],
      question:
        'We drill a small shaft through the middle, and keep its rim warm too. How much less ice is left at the end?',
      answers: [
        ['Hardly less: the shaft is small', (run, before) => iceLost(run, before) < 0.15],
        ['About a third less', (run, before) => between(iceLost(run, before), 0.15, 0.45)],
        ['Half of it is gone, or more', (run, before) => iceLost(run, before) > 0.45],
      ],
      trial: { label: 'Drill the shaft', change: { domain: { holes: [shaft] } } },
      explanation: [
        claim(
          (run, before) => ice(run) < ice(before),
        )`The area of ice at the end falls from ${(_, before) => ice(before)} to ${ice}. A front moves in from every warm edge by a distance like $\sqrt t$, and the shaft starts a new one where the ice would have lasted longest.`,
        '*Now draw.* Drag a corner, or choose the polygon tool above the picture and draw an outline or a hole of your own. Whatever you draw is ice. Click an edge to insulate it.',
      ],
    },
    {
      title: 'When to stop Newton',
      change: shorter,
      view: { field: 'temperature', plot: 'iterations.parts' },
      text: [
        'Each step is a nonlinear system. A flux that balances the heat can be built from every Newton iterate, so every iterate has an estimate, with one part for each source of error:',
        formula`\tilde\eta\le\eta_{\rm sp}+\eta_{\rm tm}+\eta_{\rm reg}+\eta_{\rm lin}.`,
        text`They stand for the mesh, the time step, the smoothing of $\beta$, or *regularization*, and the unfinished iteration. Newton’s method stops once $\eta_{\rm lin}$ is a tenth of the rest.`,
      ],
      question: text`We make it go on to $\eta_{\rm lin}\le10^{-7}$. What happens to the estimate?`,
      answers: [
        ['It falls by more than half', (run, before) => growth(run, before) < 0.5],
        ['It falls by about a quarter', (run, before) => between(growth(run, before), 0.5, 0.9)],
        ['It stays within a tenth of what it was', (run, before) => Math.abs(growth(run, before) - 1) < 0.1],
      ],
      trial: { label: 'Iterate to the end', change: { nonlinear: { stopping: 'classical' } } },
      explanation: [
        claim(
          (run, before) => effort(run, before) > 1.5,
        )`It takes ${iterations} iterations in place of ${(_, before) => iterations(before)}, and the estimate goes from ${(_, before) => up(before.last.estimate)} to ${(run) => up(run.last.estimate)}.`,
        'The extra iterations solve the discrete equations more exactly than those describe the ice.',
      ],
    },
    {
      title: 'Rounding the corners',
      view: { field: 'temperature', plot: 'parts.reading-epsilon' },
      change: { ...shorter, model: { options: { epsilon: 0.25, regularization: 'fixed' } } },
      text: [
        text`Newton’s method dislikes the corners of $\beta$. So it is given a smooth $\beta_\varepsilon$, whose flat part has the slope $\varepsilon$. That is easier to solve, but it is another material, which warms as it melts.`,
        text`At first $\varepsilon$ is held at $1/4$. The adaptive rule halves it until`,
        formula`\eta_{\rm reg}\le\tfrac1{10}(\eta_{\rm sp}+\eta_{\rm tm}).`,
      ],
      question: text`How small will the rule make $\varepsilon$?`,
      answers: [
        [text`It leaves it at $1/4$`, (run) => leastEpsilon(run) >= 0.25],
        ['A few hundredths', (run) => between(leastEpsilon(run), 0.005, 0.1)],
        ['A thousandth, or less', (run) => leastEpsilon(run) < 0.002],
      ],
      trial: { label: 'Let ε adapt', change: { model: { options: { regularization: 'adaptive' } } } },
      explanation: [
        claim(
          (run, before) => regularizationShare(run) < regularizationShare(before),
        )`It goes down to ${leastEpsilon}. That takes $\eta_{\rm reg}$ from ${(_, before) => 100 * regularizationShare(before)} % of the errors in space and time to ${(run) => 100 * regularizationShare(run)} %.`,
        text`A smaller $\varepsilon$ would be wasted on this mesh.`,
      ],
    },
    {
      title: 'What is bounded',
      change: shorter,
      view: { field: 'solution' },
      text: [
        text`The estimate bounds a *residual*, which is by how much the computed solution fails the equation. It is not the distance to the true solution.`,
        text`So far the temperature in that equation was linear on each triangle. But $\beta(u_h)$ itself has kinks inside the triangles that the front cuts. The residual with it needs a fifth part, the *quadrature* part $\eta_{\rm qd}$, for the difference.`,
      ],
      question: 'Only a thin band of triangles is cut. Which part will be the largest?',
      answers: [
        [text`Space, $\eta_{\rm sp}$`, (run) => largestPart(run) === 'space'],
        [text`Time, $\eta_{\rm tm}$`, (run) => largestPart(run) === 'time'],
        [text`The new one, $\eta_{\rm qd}$`, (run) => largestPart(run) === 'quadrature'],
      ],
      trial: { label: 'Use β(u) itself', change: { estimator: { id: 'residual' } } },
      explanation: [
        reading(
          ({ last }) => isBound(last) && 'quadrature' in last.components,
        )`This residual is at most ${(run) => up(run.last.estimate)}, and $\eta_{\rm qd}$ is ${(run) => run.last.components.quadrature}.`,
        text`At the front $u_h$ has a slope like $1/h$, and so has $\beta(u_h)$, on a strip as thin as $h^2$. Square the slope and multiply: $h$ drops out. No mesh makes this part small, and so it is kept out of the rules that steer the run.`,
      ],
    },
  ],
};
