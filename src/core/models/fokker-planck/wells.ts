// Injection and extraction as values at the vertices, and what those miss.
import { project } from '../../data/projection';
import { loadMoments } from '../../data/residual';
import { assembleLoad } from '../../fem/assemble';
import type { Formula } from '../../formula/formula';
import { AffineMap } from '../../mesh/affine-map';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import { setTime, type TimeRule } from '../../time/time-rule';
import type { LumpedSpace } from './lumped-space';

export interface Well {
  /** f_a: the mean over the step and the patch, with the weight ψ_a. */
  values: Float64Array;
  /** For each corner of each triangle: ∫_T |f − f_a| ψ_a. Its root mean square over the step is above its mean, and has no kink. */
  misses: Float64Array;
  caveats: string[];
}

export const isZero = (formulas: Formula[]): boolean =>
  formulas.every(({ constants }) => constants?.[0] === 0);

export function wellOf(
  space: LumpedSpace,
  formulas: Formula[],
  nodes: TimeRule['nodes'],
  name: string,
): Well {
  const { mesh, masses, basis, gaussPoints } = space;
  const well: Well = {
    values: new Float64Array(mesh.nVertices),
    misses: new Float64Array(mesh.triangles.length),
    caveats: [],
  };
  if (isZero(formulas)) return well;
  for (const { time, weight } of nodes) {
    setTime(formulas, time);
    const source = project(mesh, formulas, 1);
    const load = assembleLoad(space, loadMoments(mesh, { source, inflows: new Map() }, 1));
    load.forEach((moment, a) => (well.values[a] += (weight * moment) / masses[a]));
    well.caveats.push(...source.doubts.caveats(name));
  }
  const rule = new TriangleQuadrature(mesh, 1);
  for (const { time, weight } of nodes) {
    setTime(formulas, time);
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      const [f] = rule.on(triangle, formulas[mesh.regions[triangle]]).values;
      for (let i = 0, corner = 3 * triangle; i < 3; i++, corner++) {
        const nodal = well.values[mesh.triangles[corner]];
        let mean = 0;
        for (let q = 0; q < rule.n; q++)
          mean += rule.weights[q] * Math.abs(f[q] - nodal) * rule.combine(basis.functions[i], 0, 3, q);
        well.misses[corner] += weight * (gaussPoints.areas[triangle] * mean) ** 2;
      }
    }
  }
  return { ...well, misses: well.misses.map(Math.sqrt) };
}

/**
 * (f − f_a) ψ_a has zero mean over the step, so φ(a, t_n) may be taken from the test function. What is left of that
 * is at most h_T ‖∇φ‖_∞, which gives `local`, plus the change of φ over the step, which multiplies `whole`.
 */
export function wellTerms(
  { mesh }: LumpedSpace,
  injection: Well,
  extraction: Well,
  mobilities: Float64Array,
  length: number,
): { local: Float64Array; whole: number } {
  const local = new Float64Array(mesh.nTriangles);
  const map = new AffineMap(mesh);
  let whole = 0;
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    let missed = 0;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
      missed +=
        injection.misses[corner] + Math.abs(mobilities[mesh.triangles[corner]]) * extraction.misses[corner];
    if (missed > 0) local[triangle] = length * missed * map.moveTo(triangle).diameter();
    whole += length * missed;
  }
  return { local, whole };
}
