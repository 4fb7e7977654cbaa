// Functions from one mesh of a forest to another.
import { once } from '../memo';
import { counterparts, overlay, type ForestMesh } from '../mesh/forest';
import type { Split } from '../mesh/submesh';
import { dimension } from './dubiner';
import { nodalValuesTable } from './nodal-basis';
import { zeroField, type PiecewisePolynomial } from './piecewise-polynomial';
import { restriction } from './restrict';

/** The children of a bisection. */
const HALVES: Split = [
  [3, 0, 1],
  [3, 2, 0],
];

const toHalf = once((degree: number, half: number) => restriction(degree, [HALVES[half]]));

/** The L² projection on the same degree, triangle by triangle. Where the mesh is no coarser, that is the function itself. */
export function transfer(field: PiecewisePolynomial, from: ForestMesh, to: ForestMesh): PiecewisePolynomial {
  if (from === to) return field;
  const { degree, components, coefficients: given } = field;
  const result = zeroField(to.nTriangles, degree, components);
  const n = dimension(degree);
  const size = components * n;
  const halves = [toHalf(degree, 0), toHalf(degree, 1)];
  // One function for each level of the walk.
  const stack = new Float64Array(256 * size);
  let [read, written] = [0, 0];

  /** Projects the leaves of `from` below a node on it. */
  function gather(level: number): void {
    const at = level * size;
    if (from.levels[read] === level) {
      for (let k = 0, start = read++ * size; k < size; k++) stack[at + k] = given[start + k];
      return;
    }
    stack.fill(0, at, at + size);
    for (const half of halves) {
      gather(level + 1);
      for (let k = at; k < at + size; k += n) half.addTransposedTo(stack, k, stack, k + size, 1 / 2);
    }
  }

  /** Restricts the function of a node to the leaves of `to` below it. */
  function scatter(level: number): void {
    const at = level * size;
    if (to.levels[written] === level) {
      for (let k = 0, start = written++ * size; k < size; k++) result.coefficients[start + k] = stack[at + k];
      return;
    }
    for (const half of halves) {
      stack.fill(0, at + size, at + 2 * size);
      for (let k = at; k < at + size; k += n) half.addTo(stack, k + size, stack, k);
      scatter(level + 1);
    }
  }

  function walk(level: number): void {
    if (from.levels[read] === level || to.levels[written] === level) {
      gather(level);
      scatter(level);
    } else {
      walk(level + 1);
      walk(level + 1);
    }
  }
  while (read < from.nTriangles) walk(0);
  return result;
}

/** The values of a continuous function at the vertices of another mesh, as for the first guess of an iteration. */
export function valuesAtVertices(field: PiecewisePolynomial, from: ForestMesh, to: ForestMesh): Float64Array {
  const common = overlay(to, from);
  const atCorners = new Float64Array(3 * common.nTriangles);
  const { coefficients } = transfer(field, from, common);
  nodalValuesTable(field.degree, 1).applyToEach(atCorners, coefficients, common.nTriangles);
  const values = new Float64Array(common.nVertices);
  common.triangles.forEach((vertex, corner) => (values[vertex] = atCorners[corner]));
  return values.slice(0, to.nVertices);
}

/** From norms on the triangles of a mesh to those on a coarser one. */
export function gatherNorms(norms: Float64Array, fine: ForestMesh, coarse: ForestMesh): Float64Array {
  if (fine === coarse) return norms;
  const squares = new Float64Array(coarse.nTriangles);
  counterparts(fine, coarse).forEach((holder, triangle) => (squares[holder] += norms[triangle] ** 2));
  return squares.map(Math.sqrt);
}
