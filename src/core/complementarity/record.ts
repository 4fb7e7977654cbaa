// What a step reports of a solve.
import { piecewiseConstant } from '../fem/piecewise-polynomial';
import { probesOn } from '../fem/probes';
import type { Frame, Iterate } from '../frame';
import { NONE, triangleOf, type Mesh } from '../mesh/mesh';
import type { Point } from '../scenario';
import { normsOf, PARTS } from './estimates';
import type { Evaluation } from './problem';
import type { Solved, SolverIterate } from './solve';

/** How a model's unknowns are shown. */
export interface Display {
  mesh: Mesh;
  /** For each corner of the mesh: the node that is drawn there, or NONE. */
  owners: Int32Array;
  /** `solution` is what probes read. */
  fieldsOf(point: Evaluation): Frame['fields'];
  readingsOf(point: Evaluation): Record<string, number>;
}

const estimateOf = ({ norms }: SolverIterate): number => PARTS.reduce((sum, id) => sum + norms[id], 0);

/** The parts on each triangle, and indicators whose squares add up to η² = Σ (η/η_i) η_i². */
export function termsOf(
  iterate: SolverIterate,
  { reference }: Solved,
  { mesh, owners }: Display,
): { terms: Record<string, Float64Array>; indicators: Float64Array } {
  const zeros = (): Float64Array => new Float64Array(iterate.point.x.length);
  const byNode = { smoothing: zeros(), linearization: zeros(), algebraic: zeros() };
  normsOf(iterate, byNode);
  const counts = zeros();
  for (const node of owners) if (node !== NONE) counts[node]++;
  const squares = new Float64Array(mesh.nTriangles);
  const terms = PARTS.map((id) => {
    const term = new Float64Array(mesh.nTriangles);
    if (iterate.norms[id] === 0) return [id, term];
    const [own, weight] = [byNode[id], estimateOf(iterate) / iterate.norms[id]];
    owners.forEach((node, corner) => {
      if (node !== NONE) term[triangleOf(corner)] += own[node] / counts[node] / reference ** 2;
    });
    term.forEach((square, triangle) => (squares[triangle] += weight * square));
    return [id, term.map(Math.sqrt)];
  });
  return { terms: Object.fromEntries(terms), indicators: squares.map(Math.sqrt) };
}

/** The residual is a reading: as `error`, it would pass for the error of the solution. */
export function iteratesOf({ iterates }: Solved, display: Display, probes: Point[]): Iterate[] {
  const read = probesOn(display.mesh, probes);
  return iterates.map((iterate) => {
    const { iteration, gmresIterations, mu, point } = iterate;
    const { residual, ...parts } = iterate.norms;
    const isInexact = iterates.at(-1)!.gmresIterations > 0;
    return {
      iteration,
      estimate: estimateOf(iterate),
      standing: 'guaranteed',
      caveats: [],
      error: null,
      lowerBound: null,
      components: parts,
      parts,
      trueParts: {},
      energy: 0,
      solutionNorm: 0,
      probes: probes.length > 0 ? read(display.fieldsOf(point).solution) : [],
      readings: {
        ...display.readingsOf(point),
        residual,
        ...(mu > 0 && { mu }),
        ...(isInexact && { gmres: gmresIterations }),
      },
    };
  });
}

export const picturesOfIterates = (solved: Solved, display: Display): Frame['iterates'] =>
  solved.iterates.map((iterate) => ({
    fields: {
      ...display.fieldsOf(iterate.point),
      indicators: piecewiseConstant(termsOf(iterate, solved, display).indicators),
    },
    terms: {},
  }));
