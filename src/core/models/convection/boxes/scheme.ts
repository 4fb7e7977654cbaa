import { interpolateDirichletData } from '../../../data/dirichlet';
import { partLoads } from '../../../data/submesh-data';
import { addForm, constrain, patternOfSpace, zeroMatrix } from '../../../fem/assemble';
import { hierarchicalBasis } from '../../../fem/hierarchical-basis';
import { asPolynomial, continuousSpace } from '../../../fem/space';
import { AffineMap, segmentOf } from '../../../mesh/affine-map';
import { next, NONE, previous, triangleOf } from '../../../mesh/mesh';
import { SIX_WAY } from '../../../mesh/submesh';
import { SideQuadrature } from '../../../quadrature/side-quadrature';
import { TriangleQuadrature } from '../../../quadrature/triangle-quadrature';
import { bordersOf, vertexCentred } from '../../../schemes/fv-vertex';
import type { Approximation, Scheme } from '../../../schemes/scheme';
import { solveGeneral } from '../../../schemes/solve';
import type { DiscreteData } from '../../diffusion/discrete-data';
import type { ConvectionEquation } from '../equation';
import { noUniqueSolution } from '../galerkin';
import type { ConvectionSolution } from '../problem';
import {
  barycentricBoxes,
  cornerOf,
  forEachCrossing,
  hatAt,
  voronoiBoxes,
  type BoxGeometry,
} from './geometry';

/**
 * The terms of the balances, as the scheme computed them. Over the children at a vertex off the Dirichlet sides,
 * Σ (diffused + carried + reacted) is the load: ∫f, and ∫g over the sides in `fine.inflows`.
 */
export interface Boxes extends BoxGeometry {
  /** u_h at the vertices of the mesh. */
  values: Float64Array;
  /** By child: the total of −K∇u_h out through its side 0, with the mean K of the parent. */
  diffused: Float64Array;
  /**
   * By side of the submesh: the total of wu outwards, centred or upwind. It is set on the borders of the boxes, which
   * are the sides 0, and on `neumann` sides. It is 0 elsewhere: the datum of an `inflow` side includes it.
   */
  carried: Float64Array;
  /** By child: ∫ r u_h. */
  reacted: Float64Array;
}

/** What an estimator of this scheme is given. */
export interface BoxSolution extends ConvectionSolution {
  boxes: Boxes;
}

/** Continuous P₁, with ∫(wu − K∇u_h)·n + ∫ru_h = ∫f on each box (Carstensen, Lazarov and Tomov 2003). */
export const boxScheme: Scheme = {
  countDofs: vertexCentred.countDofs,
  solve(data, settings, equation: ConvectionEquation): Approximation & Pick<BoxSolution, 'boxes'> {
    const { mesh } = data;
    const geometry = (settings.boxes === 'voronoi' ? voronoiBoxes : barycentricBoxes)(data, equation);
    const { fine } = geometry;
    const diffused = diffusionRows(data, geometry);
    const carried = convectionRows(geometry, equation, settings.convection === 'upwind');
    const reacted = reactionRows(geometry, equation);

    const space = continuousSpace(mesh, 1);
    const matrix = zeroMatrix(patternOfSpace(space));
    addForm(matrix, space, (triangle, block) => {
      block.fill(0);
      for (let child = 6 * triangle; child < 6 * triangle + 6; child++) {
        for (let j = 0, at = 3 * child; j < 3; j++, at++) {
          const convected = carried[9 * child + j] + carried[9 * child + 3 + j] + carried[9 * child + 6 + j];
          block[3 * (cornerOf(child) % 3) + j] += diffused[at] + convected + reacted[at];
        }
      }
    });
    const load = new Float64Array(space.nDofs);
    partLoads(fine, SIX_WAY).forEach((part, corner) => (load[mesh.triangles[corner]] += part));
    constrain(matrix, load, interpolateDirichletData(space, data.conditions));
    const values = solveGeneral(matrix, load, space.points, noUniqueSolution);

    const applied = (rows: Float64Array): Float64Array => {
      const totals = new Float64Array(rows.length / 3);
      const perTriangle = totals.length / mesh.nTriangles;
      for (let row = 0; row < totals.length; row++) {
        const first = 3 * Math.floor(row / perTriangle);
        for (let j = 0; j < 3; j++) totals[row] += rows[3 * row + j] * values[mesh.triangles[first + j]];
      }
      return totals;
    };
    return {
      u: asPolynomial(space, values),
      isContinuous: true,
      controlVolumes: () => bordersOf(fine.mesh),
      boxes: {
        ...geometry,
        values,
        diffused: applied(diffused),
        carried: applied(carried),
        reacted: applied(reacted),
      },
    };
  },
};

