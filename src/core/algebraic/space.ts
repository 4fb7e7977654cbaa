import { greatestOf } from '../arrays';
import { dimension } from '../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { restrict } from '../fem/restrict';
import { Formula } from '../formula/formula';
import { scopeOf } from '../formula/scope';
import { AffineMap } from '../mesh/affine-map';
import { FOUR_WAY, type HangingMesh } from '../mesh/hanging';
import type { Scenario } from '../scenario';

/** Polynomials with a degree for each triangle and no continuity. The unknowns are Dubiner's coefficients. */
export interface VaryingSpace extends HangingMesh {
  degrees: Int32Array;
  /** The highest. */
  degree: number;
  /** Where the unknowns of each triangle start, and then their number. */
  starts: Int32Array;
  nDofs: number;
}

const HIGHEST_DEGREE = 6;

/** The formula `solver.degrees` is read at each barycentre, and the nearest degree is taken. */
export function spaceOn(hanging: HangingMesh, { scheme, solver, parameters }: Scenario): VaryingSpace {
  const { mesh } = hanging;
  const degrees = new Int32Array(mesh.nTriangles).fill(scheme.degree);
  if (solver.degrees.trim() !== '') {
    const field = 'solver.degrees';
    const formula = new Formula([scopeOf(parameters)(solver.degrees, field)], field);
    const map = new AffineMap(mesh);
    for (let triangle = 0; triangle < degrees.length; triangle++) {
      map.moveTo(triangle);
      const [[wanted]] = formula.sample([map.x(1 / 3, 1 / 3)], [map.y(1 / 3, 1 / 3)], 1);
      degrees[triangle] = Math.max(1, Math.min(HIGHEST_DEGREE, Math.round(wanted)));
    }
  }
  const starts = new Int32Array(degrees.length + 1);
  degrees.forEach((own, triangle) => (starts[triangle + 1] = starts[triangle] + dimension(own)));
  const degree = greatestOf(degrees);
  return { ...hanging, degrees, degree, starts, nDofs: starts[degrees.length] };
}

/** The unknowns as a field of the highest degree. */
export function fieldOf({ mesh, degree, starts }: VaryingSpace, unknowns: Float64Array): PiecewisePolynomial {
  const field = zeroField(mesh.nTriangles, degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const shift = triangle * dimension(degree) - starts[triangle];
    for (let i = starts[triangle]; i < starts[triangle + 1]; i++) field.coefficients[shift + i] = unknowns[i];
  }
  return field;
}

/** The unknowns of u once the marked triangles are cut: the same function, unless a degree has fallen. */
export function carryOver(u: PiecewisePolynomial, marked: Int32Array, fine: VaryingSpace): Float64Array {
  const n = dimension(u.degree);
  const children = restrict(u, FOUR_WAY).coefficients;
  const isMarked = new Set(marked);
  const unknowns = new Float64Array(fine.nDofs);
  let triangle = 0;
  function take(coefficients: Float64Array, block: number): void {
    const count = Math.min(n, dimension(fine.degrees[triangle]));
    unknowns.set(coefficients.subarray(block * n, block * n + count), fine.starts[triangle++]);
  }
  for (let parent = 0; parent < u.coefficients.length / n; parent++) {
    if (!isMarked.has(parent)) take(u.coefficients, parent);
    else for (let child = 0; child < 4; child++) take(children, 4 * parent + child);
  }
  return unknowns;
}
