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
    lessons: [
      {
        id: 'hp',
        title: 'Smaller triangles or a higher degree?',
        summary: 'Each triangle chooses for itself, and the error falls faster than any fixed degree allows.',
        model: 'diffusion',
        load: async () => (await import('./hp')).hp,
      },
      {
        id: 'stop-the-solver',
        title: 'Stop the solver',
        summary:
          'An unfinished linear solve has an error of its own. Estimate it, and stop once it no longer matters.',
        model: 'diffusion',
        load: async () => (await import('./stop-the-solver')).stopTheSolver,
      },
      {
        id: 'cut-interface',
        title: 'Cutting through the mesh',
        summary: 'Drag one material through a mesh that ignores it, and watch the flux bend at its border.',
        model: 'diffusion',
        load: async () => (await import('./cut-interface')).cutInterface,
      },
    ],
  },
  {
    title: 'Finite volumes and convection',
    lessons: [
      {
        id: 'morley',
        title: 'The error of a staircase',
        summary:
          'One value on each cell has no slope to measure. A curved interpolant has, on squares with hanging nodes too.',
        model: 'convection',
        load: async () => (await import('./morley')).morley,
      },
      {
        id: 'boxes',
        title: 'A box round every vertex',
        summary:
          'Balance the flux on boxes, estimate by jumps or by averaging, and follow benzene through the ground.',
        model: 'convection',
        load: async () => (await import('./boxes')).boxes,
      },
      {
        id: 'upwinding',
        title: 'Look upwind',
        summary:
          'A fast flow makes centred schemes oscillate. Upwinding calms them, and the bound names its price.',
        model: 'convection',
        load: async () => (await import('./upwinding')).upwinding,
      },
      {
        id: 'robust-convection',
        title: 'A bound that keeps up with the flow',
        summary: 'As diffusion fades, the energy bound overshoots ever more. In a stronger norm it does not.',
        model: 'convection',
        load: async () => (await import('./robust-convection')).robustConvection,
      },
    ],
  },
  {
    title: 'Time',
    lessons: [
      {
        id: 'heat',
        title: 'Space against time',
        summary:
          'The bound has a part for the mesh and a part for the steps. Work on the smaller one is wasted.',
        model: 'heat',
        load: async () => (await import('./heat')).heat,
      },
      {
        id: 'plume',
        title: 'Guaranteed is not sharp',
        summary: 'For a drifting puff the bound is far too large, and still tells the mesh where to go.',
        model: 'transport',
        load: async () => (await import('./plume')).plume,
      },
    ],
  },
  {
    title: 'Nonlinear models',
    lessons: [
      {
        id: 'richards',
        title: 'Water seeps into soil',
        summary:
          'Follow a wetting front, give each source of error its own estimate, and stop iterating early.',
        model: 'richards',
        load: async () => (await import('./richards')).richards,
      },
      {
        id: 'stefan',
        title: 'Melt a shape',
        summary:
          'Draw a block of ice and watch it melt. Five errors each get an estimate, and none is reduced further than it needs.',
        model: 'stefan',
        load: async () => (await import('./stefan')).meltAShape,
      },
      {
        id: 'porous-medium',
        title: 'Porous medium',
        summary:
          'Gas spreads behind a sharp front. The scheme never gains energy, and Newton stops as soon as it may.',
        model: 'fokker-planck',
        load: async () => (await import('./porous-medium')).porousMedium,
      },
      {
        id: 'heartbeat',
        title: 'Heartbeat',
        summary:
          'Set off a wave in heart tissue, curl it into a spiral, and see why a small residual is not a small error.',
        model: 'monodomain',
        load: async () => (await import('./heartbeat')).heartbeat,
      },
    ],
  },
  {
    title: 'Contact',
    lessons: [
      {
        id: 'membranes',
        title: 'Two membranes touch',
        summary:
          'Press two sheets together. The error is bounded even while they pass through each other, and that tells both solvers when to stop.',
        model: 'membranes',
        load: async () => (await import('./membranes')).twoMembranes,
      },
      {
        id: 'smoothing-newton',
        title: 'Smoothing Newton',
        summary:
          'Newton’s method crawls along a kink. Round it off, and let the estimators sharpen it again.',
        model: 'membranes',
        load: async () => (await import('./smoothing-newton')).smoothingNewton,
      },
      {
        id: 'gas-appears',
        title: 'Gas appears',
        summary:
          'Hydrogen dissolves in wet clay until the water is full. One constraint decides where gas forms.',
        model: 'two-phase',
        load: async () => (await import('./gas-appears')).gasAppears,
      },
    ],
  },
  {
    title: 'Groundwater',
    lessons: [
      {
        id: 'aquifer',
        title: 'Save the well',
        summary:
          'A spill drifts towards the drinking water. Place a pump that catches it, and see how far to trust the result.',
        model: 'groundwater',
        load: async () => (await import('./aquifer')).saveTheWell,
      },
      {
        id: 'infiltration',
        title: 'A leaking ditch',
        summary:
          'Water seeps down through dry soil, perches on clay, and arrives before the dye that it carries.',
        model: 'groundwater',
        load: async () => (await import('./infiltration')).aLeakingDitch,
      },
    ],
  },
];

export const catalogue: CatalogueEntry[] = chapters.flatMap(({ lessons }) => lessons);
