import { benGharbia } from './contact-problems';
import { canister, column } from './gas-problems';
import { costRatio, iterationsOf } from './iterations';
import type { Lesson, Live, Run } from './lesson';
import { between, claim, formula, isBound, text } from './writing';

const zones = ({ steps }: Run): number[] => steps.map(({ readings }) => readings!.zone);
const onset = ({ steps }: Run): number => steps.find(({ readings }) => readings!.zone > 0)?.time ?? Infinity;
const delay: Live<number> = (run, before) => onset(run) / onset(before);
const pressures = ({ steps }: Run): number[] => steps.map(({ readings }) => readings!.pressure);
const peak = (run: Run): number => Math.max(...pressures(run));
const vanishing = ({ steps }: Run): number => steps.findLast(({ readings }) => readings!.zone > 0)!.time!;
const hasVanished = (run: Run): boolean => zones(run).at(-1) === 0 && Math.max(...zones(run)) > 0;

export const gasAppears: Lesson = {
  scenario: column,
  sources: [benGharbia],
  cover: { change: canister, step: 10, field: 'solution' },
  pages: [
    {
      title: 'The water fills up',
      view: { field: 'dissolved', meshLines: false, plot: 'reading-zone.reading-pressure' },
      sliders: ['Q'],
      text: [
        text`Corroding steel gives off hydrogen, which enters 2 m of wet clay from the left at the rate $Q$. It dissolves, and its concentration $c$ rises up to a limit $c_{\max}$ that grows with the pressure. Only there can the share $S$ of the pores that holds water fall below 1, and leave room for gas:`,
        formula`\min(1-S,\ c_{\max}-c)=0`,
        claim(
          (run) => onset(run) < Infinity,
        )`Gas appears after ${onset} years, and spreads up to the pink line.`,
        text`The paper cited below prints no equations. This is a *stand-in model*, so its numbers are not the paper’s.`,
      ],
      question: 'Halve the inflow. When does gas appear?',
      answers: [
        ['About twice as late', (run, before) => delay(run, before) < 3],
        ['About four times as late', (run, before) => between(delay(run, before), 3, 6)],
        ['Not in these ten years', (run) => onset(run) === Infinity],
      ],
      trial: { label: 'Halve the inflow', change: { parameters: { Q: 0.3 } } },
      explanation: [
        claim((run, before) =>
          between(delay(run, before), 3, 6),
        )`After ${onset} years in place of ${(_, before) => onset(before)}. Diffusion spreads the hydrogen over a depth like $\sqrt t$, so at the inlet $c$ grows only like $Q\sqrt t$.`,
      ],
    },
    {
      title: 'Does smoothing help?',
      change: { scheme: { method: 'semismooth' } },
      view: { meshLines: false, plot: 'iterations.reading-zone' },
      text: [
        text`The picture now shows the gas. Nobody tracks its edge: the same three equations hold in every cell, and Newton’s method finds out which cells have gas.`,
        claim((run) =>
          isBound(run.last),
        )`Semismooth Newton takes ${iterationsOf} iterations for the ${(run) => run.steps.length} time steps. The bound is on the *algebraic residual*: it says how well they are solved, and nothing of the mesh.`,
      ],
      question: 'For membranes on a fine mesh, rounding off the kink saves most of the iterations. And here?',
      answers: [
        ['It saves more than half', (run, before) => costRatio(run, before) < 0.5],
        ['It makes little difference', (run, before) => between(costRatio(run, before), 0.8, 1.25)],
        ['It costs twice as many', (run, before) => costRatio(run, before) > 1.6],
      ],
      trial: { label: 'Smooth adaptively', change: { scheme: { method: 'smoothing' } } },
      explanation: [
        claim((run, before) =>
          between(costRatio(run, before), 0.8, 1.25),
        )`It takes ${iterationsOf} in place of ${(_, before) => iterationsOf(before)}. Each time step starts from the last, and the edge of the gas moves only a cell or two. There is no long crawl to shorten, as the paper finds too.`,
      ],
    },
    {
      title: 'And disappears',
      change: canister,
      view: { plot: 'reading-zone.reading-pressure' },
      text: [
        text`In the plane, hydrogen comes off the walls of a canister, and leaves through the outer edges. The pink line is the border of the gas.`,
        claim(
          (run) => peak(run) > 1.05 && zones(run).at(-1)! > 0,
        )`To make room, gas must push water through the clay, so the pressure first rises from 1 MPa to ${peak}.`,
      ],
      question: 'Let the corrosion stop after three years. What becomes of the gas?',
      answers: [
        ['It is gone within months', (run) => hasVanished(run) && vanishing(run) < 3.5],
        ['It lingers for about a year', (run) => hasVanished(run) && vanishing(run) >= 3.5],
        ['It is still there at the end', (run) => !hasVanished(run)],
      ],
      trial: { label: 'Stop the corrosion', change: { parameters: { T: 3 } } },
      explanation: [
        claim(
          (run) => hasVanished(run) && vanishing(run) >= 3.5,
        )`The last gas is seen after ${vanishing} years. A pore holds fifty times more hydrogen as gas than dissolved, and diffusion must carry it all away.`,
        text`The constraint that made the gas also removes it, with no rule for switching between the two.`,
      ],
    },
  ],
};
