// The source and the inflow of one step: what the scheme takes of them, and bounds on what it leaves.
import { projectNeumannData } from '../../data/neumann';
import { project, type Projection } from '../../data/projection';
import { neumannTerm } from '../../estimators/data-terms';
import { onParents } from '../../estimators/submesh-bound';
import { dimension } from '../../fem/dubiner';
import { nodalValuesTable } from '../../fem/nodal-basis';
import { zeroField } from '../../fem/piecewise-polynomial';
import { zeroFlux } from '../../fem/raviart-thomas';
import type { Formula } from '../../formula/formula';
import { AffineMap } from '../../mesh/affine-map';
import { SIX_WAY } from '../../mesh/submesh';
import type { Interval } from '../../time/problem';
import { TOO_FAST } from '../../time/step-data';
import { setTime, timeRule, type TimeRule } from '../../time/time-rule';
import { dualBound, type Supply } from './balance';
import type { StefanEquation } from './equation';
import { onPieces, type Pieces } from './pieces';
import type { Volumes } from './volumes';

export interface Loads {
  /** The means over the step of the projections: f̂ and ĝ. */
  mean: Supply;
  /** Together they bound the dual norm of the rest: what the mesh misses on each triangle, and what the mean misses. */
  inSpace: Float64Array;
  inTime: number;
  caveats: string[];
  /** The rule in time, and the source at its nodes to the second degree. */
  nodes: TimeRule['nodes'];
  sources: Projection[];
}

/** The projection Π on linear functions, at the corners, and (h/π) ‖f − Πf‖ on each triangle. */
export function linearPart(
  { mesh, areas }: Volumes,
  { degree, coefficients, remainders2 }: Projection,
): Record<'corners' | 'oscillation', Float64Array> {
  const n = dimension(degree);
  const linear = new Float64Array(3 * mesh.nTriangles);
  const map = new AffineMap(mesh);
  const oscillation = areas.map((area, triangle) => {
    let rest2 = remainders2?.[triangle] ?? 0;
    for (let j = 0; j < n; j++) {
      if (j < 3) linear[3 * triangle + j] = coefficients[n * triangle + j];
      else rest2 += coefficients[n * triangle + j] ** 2;
    }
    return (map.moveTo(triangle).diameter() / Math.PI) * Math.sqrt(area * rest2);
  });
  const corners = new Float64Array(linear.length);
  nodalValuesTable(1, 1).applyToEach(corners, linear, mesh.nTriangles);
  return { corners, oscillation };
}

const steadySources = new WeakMap<Volumes, Projection>();

function sourceOn(volumes: Volumes, formulas: Formula[]): Projection {
  const source = steadySources.get(volumes) ?? project(volumes.mesh, formulas, 2);
  if (!formulas.some(({ isUnsteady }) => isUnsteady)) steadySources.set(volumes, source);
  return source;
}

/** Σ weight × supply. It has no remainders. */
function combined(supplies: Supply[], weights: number[]): Supply {
  const density = new Float64Array(supplies[0].density.length);
  supplies.forEach((supply, k) => {
    for (let at = 0; at < density.length; at++) density[at] += weights[k] * supply.density[at];
  });
  const inflows: Supply['inflows'] = new Map();
  for (const side of supplies[0].inflows.keys()) {
    const mean = supplies.reduce(
      (sum, each, k) => sum + weights[k] * each.inflows.get(side)!.coefficients[0],
      0,
    );
    inflows.set(side, { coefficients: Float64Array.of(mean), remainder2: 0 });
  }
  return { density, inflows };
}

/** The trace term of what the means on the sides leave of an inflow, on each triangle. */
function inflowOscillation(
  { submesh, subConductivity }: Volumes,
  inflows: Supply['inflows'],
): Float64Array | null {
  const rests: Supply['inflows'] = new Map();
  for (const [side, { remainder2 }] of inflows)
    if (remainder2 > 0) rests.set(side, { coefficients: new Float64Array(1), remainder2 });
  if (rests.size === 0) return null;
  const load = { source: zeroField(submesh.nTriangles, 0), inflows: rests };
  return onParents(neumannTerm(submesh, subConductivity, load, zeroFlux(submesh.nTriangles, 0)), SIX_WAY);
}

export function loadsOf(
  equation: StefanEquation,
  volumes: Volumes,
  pieces: Pieces,
  interval: Interval,
): Loads {
  const { mesh, submesh } = volumes;
  const formulas = [...equation.source, ...equation.inflows];
  const { nodes, isResolved } = timeRule(formulas, mesh, interval);
  const caveats = isResolved ? [] : [TOO_FAST];
  const inSpace2 = new Float64Array(mesh.nTriangles);
  const sources: Projection[] = [];
  const supplies = nodes.map(({ time, weight }) => {
    setTime(formulas, time);
    const source = sourceOn(volumes, equation.source);
    const { corners, oscillation } = linearPart(volumes, source);
    sources.push(source);
    const { inflows, doubts } = projectNeumannData(submesh, equation.conditions, 0);
    caveats.push(...source.doubts.caveats('The source'), ...doubts.caveats('The inflow'));
    const onSides = inflowOscillation(volumes, inflows);
    oscillation.forEach((term, triangle) => {
      inSpace2[triangle] += weight * interval.length * (term + (onSides?.[triangle] ?? 0)) ** 2;
    });
    return { density: onPieces(pieces, corners), inflows };
  });
  const mean = combined(
    supplies,
    nodes.map(({ weight }) => weight),
  );
  let inTime2 = 0;
  if (nodes.length > 1)
    nodes.forEach(({ weight }, k) => {
      const swing = combined([supplies[k], mean], [1, -1]);
      inTime2 += weight * interval.length * dualBound(volumes, pieces, swing) ** 2;
    });
  return { mean, inSpace: inSpace2.map(Math.sqrt), inTime: Math.sqrt(inTime2), caveats, nodes, sources };
}
