import { dataOnSubmesh, partLoads } from '../../data/submesh-data';
import { dirichletSides } from '../../data/dirichlet';
import { addForm, constrain, stiffnessMatrix } from '../../fem/assemble';
import { gradient } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import { restrict } from '../../fem/restrict';
import { asPolynomial, continuousSpace } from '../../fem/space';
import { AffineMap } from '../../mesh/affine-map';
import { next, previous } from '../../mesh/mesh';
import { SIX_WAY } from '../../mesh/submesh';
import { frozenData } from '../../models/convection/galerkin';
import type { ConvectionSolution } from '../../models/convection/problem';
import { sideOutflows } from '../../schemes/control-volumes';
import { solveDefinite } from '../../schemes/solve';
import { equilibrateDualCells } from '../dual-cells';
import { caveatsOfLeak, isFloating } from './floating';
import type { Balanced } from './residual-bound';

/**
 * The diffusive flux of the dual-cell problems, on the six-way submesh, for the source f − Xu_h of any continuous P₁
 * function. The centred scheme balances each dual cell with −K∇u_h. Upwinding, other boxes and finite elements leave
 * defects d. The P₁ function ψ with −div K∇ψ + μψ = d on each dual cell removes them at the least cost in energy:
 * its flux joins that through the borders, and μψ is left to the reaction.
 */
export function balanceBoxes(solution: ConvectionSolution): Balanced {
  const { given, equation, u } = solution;
  const { mesh, conductivity } = given;
  const plain = dataOnSubmesh(given, equation, SIX_WAY);
  const restricted = restrict(u, SIX_WAY);
  const fine = { ...plain, ...frozenData(plain, equation, restricted, gradient(plain.mesh, restricted)) };
  const loads = partLoads(fine, SIX_WAY);
  const leaving = sideOutflows(given, solution.gradient).map((outflow) => outflow / 2);

  const space = continuousSpace(mesh, 1);
  const defects = new Float64Array(space.nDofs);
  loads.forEach((load, corner) => (defects[mesh.triangles[corner]] += load - leaving[corner]));
  const matrix = stiffnessMatrix(space, conductivity);
  const map = new AffineMap(mesh);
  const { leastReaction } = given.transport!;
  addForm(matrix, space, (triangle, block) => {
    block.fill(0);
    block[0] = block[4] = block[8] = (leastReaction[triangle] * map.moveTo(triangle).det) / 6;
  });
  const floats = isFloating(given, leastReaction);
  const held = dirichletSides(mesh, given.conditions).flatMap((side) => [next(side), previous(side)]);
  constrain(matrix, defects, new Map((floats ? [0] : held).map((corner) => [mesh.triangles[corner], 0])));
  const psi = solveDefinite(matrix, defects, space.points);

  sideOutflows(given, gradient(mesh, asPolynomial(space, psi))).forEach(
    (outflow, corner) => (leaving[corner] += outflow / 2),
  );
  const n = dimension(fine.source.degree);
  const imbalance = new Float64Array(plain.mesh.nTriangles).map((_, child) => {
    const parent = Math.floor(child / SIX_WAY.length);
    const value = psi[plain.mesh.triangles[3 * child]];
    fine.source.coefficients[child * n] -= leastReaction[parent] * value;
    return Math.sqrt((leastReaction[parent] * map.moveTo(parent).det) / 12) * Math.abs(value);
  });
  return {
    data: fine,
    flux: equilibrateDualCells(fine, solution, leaving),
    imbalance,
    caveats: floats ? caveatsOfLeak([...loads, ...leaving]) : [],
  };
}
