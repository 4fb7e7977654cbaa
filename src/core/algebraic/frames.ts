import { frameOf, type Assessment } from '../adapt/assessment';
import { energyNorms } from '../data/energy-norm';
import { addConstant, areaOf, gradient as gradientOf, integral, rootOfSquares } from '../fem/calculus';
import { piecewiseConstant, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../fem/raviart-thomas';
import type { Frame, Iterate } from '../frame';
import { AffineMap } from '../mesh/affine-map';
import type { ExactSolution } from '../models/diffusion/equation';
import { trueErrors } from '../models/diffusion/true-error';
import type { Scenario } from '../scenario';
import { solveGeneral } from '../schemes/solve';
import type { IterativeSolution } from './solve';
import { fieldOf } from './space';

export interface Showing {
  scenario: Scenario;
  /** Null if there is none to trust. */
  exact: ExactSolution | null;
  /** The caveats that leave the standing alone, and those that do not. */
  remarks: string[];
  meshCaveats: string[];
  hasPictures: boolean;
}

/** ∇u_h for the exact solution of the linear system. It only serves to show the true errors. */
function convergedGradient({ scheme: { space }, system }: IterativeSolution): PiecewisePolynomial {
  const { mesh, starts } = space;
  const points = new Float64Array(2 * space.nDofs);
  const map = new AffineMap(mesh);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const centre = map.moveTo(triangle).barycentre();
    for (let i = starts[triangle]; i < starts[triangle + 1]; i++) points.set(centre, 2 * i);
  }
  return gradientOf(mesh, fieldOf(space, solveGeneral(system.matrix, system.load, points)));
}

const mapped = <Value>(
  parts: Record<string, Float64Array>,
  map: (part: Float64Array) => Value,
  suffix = '',
): Record<string, Value> =>
  Object.fromEntries(Object.entries(parts).map(([id, part]) => [id + suffix, map(part)]));

export interface IterateAssessment extends Assessment {
  iteration: number;
  parts: Iterate['parts'];
  trueParts: Iterate['trueParts'];
}

/** Of each iterate that was kept. The last is the one that stands. */
export function assessIterates(
  solution: IterativeSolution,
  { scenario, exact, remarks }: Showing,
): IterateAssessment[] {
  const { space, data } = solution.scheme;
  const { mesh, conductivity } = data;
  const converged = convergedGradient(solution);
  const discretization = exact && trueErrors(mesh, exact, converged);
  const degree =
    scenario.solver.degrees.trim() === '' ? null : piecewiseConstant(Float64Array.from(space.degrees));

  return solution.iterates.map(({ now, ahead, bound }) => {
    const { u, potential, gradient } = now;
    if (data.isPureNeumann) {
      const mean = integral(mesh, u) / areaOf(mesh);
      for (const field of [u, potential]) addConstant(field, -mean);
    }
    const missing = {
      ...converged,
      coefficients: converged.coefficients.map((c, i) => c - gradient.coefficients[i]),
    };
    const errors = {
      ...(discretization && { discretization }),
      algebraic: energyNorms(mesh, conductivity, missing),
    };
    const { remainder: _, ...estimates } = bound.parts;
    const solutionNorm = rootOfSquares(energyNorms(mesh, conductivity, gradient));
    const fields = (): Frame['fields'] => ({
      solution: u,
      potential,
      'raw-flux': conductivity.fluxOf(gradient),
      flux: fluxAsPolynomial(mesh, ahead.flux),
      ...mapped(estimates, piecewiseConstant, '-estimate'),
      ...mapped(errors, piecewiseConstant, '-error'),
      ...(degree && { degree }),
    });
    return {
      ...bound,
      iteration: now.iteration,
      parts: mapped(bound.parts, rootOfSquares),
      trueParts: mapped(errors, rootOfSquares),
      caveats: [...bound.caveats, ...remarks],
      lowerBound: null,
      energy: solutionNorm ** 2,
      solutionNorm,
      solution: u,
      errors: () => exact && trueErrors(mesh, exact, gradient),
      pictures: () => ({ fields: fields() }),
    };
  });
}

/** The frame of the last iterate, with those of all that were kept inside it. */
export function withIterates(
  frame: Frame,
  { scheme, iterations, seconds }: IterativeSolution,
  assessed: IterateAssessment[],
  { scenario, meshCaveats, hasPictures }: Showing,
): Frame {
  const frames = [
    ...assessed
      .slice(0, -1)
      .map((each) => frameOf(scenario, scheme.data.mesh, each, frame.step, meshCaveats, hasPictures)),
    frame,
  ];
  const iterates = assessed.map(({ iteration, parts, trueParts }, k) => {
    const { elements: _elements, dofs: _dofs, seconds: _seconds, ...numbers } = frames[k].step;
    return { iteration, ...numbers, parts, trueParts };
  });
  return {
    ...frame,
    // The solver estimates as it goes, and keeps the two clocks itself.
    step: { ...frame.step, seconds: { ...frame.step.seconds, ...seconds }, iterations, iterates },
    ...(hasPictures && { iterates: frames.map(({ fields, terms }) => ({ fields, terms })) }),
  };
}
