import { valueAt } from '../core/fem/piecewise-polynomial';
import type { Iterate } from '../core/frame';
import { AffineMap } from '../core/mesh/affine-map';
import { locate } from '../core/mesh/locate';
import type { Point } from '../core/scenario';
import type { Change, Lesson, Live, Run } from './lesson';
import { between, claim, formula, near, reading, text, up } from './writing';

const disk = Array.from({ length: 32 }, (_, k): Point => {
  const [x, y] = [Math.cos, Math.sin].map((wave) => Number(wave((k * Math.PI) / 16).toFixed(4)));
  return [x, y];
});

/** A pair of surfaces that touch on x² + y² ≤ 1/2. The loads and the rim follow from it. */
const known = (force: number): Change => ({
  time: null,
  mesh: { kind: 'delaunay', size: 0.3 },
  model: {
    data: {},
    exact: 'r^2 / 10',
    options: { exactGap: 'r^2 < 1/2 ? 0 : (r^2 - 1/2)^2 / 2', exactForce: `r^2 < 1/2 ? ${force} : 0` },
  },
});

function inTheMiddle(run: Run, measure: 'force' | 'size'): number {
  const { mesh, fields } = run.frame(-1);
  const place = locate(mesh, 0.01, 0.02);
  if (!place) return NaN;
  const { triangle, xi, eta } = place;
  return measure === 'force'
    ? valueAt(fields.force, triangle, xi, eta)
    : new AffineMap(mesh).moveTo(triangle).det;
}

const pressure = (run: Run): number => inTheMiddle(run, 'force');
const pressureGain: Live<number> = (run, before) => pressure(run) / pressure(before);
const area = ({ last }: Run): number => last.readings!.contact;
const firstIterate = ({ last }: Run): Iterate => last.iterates![0];
const overshoot = (run: Run): number => firstIterate(run).estimate / (firstIterate(run).error ?? NaN);
const cost = ({ last }: Run): number => last.iterations!;
const saving: Live<number> = (run, before) => 1 - cost(run) / cost(before);
const shrinkage: Live<number> = (run, before) => inTheMiddle(run, 'size') / inTheMiddle(before, 'size');

