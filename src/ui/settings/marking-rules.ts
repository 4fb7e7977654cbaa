import type { Marking } from '../../core/scenario';
import type { Meaning } from '../controls/term';

interface Rule {
  value: Marking;
  label: string;
  help: string;
  /** What θ means to it. */
  theta?: Meaning;
  /** It is listed only when the scenario has it. */
  unlisted?: boolean;
}

export const markingRules: Rule[] = [
  {
    value: 'doerfler',
    label: 'Dörfler',
    help: 'Dörfler’s rule takes the fewest that together carry a given share of $\\eta^2$.',
    theta: {
      label: 'Bulk',
      symbol: '\\theta',
      help: 'The marked triangles carry at least this share of $\\eta^2$.',
    },
  },
  {
    value: 'maximum',
    label: 'Maximum',
    help: 'The maximum rule takes all whose indicator comes near the largest.',
    theta: {
      label: 'Threshold',
      symbol: '\\theta',
      help: 'A triangle is marked if $\\eta_K\\ge\\theta\\max\\eta_K$.',
    },
  },
  {
    value: 'equidistribution',
    label: 'Equidistribution',
    help: 'Equidistribution takes all with $\\eta_K\\ge\\rho/\\sqrt N$, of $N$ triangles. The target $\\rho$ is the error that the tolerance allows, so the first steps may take them all. Without a tolerance it is the estimate itself.',
  },
  { value: 'uniform', label: 'Uniform', help: 'Uniform refinement takes them all.' },
  {
    value: 'hp',
    label: 'hp, by bisection',
    help: 'A triangle above its share of the tolerance gains a degree where the solution is smooth, and is bisected where it is not. Without a tolerance, each step aims at half its estimate.',
  },
  {
    value: 'hp-remesh',
    label: 'hp, by remeshing',
    help: 'Each place gets a degree and a size from its share of the tolerance and from the smoothness there, and the domain is meshed anew. Without a tolerance, each step aims at half its estimate.',
  },
  { value: 'manual', label: 'By hand', help: 'You paint them on the picture, step by step.' },
  {
    value: 'none',
    label: 'None',
    help: 'The mesh stays as it is, and in time so does the step.',
    unlisted: true,
  },
];
