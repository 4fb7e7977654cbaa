import { greatestMagnitude } from '../../arrays';
import { interpolateDirichletData } from '../../data/dirichlet';
import { projectNeumannData } from '../../data/neumann';
import { project } from '../../data/projection';
import { rootOfSquares } from '../../fem/calculus';
import { asPolynomial } from '../../fem/space';
import { AffineMap } from '../../mesh/affine-map';
import { setTime } from '../../time/time-rule';
import { dualBound, type Supply } from './balance';
import type { StefanEquation } from './equation';
import type { Law } from './law';
import { linearPart } from './loads';
import { onPieces, piecesOf, type Level } from './pieces';
import { atCorners, type Volumes } from './volumes';

export interface Start {
  level: Level;
  /** η_IC, at least ‖u₀ − u_h⁰‖ in H⁻¹. */
  bound: number;
  /** η_IC, shared out in proportion to h ‖u₀ − u_h⁰‖. */
  indicators: Float64Array;
  /** The same bound for an enthalpy that is everywhere the greatest, or the latent heat. */
  size: number;
  caveats: string[];
}

/** u₀ at the vertices. Where regions meet, each counts with its area round the vertex. */
function interpolate({ mesh, areas }: Volumes, { initial }: StefanEquation): Float64Array {
  const [sums, weights] = [new Float64Array(mesh.nVertices), new Float64Array(mesh.nVertices)];
  initial.forEach((formula, region) => {
    const own = new Float64Array(mesh.nVertices);
    mesh.triangles.forEach((vertex, corner) => {
      const triangle = Math.floor(corner / 3);
      if (mesh.regions[triangle] === region) own[vertex] += areas[triangle];
    });
    const touched = Array.from(own.keys()).filter((vertex) => own[vertex] > 0);
    if (touched.length === 0) return;
    const [x, y] = [0, 1].map((d) => touched.map((vertex) => mesh.vertices[2 * vertex + d]));
    const [values] = formula.sample(x, y, touched.length);
    touched.forEach((vertex, k) => {
      weights[vertex] += own[vertex];
      sums[vertex] += (own[vertex] / weights[vertex]) * (values[k] - sums[vertex]);
    });
  });
  return sums;
}

/**
 * Dirichlet vertices start at their prescribed temperature, so that β(u_hτ) has it all through the first step. Given a
 * `regularized` law, the start is β_ε⁻¹(β(u₀)), which keeps the temperature and forgets how much of a slush is ice.
 */
export function startOn(volumes: Volumes, equation: StefanEquation, regularized: Law | null): Start {
  const { mesh, space, submesh, areas } = volumes;
  const { law } = equation;
  setTime([...equation.initial, ...equation.temperatures, ...equation.inflows], 0);
  const given = interpolate(volumes, equation);
  for (const [vertex, temperature] of interpolateDirichletData(space, equation.conditions)) {
    if (temperature !== 0) given[vertex] = law.enthalpy(temperature);
    else given[vertex] = Math.min(Math.max(given[vertex], 0), law.latent);
  }
  const values = regularized ? given.map((u) => regularized.enthalpy(law.temperature(u))) : given;
  const level = { mesh, values, field: asPolynomial(space, values) };

  const pieces = piecesOf(mesh, level);
  const inflows: Supply['inflows'] = new Map();
  for (const side of projectNeumannData(submesh, equation.conditions, 0).inflows.keys())
    inflows.set(side, { coefficients: new Float64Array(1), remainder2: 0 });
  const boundOf = (linear: Float64Array): number =>
    dualBound(volumes, pieces, { density: onPieces(pieces, linear), inflows });

  const projected = project(mesh, equation.initial, 1);
  const fitted = atCorners(mesh, values);
  const { corners, oscillation } = linearPart(volumes, projected);
  const misfit = corners.map((value, corner) => value - fitted[corner]);
  const bound = boundOf(misfit) + rootOfSquares(oscillation);
  const map = new AffineMap(mesh);
  const local = oscillation.map((rest, triangle) => {
    const [a, b, c] = [misfit[3 * triangle], misfit[3 * triangle + 1], misfit[3 * triangle + 2]];
    const norm = Math.sqrt((areas[triangle] * (a * a + b * b + c * c + (a + b + c) ** 2)) / 12);
    return Math.hypot(rest, (map.moveTo(triangle).diameter() / Math.PI) * norm);
  });
  const total = rootOfSquares(local);
  const greatest = greatestMagnitude(values, law.latent);
  return {
    level,
    bound,
    indicators: total > 0 ? local.map((share) => (bound * share) / total) : local,
    size: boundOf(fitted.fill(greatest)),
    caveats: projected.doubts.caveats('The initial enthalpy'),
  };
}