export const twoMembranes: Lesson = {
  scenario: {
    version: 1,
    title: 'Two membranes touch',
    domain: { outer: disk },
    mesh: { kind: 'delaunay', size: 0.2 },
    model: { id: 'membranes', data: { f1: '-1', f2: '1', g: '0.1', initial1: '0.1' } },
    adapt: { marking: 'none' },
    time: { end: 0.15, step: 0.0125 },
  },
  sources: [
    {
      authors: 'Dabaghi, Martin and Vohralík',
      year: 2020,
      title:
        'A posteriori estimates distinguishing the error components and adaptive stopping criteria for numerical approximations of parabolic variational inequalities',
    },
  ],
  cover: { step: 12, field: 'force' },
  pages: [
    {
      title: 'They may touch, but not cross',
      view: { field: 'solution', surface: true, plot: 'reading-contact.parts' },
      text: [
        text`Two membranes are held apart at the rim. A load pushes the upper one, $u_1$, down and the lower one, $u_2$, up. Where they meet, a *contact force* $\lambda$ keeps them from crossing:`,
        formula`u_1-u_2\ge0,\qquad\lambda\ge0,\qquad\lambda\,(u_1-u_2)=0.`,
        'So each point has a gap or a force, never both. Nobody says where: the *contact zone*, here in red, is part of the answer.',
      ],
      question: 'We stretch both membranes twice as tight. What happens to the force in the middle?',
      answers: [
        ['It halves', (run, before) => pressureGain(run, before) < 0.8],
        ['It stays as it is', (run, before) => between(pressureGain(run, before), 0.8, 1.25)],
        ['It doubles', (run, before) => pressureGain(run, before) > 1.25],
      ],
      trial: {
        label: 'Double the tension',
        change: { model: { data: { f1: '-1', f2: '1', g: '0.1', initial1: '0.1', mu1: '2', mu2: '2' } } },
      },
      explanation: [
        claim(
          (run, before) => area(run) < area(before) && near(pressure(run), pressure(before)),
        )`The zone shrinks from an area of ${(_, before) => area(before)} to ${area}, and the force in it is still ${pressure}.`,
        'Inside the zone both membranes lie flat, so their tension carries nothing. The force alone holds the load.',
      ],
    },
    {
      title: 'A bound for an impossible shape',
      change: known(1),
      view: {
        field: 'solution',
        surface: true,
        iterate: 1,
        camera: { x: 0, y: 0, span: 2.3, turn: -25, tilt: 78 },
      },
      text: [
        'Now the membranes are at rest, under loads for which we know the true solution. Newton’s method guesses the contact zone, solves, and guesses again.',
        'Its first guess is no contact at all. You see the result: the membranes pass straight through each other, and the translucent one, which belongs on top, hangs below.',
      ],
      question:
        'We press ten times as hard, so that this first iterate crosses far deeper. What will its estimate be?',
      answers: [
        ['Below the true error', (run) => overshoot(run) < 1],
        ['Two or three times the error', (run) => between(overshoot(run), 1, 4)],
        ['Ten times the error, or more', (run) => overshoot(run) >= 10],
      ],
      trial: { label: 'Press harder', change: known(10) },
      explanation: [
        reading(
          (run) => overshoot(run) >= 1,
        )`The first iterate has an error of ${(run) => firstIterate(run).error!} and a bound of ${(run) => up(firstIterate(run).estimate)}. The last has ${({ last }) => last.error!} and ${({ last }) => up(last.estimate)}. Drag the iteration slider to step through them.`,
        text`The estimator first parts the surfaces where they cross, and drops any force that pulls. It bounds the error of that allowed pair, and adds the price of the repair: the *linearization* part $\eta_{\rm lin}$.`,
      ],
    },
    {
      title: 'Stop both solvers early',
      change: {
        time: null,
        mesh: { kind: 'delaunay', size: 0.16 },
        scheme: { complementarity: 'fischer-burmeister', linear: 'gmres', batch: 8 },
        nonlinear: { stopping: 'classical' },
      },
      view: { field: 'force' },
      text: [
        'Each Newton step is a linear system, which GMRES solves by iteration. What it leaves undone is a third, *algebraic* part:',
        formula`\eta\le\eta_{\rm disc}+\eta_{\rm lin}+\eta_{\rm alg}.`,
        text`At first both solvers run until their residuals have lost nine digits or more. We could stop each once its own part is a tenth of the larger ones.`,
      ],
      question: 'How many of the GMRES iterations would that save?',
      answers: [
        ['Less than a third', (run, before) => saving(run, before) < 1 / 3],
        ['About half', (run, before) => between(saving(run, before), 1 / 3, 2 / 3)],
        ['More than two thirds', (run, before) => saving(run, before) > 2 / 3],
      ],
      trial: { label: 'Stop adaptively', change: { nonlinear: { stopping: 'adaptive' } } },
      explanation: [
        claim(
          (run, before) => cost(run) < cost(before),
        )`It takes ${cost} iterations in place of ${(_, before) => cost(before)}. The bound goes from ${(_, before) => up(before.last.estimate)} to ${({ last }) => up(last.estimate)}, and is still guaranteed.`,
        text`No solver can reduce $\eta_{\rm disc}$. Only a finer mesh does.`,
      ],
    },
    {
      title: 'Where to refine',
      change: { time: null },
      view: { field: 'gap' },
      text: [
        text`The bound is a sum over the triangles, so it can steer the mesh. Besides the usual repair of the fluxes it has a term $2\int\lambda_h(u_{1h}-u_{2h})$, for force that acts across a gap.`,
      ],
      question: 'What will become of the triangles in the middle, where the force is?',
      answers: [
        ['They will be the smallest', (run, before) => shrinkage(run, before) < 0.2],
        ['They will be split once or twice', (run, before) => between(shrinkage(run, before), 0.2, 0.9)],
        ['They will be left alone', (run, before) => shrinkage(run, before) > 0.9],
      ],
      trial: { label: 'Refine', change: { adapt: { marking: 'doerfler', maxDofs: 3500 } } },
      explanation: [
        claim(
          (run, before) => run.last.estimate < before.last.estimate,
        )`The bound falls from ${(_, before) => up(before.last.estimate)} to ${({ last }) => up(last.estimate)}. The mesh refines where the membranes curve, and along the edge of the zone. Inside they are flat, which large triangles describe exactly.`,
        '*Now draw.* Add a hole, which is a new rim, or click an edge and set it free.',
      ],
    },
  ],
};