// Each term is a row of three numbers: what it is for the hat functions of the parent's corners.

/** The borders are taken in reference coordinates, which keeps the digits of a small triangle far from the origin. */
function diffusionRows({ mesh, conductivity }: DiscreteData, geometry: BoxGeometry): Float64Array {
  const rows = new Float64Array(18 * mesh.nTriangles);
  const stiffness = new Float64Array(9);
  const basis = hierarchicalBasis(1);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    conductivity.stiffness(triangle, basis, stiffness);
    for (let child = 6 * triangle; child < 6 * triangle + 6; child++) {
      // A constant −K∇u_h takes 2 (K∇u_h, ∇ψ_i) through side i, so its stream function is known at the corners.
      const dXi = hatAt(geometry, child, 2, 1) - hatAt(geometry, child, 1, 1);
      const dEta = hatAt(geometry, child, 2, 2) - hatAt(geometry, child, 1, 2);
      for (let j = 0; j < 3; j++)
        rows[3 * child + j] = 2 * (dXi * stiffness[6 + j] - dEta * stiffness[3 + j]);
    }
  }
  return rows;
}

function convectionRows(
  geometry: BoxGeometry,
  { transport }: ConvectionEquation,
  isUpwind: boolean,
): Float64Array {
  const { mesh } = geometry.fine;
  const rows = new Float64Array(9 * mesh.nTriangles);
  const rule = new SideQuadrature(1);
  forEachCrossing(geometry.fine, (side, beyond) => {
    const twin = mesh.twins[side];
    const child = triangleOf(side);
    const segment = segmentOf(mesh, side);
    const { flow } = transport[mesh.regions[child]];
    // ∫w·n, and its parts ∫(w·n)₊ and ∫(w·n)s, where s runs from 0 to 1 along the side.
    let [total, leaving, late] = [0, 0, 0];
    if (flow.constants) {
      total = segment.length * (flow.constants[0] * segment.nx + flow.constants[1] * segment.ny);
      [leaving, late] = [Math.max(total, 0), total / 2];
    } else {
      const [wx, wy] = rule.on(segment, flow).values;
      for (let q = 0; q < rule.n; q++) {
        const part = segment.length * rule.weights[q] * (wx[q] * segment.nx + wy[q] * segment.ny);
        total += part;
        leaving += Math.max(part, 0);
        late += part * rule.fraction(q);
      }
    }
    if (isUpwind) {
      rows[3 * side + (cornerOf(child) % 3)] += leaving;
      rows[3 * side + (cornerOf(beyond) % 3)] += total - leaving;
    } else {
      for (let j = 0; j < 3; j++) {
        rows[3 * side + j] =
          (total - late) * hatAt(geometry, child, next(side) % 3, j) +
          late * hatAt(geometry, child, previous(side) % 3, j);
      }
    }
    if (twin !== NONE) for (let j = 0; j < 3; j++) rows[3 * twin + j] = -rows[3 * side + j];
  });
  return rows;
}

/** The reaction is not lumped. */
function reactionRows(geometry: BoxGeometry, { transport }: ConvectionEquation): Float64Array {
  const { mesh } = geometry.fine;
  const rows = new Float64Array(3 * mesh.nTriangles);
  const rule = new TriangleQuadrature(mesh, 1);
  const map = new AffineMap(mesh);
  const [projected, moments] = [new Float64Array(3), new Float64Array(3)];
  for (let child = 0; child < mesh.nTriangles; child++) {
    const { rates } = transport[mesh.regions[child]];
    // r = μ − ½∇·w.
    projected.fill(0);
    if (rates.constants) {
      projected[0] = rates.constants[0] - rates.constants[1] / 2;
      if (projected[0] === 0) continue;
    } else {
      const [reaction, divergence] = rule.on(child, rates).values;
      for (let q = 0; q < rule.n; q++) {
        for (let j = 0; j < 3; j++)
          projected[j] += rule.weights[q] * (reaction[q] - divergence[q] / 2) * rule.basis[3 * q + j];
      }
    }
    hierarchicalBasis(1).moments.addTo(moments.fill(0), 0, projected, 0, map.moveTo(child).det / 2);
    for (let j = 0; j < 3; j++)
      for (let k = 0; k < 3; k++) rows[3 * child + j] += moments[k] * hatAt(geometry, child, k, j);
  }
  return rows;
}
