// The terms that hold β(u_hτ) itself, and not its interpolant. The pieces are clipped along the front.
import { AffineMap } from '../../mesh/affine-map';
import { SIX_WAY, SPLIT_POINTS } from '../../mesh/submesh';
import { between, CrossingRule, SinglePhase } from './front';
import type { NewtonIterate } from './iterate';
import { onPieces } from './pieces';
import { atCorners, CHILDREN } from './volumes';

/** ξ and η of the barycentre of each child. */
const CENTRES = SIX_WAY.flatMap((points) =>
  [0, 1].map((d) => points.reduce((sum, point) => sum + SPLIT_POINTS[point][d], 0) / 3),
);

/** On each triangle, over the step: η_R + ‖t_h + ∇β(u_hτ)‖, and η_qd = ‖∇β(u_hτ) − ∇Πβ(u_hτ)‖. */
export function clippedTerms({
  slab,
  values,
  estimates,
}: NewtonIterate): Record<'exact' | 'quadrature', Float64Array> {
  const { volumes, pieces, oldCorners, equation, interval } = slab;
  const { mesh, areas } = volumes;
  const { law } = equation;
  const { starts, children, old, oldSlopes } = pieces;
  const { moments, residuals } = estimates.balance;
  const corners = atCorners(mesh, values);
  const now = onPieces(pieces, corners);
  const [exact, quadrature] = [estimates.interpolated.slice(), new Float64Array(mesh.nTriangles)];
  const map = new AffineMap(mesh);
  const rule = new CrossingRule(law.latent);
  const phase = new SinglePhase(law.latent);
  const flux2 = new Float64Array(CHILDREN);

  /** Then β(u_hτ) is its own interpolant. */
  function staysInOnePhase(triangle: number): boolean {
    if (starts[triangle + 1] - starts[triangle] > CHILDREN) return false;
    let low = Infinity;
    let high = -Infinity;
    for (let at = 3 * triangle; at < 3 * triangle + 3; at++) {
      low = Math.min(low, oldCorners[at], corners[at]);
      high = Math.max(high, oldCorners[at], corners[at]);
    }
    return high <= 0 || low >= law.latent || (low >= 0 && high <= law.latent);
  }

  /** Fills `flux2` with ‖t_h + ∇β‖² on each child at one moment, and returns ‖∇β − ∇Πβ‖² on the triangle. */
  function measure(triangle: number, share: number): number {
    const at = 3 * triangle;
    const newXi = corners[at + 1] - corners[at];
    const newEta = corners[at + 2] - corners[at];
    const base = law.temperature(between(oldCorners, corners, at, share));
    const alongXi = law.temperature(between(oldCorners, corners, at + 1, share)) - base;
    const alongEta = law.temperature(between(oldCorners, corners, at + 2, share)) - base;
    const nodalX = map.dx(alongXi, alongEta);
    const nodalY = map.dy(alongXi, alongEta);
    for (let k = 0; k < CHILDREN; k++)
      flux2[k] = (areas[triangle] / CHILDREN) * moments[4 * (CHILDREN * triangle + k) + 2];
    let gap2 = 0;
    for (let piece = starts[triangle]; piece < starts[triangle + 1]; piece++) {
      const child = children[piece];
      const k = child % CHILDREN;
      const first = 3 * piece;
      const x = (1 - share) * oldSlopes[2 * piece] + share * map.dx(newXi, newEta);
      const y = (1 - share) * oldSlopes[2 * piece + 1] + share * map.dy(newXi, newEta);
      phase.of(
        between(old, now, first, share),
        between(old, now, first + 1, share),
        between(old, now, first + 2, share),
      );
      // t_h is its mean plus ½ div t_h times the offset from the child's barycentre.
      let xi = 0;
      let eta = 0;
      for (let i = 0; i < 3; i++) {
        xi += phase.hats[i] * (pieces.corners[2 * (first + i)] - CENTRES[2 * k]);
        eta += phase.hats[i] * (pieces.corners[2 * (first + i) + 1] - CENTRES[2 * k + 1]);
      }
      const offset = x * (map.xXi * xi + map.xEta * eta) + y * (map.yXi * xi + map.yEta * eta);
      const meanX = moments[4 * child];
      const meanY = moments[4 * child + 1];
      const area = pieces.areas[piece];
      flux2[k] +=
        area *
        (phase.share * ((meanX + x) ** 2 + (meanY + y) ** 2) +
          (1 - phase.share) * (meanX ** 2 + meanY ** 2) +
          moments[4 * child + 3] * offset);
      gap2 +=
        area *
        (phase.share * ((x - nodalX) ** 2 + (y - nodalY) ** 2) +
          (1 - phase.share) * (nodalX ** 2 + nodalY ** 2));
    }
    return gap2;
  }

  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    if (staysInOnePhase(triangle)) continue;
    map.moveTo(triangle);
    rule.on(triangle, oldCorners, corners);
    let misfit2 = 0;
    let gap2 = 0;
    for (let q = 0; q < rule.size; q++) {
      gap2 += rule.weights[q] * measure(triangle, rule.shares[q]);
      for (let k = 0; k < CHILDREN; k++)
        misfit2 +=
          rule.weights[q] * (residuals[CHILDREN * triangle + k] + Math.sqrt(Math.max(flux2[k], 0))) ** 2;
    }
    exact[triangle] = Math.sqrt(interval.length * misfit2);
    quadrature[triangle] = Math.sqrt(interval.length * Math.max(gap2, 0));
  }
  return { exact, quadrature };
}
