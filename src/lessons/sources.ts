import type { Source } from './lesson';

export const pragerSynge: Source = {
  authors: 'Prager and Synge',
  year: 1947,
  title: 'Approximations in elasticity based on the concept of function space',
};

export const doerfler: Source = {
  authors: 'Dörfler',
  year: 1996,
  title: 'A convergent adaptive algorithm for Poisson’s equation',
};

export const dolejsiErnVohralik: Source = {
  authors: 'Dolejší, Ern and Vohralík',
  year: 2015,
  title:
    'hp-adaptation driven by polynomial-degree-robust a posteriori error estimates for elliptic problems',
};

export const caiCaiZhang: Source = {
  authors: 'Cai, Cai and Zhang',
  year: 2020,
  title:
    'Robust equilibrated a posteriori error estimator for higher order finite element approximations to diffusion problems',
};
