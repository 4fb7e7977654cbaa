import { valueAt } from '../core/fem/piecewise-polynomial';
import type { Step } from '../core/frame';
import type { Change, Claim, Lesson, Live, Run } from './lesson';
import { rectangle } from './shapes';
import { between, claim, effectivity, errorOf, formula, isBound, reading, text, up } from './writing';

const elements: Change = { scheme: { id: 'lagrange' } };
const volumes = (convection: string): Change => ({
  scheme: { id: 'fv-cell', flux: 'two-point', convection },
  estimator: { id: 'volume-flux' },
});
const oneMesh: Change = { adapt: { maxSteps: 1 } };
const gentle: Change = { ...oneMesh, parameters: { epsilon: 0.1 } };

/** The largest value in the picture of the solution, which is at most linear on each triangle. */
function peak(run: Run): number {
  const { fields, mesh } = run.frame(-1);
  const at = (triangle: number, xi: number, eta: number): number =>
    valueAt(fields.solution, triangle, xi, eta);
  return mesh.regions.reduce(
    (most, _, k) => Math.max(most, at(k, 0, 0), at(k, 1, 0), at(k, 0, 1)),
    -Infinity,
  );
}

const peakOf =
  (change: Change): Live<number> =>
  (run) =>
    peak(run.with(change));
const overshoots =
  (centred: boolean, upwind: boolean): Claim =>
  (run) =>
    peak(run.with(volumes('centred'))) > 1 === centred && peak(run.with(volumes('upwind'))) > 1 === upwind;

const upwindingTerm = (step: Step): number => step.components.upwinding;
const saving: Live<number> = (run, before) => upwindingTerm(before.last) / upwindingTerm(run.last);
const loosening: Live<number> = (run) => effectivity(run.last) / effectivity(run.first);

