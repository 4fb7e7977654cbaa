// The norm of a function d in the dual of H¹₀ is ‖K^½∇z‖, where −∇·(K∇z) = d. A Galerkin solution approaches it from
// below, and a balanced flux from above. Without a Dirichlet side, the test functions have zero mean.
import { Conductivity } from '../../data/conductivity';
import { interpolateDirichletData } from '../../data/dirichlet';
import { energyNorms } from '../../data/energy-norm';
import { Doubts, project } from '../../data/projection';
import { oscillationTerm } from '../../estimators/data-terms';
import { Equilibration } from '../../estimators/equilibration';
import { addConstant, areaOf, gradient, integral, rootOfSquares } from '../../fem/calculus';
import { blend, zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { continuousSpace } from '../../fem/space';
import { transfer } from '../../fem/transfer';
import type { SolverMemory } from '../../linalg/solver-memory';
import { overlay } from '../../mesh/forest';
import { solveGalerkin } from '../../schemes/galerkin';
import type { Interval } from '../../time/problem';
import type { DiscreteData } from '../diffusion/discrete-data';
import type { Evolution } from './evolution';
import type { Level } from './level';

/** ∇z_h, and the d that it belongs to. */
function representer(
  { mesh, conductivity, conditions }: Pick<DiscreteData, 'mesh' | 'conductivity' | 'conditions'>,
  given: PiecewisePolynomial,
  degree: number,
  memory: SolverMemory,
): { slope: PiecewisePolynomial; source: PiecewisePolynomial } {
  const space = continuousSpace(mesh, degree);
  const held = [...interpolateDirichletData(space, conditions).keys()];
  const zeros = new Map((held.length > 0 ? held : [0]).map((dof) => [dof, 0]));
  const source = blend([1, given]);
  if (held.length === 0) addConstant(source, -integral(mesh, source) / areaOf(mesh));
  const z = solveGalerkin(
    { mesh, conductivity, source, inflows: new Map(), storage: { rate: 0, memory } },
    space,
    zeros,
  );
  return { slope: gradient(mesh, z), source };
}

/** For a source that moves, this is several times less than Friedrichs's constant times ‖d‖. */
export function dualNormFromAbove(
  data: DiscreteData,
  given: PiecewisePolynomial,
  memory: SolverMemory,
): number {
  const { mesh, conductivity, inflows } = data;
  const { slope, source } = representer(data, given, 1, memory);
  const residual = { flux: conductivity.fluxOf(slope), source, inflows: new Map() };
  const flux = new Equilibration(mesh, conductivity, (side) => inflows.has(side)).reconstruct(residual, 1);
  const details = oscillationTerm(
    mesh,
    conductivity,
    { ...source, remainders2: null, doubts: new Doubts() },
    flux,
  );
  const norms = energyNorms(mesh, conductivity, zeroField(mesh.nTriangles, 0, 2), flux);
  return rootOfSquares(norms.map((norm, k) => norm + details[k]));
}

/** Of ∂(u − u_h)/∂t over one step, from below, by solves two degrees higher. */
export function dualError(
  evolution: Evolution,
  before: Level,
  after: Level,
  interval: Interval,
  memory: SolverMemory,
): number {
  const { conditions, conductivity: formulas } = evolution.equation;
  const rate = evolution.exactRate!;
  const mesh = overlay(after.mesh, before.mesh);
  const degree = after.u.degree + 2;
  const conductivity = new Conductivity(mesh, formulas, degree);
  const [start, end] = [before, after].map((level) => transfer(level.u, level.mesh, mesh));
  let mean2 = 0;
  for (const { time, weight } of evolution.errorRule(mesh, interval)) {
    rate.time = time;
    const exact = project(
      mesh,
      formulas.map(() => rate),
      degree,
    );
    const misfit = blend([1, exact], [1 / interval.length, start], [-1 / interval.length, end]);
    const { slope } = representer({ mesh, conductivity, conditions }, misfit, degree, memory);
    mean2 += weight * rootOfSquares(energyNorms(mesh, conductivity, slope)) ** 2;
  }
  return Math.sqrt(interval.length * mean2);
}
