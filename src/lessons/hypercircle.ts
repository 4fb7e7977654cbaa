import { dimension } from '../core/fem/dubiner';
import { fluxError } from '../core/inspect/flux-error';
import { balances, isEquilibrated, largestJump, ROUND_OFF } from './fluxes';
import type { Lesson, Run } from './lesson';
import { polygon } from './shapes';
import { pragerSynge } from './sources';
import { claim, effectivity, errorOf, formula, isBound, near, text, up } from './writing';

/** ‖σ − σ_h‖. */
function fluxMiss(run: Run): number {
  const { mesh, fields } = run.frame(-1);
  return fluxError(run.scenario, mesh, fields.flux);
}

/** The distance of σ from the mean of the two computed fluxes. */
function centreMiss(run: Run): number {
  const { mesh, fields } = run.frame(-1);
  const { flux, 'raw-flux': raw } = fields;
  const [n, m] = [dimension(flux.degree), dimension(raw.degree)];
  const coefficients = flux.coefficients.map(
    (value, i) => (value + (i % n < m ? raw.coefficients[Math.floor(i / n) * m + (i % n)] : 0)) / 2,
  );
  return fluxError(run.scenario, mesh, { ...flux, coefficients });
}

const bubble = 'y (sqrt(3) x - y) (sqrt(3) (1 - x) - y)';