export const upwinding: Lesson = {
  scenario: {
    version: 1,
    title: 'Look upwind',
    parameters: { epsilon: 0.015 },
    sliders: { epsilon: { min: 0.001, max: 1, scale: 'log' } },
    domain: { outer: rectangle(0, 0, 1, 1) },
    mesh: { kind: 'delaunay', size: 0.15 },
    model: {
      id: 'convection',
      data: { K: 'epsilon', w: ['1', '0'] },
      exact: '(x - (exp((x - 1)/epsilon) - exp(-1/epsilon))/(1 - exp(-1/epsilon))) sin(pi y)',
      boundary: { default: { dirichlet: '0' } },
    },
    scheme: { id: 'fv-cell', flux: 'two-point' },
    adapt: { refinement: 'delaunay', maxSteps: 30, maxDofs: 700 },
  },
  sources: [
    {
      authors: 'Vohralík',
      year: 2006,
      title:
        'Residual flux-based a posteriori error estimates for finite volume discretizations of inhomogeneous, anisotropic, and convection-dominated problems',
    },
  ],
  cover: { step: 5, field: 'solution' },
  pages: [
    {
      title: 'A wall in the wind',
      change: { ...elements, ...gentle },
      view: { field: 'solution', surface: true },
      sliders: ['epsilon'],
      text: [
        text`A wind $w=(1,0)$ blows from left to right, and picks up a substance on its way. The substance also spreads, with the diffusivity $\epsilon$:`,
        formula`-\epsilon\Delta u+w\cdot\nabla u=f`,
        text`The true $u$ climbs along the wind, and never reaches 1. At the right wall it must be 0 again, so it drops in a *layer* of width about $\epsilon$.`,
        reading(({ scenario }) => scenario.scheme.id === 'lagrange')`Continuous elements now reach ${peak}.`,
      ],
      question: text`What do they make of $\epsilon=0.015$, a layer far thinner than a triangle?`,
      answers: [
        ['They round it off, and stay below 1', (run) => peak(run) <= 1],
        ['They overshoot, and zigzag', (run) => peak(run) > 1],
      ],
      trial: { label: 'Make the layer thin', change: { parameters: { epsilon: 0.015 } } },
      explanation: [
        text`The *Péclet number* $|w|h/(2\epsilon)$ compares wind and diffusion across one triangle. Above 1, the wall can hardly be felt upwind. But the elements look both ways alike, and pass its value back as a zigzag.`,
        claim(
          ({ last }) => isBound(last) && effectivity(last) >= 1,
        )`The bound holds all the same: the error is ${(run) => errorOf(run.last)}, and at most ${(run) => up(run.last.estimate)} was promised.`,
      ],
    },
    {
      title: 'Which value crosses the edge?',
      change: { ...elements, ...oneMesh },
      view: { field: 'solution', surface: true },
      text: [
        text`The picture still shows the elements. Finite volumes keep one value on each triangle, and balance what crosses its edges. Through an edge $e$ the wind carries`,
        formula`W_e=u_e\int_e w\cdot n`,
        text`But the edge has a value on either side. The *centred* flux takes a mean of the two for $u_e$. The *upwind* flux takes the one that the wind comes from.`,
      ],
      question: 'Which of the two stays below 1, as the true solution does?',
      answers: [
        ['Both: finite volumes conserve', overshoots(false, false)],
        ['Only the centred flux', overshoots(false, true)],
        ['Only the upwind flux', overshoots(true, false)],
      ],
      trial: { label: 'Put them beside the elements', compare: [volumes('centred'), volumes('upwind')] },
      explanation: [
        claim(
          overshoots(true, false),
        )`The elements (A) reach ${peak}, the centred volumes (B) ${peakOf(volumes('centred'))}, and the upwind ones (C) ${peakOf(volumes('upwind'))}.`,
        text`Conservation alone does not help. With the upwind flux, each value is an average of its neighbours with positive weights, plus what the source adds. So no peak can come from nothing.`,
      ],
    },
    {
      title: 'The price of upwinding',
      change: { ...volumes('upwind'), ...gentle },
      view: { field: 'solution', beside: 'potential', surface: true },
      sliders: ['epsilon'],
      text: [
        text`To bound the error, we fit a quadratic to the value and the fluxes of each triangle, and average these to a continuous potential $s_h$. The *upwinding* part of the bound compares each $W_e$ with what $s_h$ would carry:`,
        formula`W_e-\int_e s_h\,w\cdot n`,
        reading(
          ({ last }) => upwindingTerm(last) >= 0,
        )`It is now ${(run) => upwindingTerm(run.last)}, in a bound of ${(run) => up(run.last.estimate)}.`,
        text`With $\epsilon=0.1$ there is no zigzag to cure. The *weighted* flux is centred where the Péclet number allows it, and leans upwind only as far as it must.`,
      ],
      question: 'What does the weighted flux do to the upwinding part?',
      answers: [
        ['Hardly anything', (run, before) => saving(run, before) < 1.5],
        [
          'It cuts it to a fraction',
          (run, before) => saving(run, before) >= 1.5 && upwindingTerm(run.last) > 1e-10,
        ],
        ['It makes it zero', ({ last }) => upwindingTerm(last) <= 1e-10],
      ],
      trial: { label: 'Use the weighted flux', change: volumes('weighted') },
      explanation: [
        claim(
          (run, before) => saving(run, before) > 3 && run.last.estimate < before.last.estimate,
        )`The part is ${saving} times smaller, and the bound falls from ${(_, before) => up(before.last.estimate)} to ${(run) => up(run.last.estimate)}.`,
        text`The upwind value stands half a cell away from the edge. That smears the solution like an extra diffusivity of about $|w|h/2$.`,
      ],
    },
    {
      title: 'Resolve the layer',
      change: oneMesh,
      view: { field: 'indicators', beside: 'error' },
      text: [
        text`Back to $\epsilon=0.015$, with the weighted flux. The first picture shows the indicators, and the second the true error.`,
        claim(
          ({ first }) => isBound(first) && effectivity(first) > 2,
        )`The bound is guaranteed, but on the first mesh it is ${(run) => effectivity(run.first)} times the error. Its parts grow with the Péclet number.`,
      ],
      question: 'What happens to the ratio of bound to error when the indicators steer the refinement?',
      answers: [
        ['It grows', (run, before) => loosening(run, before) > 1.25],
        ['It stays about the same', (run, before) => between(loosening(run, before), 0.75, 1.25)],
        ['It falls', (run, before) => loosening(run, before) < 0.75],
      ],
      trial: { label: 'Refine adaptively', change: { adapt: { maxSteps: 30 } } },
      explanation: [
        claim(
          (run) => run.steps.every(isBound) && errorOf(run.last) < errorOf(run.first),
        )`With ${(run) => run.last.elements} triangles the ratio is ${(run) => effectivity(run.last)}. It was ${(run) => effectivity(run.first)} on the first mesh. Smaller triangles have brought the Péclet number down.`,
        'The bound holds on every mesh, but it is sharp only where diffusion matters across a triangle. So it also asks for some triangles away from the layer.',
      ],
    },
  ],
};
