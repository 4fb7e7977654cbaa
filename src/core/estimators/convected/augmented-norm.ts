// |||v|||_⊕ = |||v||| + sup B_A(v, φ) over the φ of energy 1 that vanish on the Dirichlet sides. The supremum is the
// energy of the z with B_S(z, ·) = B_A(v, ·), which finite elements approach from below.
import { Conductivity } from '../../data/conductivity';
import { interpolateDirichletData } from '../../data/dirichlet';
import { residualMoments } from '../../data/residual';
import { addForm, assembleLoad, constrain, stiffnessMatrix } from '../../fem/assemble';
import { rootOfSquares } from '../../fem/calculus';
import { asPolynomial, continuousDimension, continuousSpace, type Space } from '../../fem/space';
import { dot } from '../../fem/table';
import { AffineMap } from '../../mesh/affine-map';
import type { ConvectionEquation } from '../../models/convection/equation';
import type { ConvectionSolution } from '../../models/convection/problem';
import { energiesOf } from '../../models/convection/reaction-norms';
import { skewOf } from '../../models/convection/skew';
import { trueErrors } from '../../models/diffusion/true-error';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import { solveDefinite } from '../../schemes/solve';
import { scalesOf } from '../element-scales';
import type { Measure, Solution } from '../estimator';
import { isFloating } from './floating';
import { sharesOfSum } from './shares';

/** z has layers of width √(K/μ). They are thin in a triangle that is this many times as large. */
const THIN = 4;
/** What a solve for thin layers may cost. */
const [MOST_DEGREE, MOST_UNKNOWNS] = [8, 40_000];

/** For the error, z has two degrees more than u_h, or up to four for thin layers. For u_h itself it has none more. */
export function finerDegree({ data, u }: Solution): number {
  const { diameters, conductivities, reactions } = scalesOf(data);
  const isThin = diameters.some((h, k) => h * Math.sqrt(reactions[k] / conductivities[k]) > THIN);
  const high = Math.min(u.degree + 4, MOST_DEGREE);
  return isThin && continuousDimension(data.mesh, high) <= MOST_UNKNOWNS ? high : u.degree + 2;
}

export const augmentedMeasure: Measure = {
  errors(solution, exact) {
    const { data, u } = solution;
    return sharesOfSum(
      [1, trueErrors(data.mesh, exact, solution.gradient, u)],
      [1, skewEnergies(solution as ConvectionSolution, finerDegree(solution), true)],
    );
  },
  size(solution) {
    const { data, equation, u } = solution as ConvectionSolution;
    const skew = skewEnergies(solution as ConvectionSolution, u.degree, false);
    return rootOfSquares(energiesOf(data, equation, u)) + rootOfSquares(skew);
  },
};

/** |||z|||_K in continuous elements of a degree, for v = u_h or for its error. */
export function skewEnergies(
  { given, equation, u }: ConvectionSolution,
  degree: number,
  ofError: boolean,
): Float64Array {
  // Where K varies, the scheme's rule for it is too coarse for this degree.
  const data = { ...given, conductivity: new Conductivity(given.mesh, equation.conductivity, degree) };
  const space = continuousSpace(data.mesh, degree);
  const matrix = stiffnessMatrix(space, data.conductivity);
  addForm(matrix, space, reactionForm(space, equation));
  const load = assembleLoad(
    space,
    residualMoments(data.mesh, skewOf(data, equation, u, degree, ofError), degree),
  );
  const floats = isFloating(data, data.transport!.greatestReaction);
  const held = floats ? [0] : [...interpolateDirichletData(space, data.conditions).keys()];
  constrain(matrix, load, new Map(held.map((dof) => [dof, 0])));
  return energiesOf(data, equation, asPolynomial(space, solveDefinite(matrix, load, space.points)));
}

/** (μ₊v_j, v_i) on a triangle. */
function reactionForm(
  { mesh, basis: { degree, size, functions } }: Space,
  { transport }: ConvectionEquation,
): (triangle: number, block: Float64Array) => void {
  const means = Float64Array.from(functions.flatMap((a) => functions.map((b) => dot(a, b))));
  const rule = new TriangleQuadrature(mesh, degree);
  const map = new AffineMap(mesh);
  const values = new Float64Array(size);
  return (triangle, block) => {
    const { rates } = transport[mesh.regions[triangle]];
    const area = map.moveTo(triangle).det / 2;
    const uniform = area * Math.max(rates.constants?.[0] ?? 0, 0);
    for (let k = 0; k < block.length; k++) block[k] = uniform * means[k];
    if (rates.constants) return;
    const [reaction] = rule.on(triangle, rates).values;
    for (let q = 0; q < rule.n; q++) {
      const weight = area * rule.weights[q] * Math.max(reaction[q], 0);
      for (let i = 0; i < size; i++) values[i] = rule.combine(functions[i], 0, size, q);
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) block[i * size + j] += weight * values[i] * values[j];
    }
  };
}
