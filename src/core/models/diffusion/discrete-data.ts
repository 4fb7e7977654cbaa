import type { Conditions } from '../../data/boundary';
import { Conductivity } from '../../data/conductivity';
import { projectNeumannData, type NeumannData } from '../../data/neumann';
import { project, type Projection } from '../../data/projection';
import { addConstant, areaOf, integral } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import { dot } from '../../fem/table';
import { InputError } from '../../input-error';
import type { SolverMemory } from '../../linalg/solver-memory';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import type { Equation } from './equation';

/** The equation's data on one mesh, as the scheme and the estimator share them. */
export interface DiscreteData extends Pick<NeumannData, 'inflows'> {
  mesh: Mesh;
  conductivity: Conductivity;
  source: Projection;
  conditions: Conditions;
  /** Without a Dirichlet side or lower-order terms, u is fixed by its zero mean. */
  isPureNeumann: boolean;
  /** The hypotheses of a bound that these data break, or that cannot be checked. */
  caveats: string[];
  /** Where there are lower-order terms. Estimators then find Xu_h taken from the source. */
  transport?: TransportBounds;
  /** In a time step of length τ, a scheme adds u/τ to its equation. The source then has the old value over τ. */
  storage?: { rate: number; memory?: SolverMemory };
}

/** What an estimator must know of w and of μ = r + ½∇·w, on each element. */
export interface TransportBounds {
  /** The range of max(μ, 0). */
  leastReaction: Float64Array;
  greatestReaction: Float64Array;
  /** At least |w| + ½ h |∇·w|. */
  drift: Float64Array;
}

export const VARYING_CONDUCTIVITY =
  'K varies inside triangles, or could not be shown not to. Its least and greatest values there are only sampled.';

/** For a scheme of this degree. A hat function times a test function needs the data to one degree more. */
export function discretize(equation: Equation, mesh: Mesh, degree: number): DiscreteData {
  const { conditions } = equation;
  const conductivity = new Conductivity(mesh, equation.conductivity, degree);
  const source = project(mesh, equation.source, degree + 1);
  const neumann = projectNeumannData(mesh, conditions, degree + 1);
  const isPureNeumann = !equation.hasLowerOrder && neumann.inflows.size === mesh.boundarySides.length;
  const caveats = [...source.doubts.caveats('The source'), ...neumann.doubts.caveats('The inflow')];
  if (conductivity.variesSomewhere) caveats.push(VARYING_CONDUCTIVITY);
  if (isPureNeumann) caveats.push(...balance(mesh, source, neumann));
  return { mesh, conductivity, source, inflows: neumann.inflows, conditions, isPureNeumann, caveats };
}

/** Refuses data with ∫f + ∫g ≠ 0. What quadrature alone leaves of that sum is taken from the source. */
function balance(mesh: Mesh, source: Projection, { inflows, doubts }: NeumannData): string[] {
  const produced = integral(mesh, source);
  let entering = 0;
  let turnover = 0;
  for (const [side, { coefficients, remainder2 }] of inflows) {
    const { length } = segmentOf(mesh, side);
    entering += length * coefficients[0];
    turnover += length * Math.sqrt(dot(coefficients, coefficients) + remainder2);
  }
  const map = new AffineMap(mesh);
  const n = dimension(source.degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const own = source.coefficients.subarray(triangle * n, triangle * n + n);
    turnover += (map.moveTo(triangle).det / 2) * Math.sqrt(dot(own, own));
  }
  const excess = Math.abs(produced + entering);
  if (excess > (source.doubts.isResolved && doubts.isResolved ? 1e-6 : 1e-2) * turnover) {
    const [f, g] = [produced, entering].map((total) => Number(total.toPrecision(7)));
    throw new InputError(
      'model.boundary',
      `with Neumann conditions all round, source and inflow must balance, but ∫f = ${f} and ∫K∇u·n = ${g} do not add up to 0; change one, or fix the value on an edge`,
    );
  }
  addConstant(source, -(produced + entering) / areaOf(mesh));
  return excess > 1e-6 * turnover
    ? [
        'Source and inflow balance only as far as the quadrature can tell; the rest was taken from the source.',
      ]
    : [];
}
