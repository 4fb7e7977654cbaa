import { dimension } from '../fem/dubiner';
import { legendre } from '../fem/legendre';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { coefficientsOf } from '../fem/reference';
import { range, Table } from '../fem/table';
import { once } from '../memo';
import { connect, NONE, type Mesh } from '../mesh/mesh';
import type { Domain } from '../scenario';

/** Of the first cell. */
const CORNERS = [0, 2, 3, 0, 3, 1];
const SIDES = [NONE, NONE, 0, 0, NONE, NONE];

/** The left and the right side of a strip. */
export const endSides = ({ sides }: Pick<Mesh, 'sides'>): number[] => [4, sides.length - 6];

/** Cell k is the triangles 2k and 2k + 1. */
export function stripMesh({ outer, parts }: Domain, nodes: number[]): Mesh {
  const cells = nodes.length - 1;
  const tag = (name: string): number => 1 + parts.findIndex((part) => part.name === name);
  const sides = new Int32Array(6 * cells).map((_, side) => SIDES[side % 6]);
  const [left, right] = endSides({ sides });
  [sides[left], sides[right]] = [tag('left'), tag('right')];
  return connect({
    vertices: new Float64Array(4 * nodes.length).map((_, k) =>
      k % 2 === 0 ? nodes[k >> 2] : outer[k & 2][1],
    ),
    triangles: sides.map((_, corner) => 2 * Math.floor(corner / 6) + CORNERS[corner % 6]),
    regions: new Int32Array(2 * cells),
    sides,
  });
}

/** From Legendre's basis on a cell to Dubiner's on its lower (0) or its upper (1) triangle. */
const spreadTable = once((degree: number, half: number): Table =>
  Table.fromColumns(
    range(degree + 1).map((k) =>
      coefficientsOf(degree, (xi, eta) => legendre(k, half === 0 ? xi + eta : xi)[k]),
    ),
  ),
);

/** A polynomial on each cell, as a function of x alone or as a vector along x. */
export function onStrip(polynomials: Float64Array[], components: 1 | 2): PiecewisePolynomial {
  const degree = polynomials[0].length - 1;
  const field = zeroField(2 * polynomials.length, degree, components);
  for (let triangle = 0; triangle < 2 * polynomials.length; triangle++) {
    const at = triangle * components * dimension(degree);
    spreadTable(degree, triangle % 2).addTo(field.coefficients, at, polynomials[triangle >> 1], 0);
  }
  return field;
}

/** The two triangles of a cell share the square of its norm. */
export const shared = (norms: Float64Array): Float64Array =>
  Float64Array.from({ length: 2 * norms.length }, (_, triangle) => norms[triangle >> 1] * Math.SQRT1_2);
