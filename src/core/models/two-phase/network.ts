// Control volumes as a graph. The first nodes are the unknown cells, and the rest hold the state of an open boundary.
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { Formula } from '../../formula/formula';
import type { Mesh } from '../../mesh/mesh';
import { checkedValue, type Equation } from './equation';
import { YEAR } from './laws';

/** A formula at a point, which counts for a node. */
export interface Sample {
  node: number;
  formula: Formula;
  x: number;
  y: number;
}

export interface Network {
  mesh: Mesh;
  /** For each corner of the mesh: its cell, or NONE. */
  owners: Int32Array;
  /** The volume of the pores of each cell. */
  pores: Float64Array;
  /** x and y of each cell. */
  centres: Float64Array;
  /** Two nodes each, and the transmissibilities of k and of φD between them. */
  links: Int32Array;
  darcy: Float64Array;
  fick: Float64Array;
  /** Sources and inflows, each with the volume or the area that it acts on. */
  supplies: (Sample & { weight: number })[];
  /** The excess pressure of the other nodes, in order. */
  open: Sample[];
  /** Values at all nodes as a picture. */
  fieldOf(values: Float64Array): PiecewisePolynomial;
  /** Where such values pass through zero. */
  borderOf(values: Float64Array): Float64Array;
}

export interface Rock {
  porosity: number;
  darcy: number;
  fick: number;
}

export function rockAt(equation: Equation, region: number, x: number, y: number): Rock {
  const positive = (formulas: Formula[]): number =>
    checkedValue(formulas[region], x, y, (value) => value > 0, 'be positive');
  const porosity = checkedValue(
    equation.porosity[region],
    x,
    y,
    (value) => value > 0 && value <= 1,
    'lie in (0, 1]',
  );
  return {
    porosity,
    darcy: positive(equation.permeability),
    fick: porosity * YEAR * positive(equation.diffusivity),
  };
}