export const hypercircle: Lesson = {
  // A constant source, zero boundary values and a known solution: here the identity is exact.
  scenario: {
    version: 1,
    title: 'The hypercircle',
    domain: { outer: polygon(0, 0, 1, 0, 0.5, Math.sqrt(3) / 2) },
    mesh: { kind: 'delaunay', size: 0.22 },
    model: {
      id: 'diffusion',
      data: { f: '1' },
      boundary: { default: { dirichlet: '0' } },
      exact: `${bubble} / sqrt(12)`,
    },
    adapt: { maxSteps: 1 },
  },
  sources: [pragerSynge],
  cover: { step: 1, field: 'flux' },
  pages: [
    {
      title: 'The computed heat flow leaks',
      view: { surface: true },
      text: [
        text`Heat flows downhill, from hot to cold. The vector $\sigma=-\nabla u$ that says how much, and in which direction, is the *flux*. Written with it, $-\Delta u=f$ is book-keeping: what leaves any piece $K$ of the plate is what the source makes in it.`,
        formula`\int_{\partial K}\sigma\cdot n=\int_K f`,
        text`Here $n$ is the outward normal. This lesson’s plate is heated evenly, $f=1$, and its rim is held at $u=0$. The computed $u_h$ is flat on each triangle. (In $K\nabla u_h$, as the panels write it, $K$ is the conductivity. Here that is 1.)`,
      ],
      question: text`By the *raw flux* $-\nabla u_h$, how much more heat leaves a triangle than enters it?`,
      answers: [
        ['Exactly what its source makes', (run) => balances(run.frame(1), 'raw-flux', 1)],
        ['None at all', (run) => balances(run.frame(1), 'raw-flux', 0)],
        [
          'It differs from triangle to triangle',
          (run) => ![0, 1].some((f) => balances(run.frame(1), 'raw-flux', f)),
        ],
      ],
      trial: { label: 'Show the raw flux', view: { field: 'raw-flux', surface: false } },
      explanation: [
        'A flat piece has a constant gradient, so whatever flows in on one side flows out on the others.',
        claim(
          (run) => largestJump(run.frame(1), 'raw-flux') > 0.01,
        )`The heat turns up on the edges instead. There the flow out of one triangle differs from the flow into the next, by up to ${(run) => largestJump(run.frame(1), 'raw-flux')} per unit length. These *jumps* are a trace of the error that we can see without knowing $u$.`,
      ],
    },
    {
      title: 'A flux that keeps the books',
      view: { field: 'raw-flux' },
      text: [
        text`Call a vector field $\sigma_h$ *equilibrated* if it obeys two rules. What leaves one triangle through an edge enters the next. And inside each triangle it carries off just what the source makes:`,
        formula`\sigma_h\cdot n\ \text{ does not jump},\qquad\nabla\cdot\sigma_h=f`,
        text`The exact flux obeys both, and the raw flux neither. The app repairs the raw flux until it does; the next lesson shows how.`,
      ],
      question: 'The repaired flux obeys both rules exactly. Is it then the exact flux?',
      answers: [
        ['Yes: the rules are the equation', (run) => fluxMiss(run) < ROUND_OFF],
        ['No: other fields obey them too', (run) => isEquilibrated(run.frame(1), 1) && fluxMiss(run) > 1e-4],
      ],
      trial: { label: 'Show the repaired flux', view: { beside: 'flux' } },
      explanation: [
        claim((run) =>
          isEquilibrated(run.frame(1), 1),
        )`It has no jumps, and every triangle balances. Still it misses the exact flux by $\|\sigma-\sigma_h\|$ = ${fluxMiss}.`,
        text`Add any closed whirl of heat, and both rules still hold. The exact flux has a third property: it is a gradient. So we hold two half-truths. The raw flux is a gradient but does not balance, and $\sigma_h$ balances but is no gradient.`,
      ],
    },
    {
      title: 'A right angle',
      view: { field: 'raw-flux', beside: 'flux' },
      text: [
        text`Picture each whole field as one point, with $\|\cdot\|$ as the distance. The raw flux, the repaired flux and the exact flux make a triangle. One side is the error $\nabla v$, with $v=u-u_h$. The second is $\sigma-\sigma_h$. The third joins the two fields that we have, and its length is $\eta=\|\nabla u_h+\sigma_h\|$.`,
        text`Take the dot product of the first two, and integrate by parts. As $v$ is zero on the rim, and both fluxes have the divergence $f$,`,
        formula`\int(\sigma-\sigma_h)\cdot\nabla v=-\int(f-f)\,v=0.`,
      ],
      question: text`What does that say about the side $\eta$, which we can compute?`,
      answers: [
        ['It is shorter than the error', (run) => effectivity(run.last) < 1 - ROUND_OFF],
        ['It equals the error', (run) => near(effectivity(run.last), 1, ROUND_OFF)],
        [
          'It is the longest of the three',
          (run) => run.last.estimate > Math.max(errorOf(run.last), fluxMiss(run)) + ROUND_OFF,
        ],
      ],
      trial: { label: 'Draw the triangle', view: { circle: true, beside: null, field: 'flux' } },
      explanation: [
        text`The two unknown sides are at a right angle, and $\eta$ is the hypotenuse. Pythagoras gives the identity of Prager and Synge:`,
        formula`\|\nabla(u-u_h)\|^2+\|\sigma-\sigma_h\|^2=\eta^2`,
        claim((run) =>
          near(Math.hypot(errorOf(run.last), fluxMiss(run)), run.last.estimate, ROUND_OFF),
        )`Here the sides are ${(run) => errorOf(run.last)}, ${fluxMiss} and ${(run) => run.last.estimate}.`,
        text`So the error is at most $\eta$, for any equilibrated flux. The better the flux, the tighter the bound.`,
      ],
    },
    {
      title: 'Why a circle',
      view: { field: 'flux', circle: true },
      text: [
        text`Thales knew that all right angles over one segment lie on a circle, which has that segment as its diameter. So the exact flux lies on a circle that we know completely. In a space of functions it is called a *hypercircle*. Its centre is the mean of our two fluxes:`,
        formula`c=\tfrac12(\sigma_h-\nabla u_h)`,
      ],
      question: text`Take any mesh. How far is $c$ from the exact flux?`,
      answers: [
        [text`Less than $\eta/2$`, (run) => centreMiss(run) < 0.499 * run.last.estimate],
        [text`Exactly $\eta/2$`, (run) => near(centreMiss(run), run.last.estimate / 2, ROUND_OFF)],
        [text`Somewhere between $\eta/2$ and $\eta$`, (run) => centreMiss(run) > 0.501 * run.last.estimate],
      ],
      trial: { label: 'Measure it on a finer mesh', change: { mesh: { kind: 'delaunay', size: 0.08 } } },
      explanation: [
        claim((run, before) =>
          [run, before].every((each) => near(centreMiss(each), each.last.estimate / 2, ROUND_OFF)),
        )`On this mesh $\eta$ is ${(run) => run.last.estimate} and the distance ${centreMiss}. On the coarse one they were ${(_, before) => before.last.estimate} and ${(_, before) => centreMiss(before)}.`,
        text`That distance is the radius. We know the error of $c$ exactly, without knowing the solution.`,
      ],
    },
    {
      title: 'A source too fine for the mesh',
      change: { model: { data: {}, exact: `${bubble} sin(30 x)` } },
      view: { field: 'solution' },
      text: [
        text`Our $\sigma_h$ is a polynomial on each triangle, so its divergence cannot match a source that wiggles. It still gets each triangle’s total right. What it misses is charged as a second term, with $h_K$ the triangle’s diameter:`,
        formula`\eta_K=\underbrace{\|\nabla u_h+\sigma_h\|_K}_{\text{flux repair}}+\underbrace{\tfrac{h_K}{\pi}\|f-\nabla\cdot\sigma_h\|_K}_{\text{source detail}}`,
        claim(
          ({ last }) => last.components.flux < errorOf(last) && isBound(last),
        )`This source has several waves across the plate. The flux repair alone, ${(run) => run.last.components.flux}, is below the error of ${(run) => errorOf(run.last)}. With the source detail the bound is ${(run) => up(run.last.estimate)}.`,
      ],
      question: 'Which term will be the larger after three refinements of the whole mesh?',
      answers: [
        ['The flux repair', ({ last }) => last.components.flux > last.components.oscillation],
        ['The source detail', ({ last }) => last.components.flux <= last.components.oscillation],
      ],
      trial: { label: 'Refine three times', change: { adapt: { marking: 'uniform', maxSteps: 4 } } },
      explanation: [
        claim(
          ({ last }) => last.components.oscillation < last.components.flux / 5,
        )`The flux repair is ${(run) => run.last.components.flux}, and the source detail only ${(run) => run.last.components.oscillation}.`,
        'Once the mesh can follow a smooth source, the second term falls much faster than the first. It is there to keep the guarantee on coarse meshes.',
      ],
    },
  ],
};
