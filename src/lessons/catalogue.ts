import * as algebraic from './entries/algebraic';
import * as boxes from './entries/boxes';
import * as hp from './entries/hp';
import * as morley from './entries/morley';
import * as robust from './entries/robust-convection';
import * as unfitted from './entries/unfitted';
import * as upwinding from './entries/upwinding';
import * as heat from './entries/heat';
import * as plume from './entries/plume';
import * as richards from './entries/richards';
import * as stefan from './entries/stefan';
import * as porous from './entries/porous-medium';
import * as heartbeat from './entries/heartbeat';
import * as membranes from './entries/membranes';
import * as smoothing from './entries/smoothing-newton';
import * as gas from './entries/gas-appears';
import * as groundwater from './entries/groundwater';
import type { CatalogueEntry } from './lesson';

export type { CatalogueEntry };

/** In the order of the course. A lesson's text and scenarios load on demand. */
export const chapters: { title: string; lessons: CatalogueEntry[] }[] = [
  {
    title: 'How to bound an error',
    lessons: [
      {
        id: 'why-adapt',
        title: 'Why adapt?',
        summary: 'A few triangles carry most of the error, and an estimator finds them.',
        model: 'diffusion',
        load: async () => (await import('./why-adapt')).whyAdapt,
      },
      {
        id: 'hypercircle',
        title: 'The hypercircle',
        summary: 'A flux that keeps the books, a right angle, and a bound with no unknown constant.',
        model: 'diffusion',
        load: async () => (await import('./hypercircle')).hypercircle,
      },
      {
        id: 'patch',
        title: 'One patch at a time',
        summary: 'How the flux is repaired, by a tiny problem round each vertex.',
        model: 'diffusion',
        load: async () => (await import('./patch')).patch,
      },
      {
        id: 'beat-the-estimator',
        title: 'Beat the estimator',
        summary: 'Choose the triangles to refine yourself, on a budget, against Dörfler’s rule.',
        model: 'diffusion',
        load: async () => (await import('./beat-the-estimator')).beatTheEstimator,
      },
      {
        id: 'draw-your-own',
        title: 'Draw your own',
        summary: 'Fence in the error from both sides, on a shape that has no formula.',
        model: 'diffusion',
        load: async () => (await import('./draw-your-own')).drawYourOwn,
      },
    ],
  },
  {
    title: 'Four classic problems',
    lessons: [
      {
        id: 'smooth',
        title: 'A smooth solution',
        summary: 'With nothing singular, the degree sets the rate and the bound is nearly exact.',
        model: 'diffusion',
        load: async () => (await import('./smooth')).smooth,
      },
      {
        id: 'l-shape',
        title: 'The L-shaped domain',
        summary: 'One corner spoils the convergence everywhere, and adaptivity restores it.',
        model: 'diffusion',
        load: async () => (await import('./l-shape')).lShape,
      },
      {
        id: 'slit',
        title: 'A slit',
        summary: 'The tip of a crack: the strongest singularity that a corner with fixed values can have.',
        model: 'diffusion',
        load: async () => (await import('./slit')).slit,
      },
      {
        id: 'kellogg',
        title: 'Kellogg’s checkerboard',
        summary: 'Good and poor conductors meet at a point, and uniform refinement gets almost nowhere.',
        model: 'diffusion',
        load: async () => (await import('./kellogg')).kellogg,
      },
    ],
  },
  {
    title: 'Other schemes, other repairs',
    lessons: [
      {
        id: 'four-schemes',
        title: 'Four schemes, one bound',
        summary: 'Repair the temperature and the flux, and any scheme has a guaranteed bound.',
        model: 'diffusion',
        load: async () => (await import('./four-schemes')).fourSchemes,
      },
      {
        id: 'dg-flux',
        title: 'A flux for free',
        summary: 'Discontinuous Galerkin balances each triangle already, so no patch is needed.',
        model: 'diffusion',
        load: async () => (await import('./dg-flux')).dgFlux,
      },
      {
        id: 'averaging-repair',
        title: 'Average, then repair',
        summary: 'Take the mean across each edge, and hand the debts round each vertex.',
        model: 'diffusion',
        load: async () => (await import('./averaging-repair')).averagingRepair,
      },
      {
        id: 'checkerboard',
        title: 'Checkerboards and whirls',
        summary: 'Where materials differ greatly, a balanced flux must also be minimized.',
        model: 'diffusion',
        load: async () => (await import('./checkerboard')).checkerboard,
      },
      {
        id: 'recovery',
        title: 'When smoothing fails',
        summary: 'An estimator that never looks at the equation can miss the whole error.',
        model: 'diffusion',
        load: async () => (await import('./recovery')).recovery,
      },
    ],
  },
  {
    title: 'Degrees, solvers and interfaces',
    lessons: [...hp.entries, ...algebraic.entries, ...unfitted.entries],
  },
  {
    title: 'Finite volumes and convection',
    lessons: [...morley.entries, ...boxes.entries, ...upwinding.entries, ...robust.entries],
  },
  { title: 'Time', lessons: [...heat.entries, ...plume.entries] },
  {
    title: 'Nonlinear models',
    lessons: [...richards.entries, ...stefan.entries, ...porous.entries, ...heartbeat.entries],
  },
  { title: 'Contact', lessons: [...membranes.entries, ...smoothing.entries, ...gas.entries] },
  { title: 'Groundwater', lessons: groundwater.entries },
].filter(({ lessons }) => lessons.length > 0);

export const catalogue: CatalogueEntry[] = chapters.flatMap(({ lessons }) => lessons);
