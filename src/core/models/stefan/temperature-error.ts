import type { Formula } from '../../formula/formula';
import { AffineMap } from '../../mesh/affine-map';
import { gaussOnTriangle } from '../../quadrature/gauss';
import { between } from './front';
import type { NewtonIterate } from './iterate';
import { onPieces } from './pieces';
import { atCorners } from './volumes';

/** The formula is evaluated on so many pieces at a time. */
const BATCH = 256;

/** ‖β(u) − β(u_hτ)‖² some share of the way through a step, or the same with the interpolant of β(u_hτ). */
export function temperatureError2(
  { slab, values }: NewtonIterate,
  exact: Formula,
  share: number,
  isInterpolated: boolean,
): number {
  const { volumes, pieces, equation, oldCorners, interval } = slab;
  const { law } = equation;
  const { mesh } = volumes;
  const corners = atCorners(mesh, values);
  const [old, now] = isInterpolated ? [oldCorners, corners] : [pieces.old, onPieces(pieces, corners)];
  const enthalpies = old.map((_, at) => between(old, now, at, share));
  const linear = isInterpolated ? onPieces(pieces, law.temperatures(enthalpies)) : enthalpies;
  const { xi, eta, weights } = gaussOnTriangle(2);
  const [x, y, own, sizes] = [0, 1, 2, 3].map(() => new Float64Array(BATCH * weights.length));
  const map = new AffineMap(mesh);
  const inside = (given: Float64Array, at: number, stride: number, q: number): number =>
    (1 - xi[q] - eta[q]) * given[at] + xi[q] * given[at + stride] + eta[q] * given[at + 2 * stride];
  exact.time = interval.from + share * interval.length;
  let sum = 0;
  for (let piece = 0, triangle = 0; piece < pieces.areas.length;) {
    let n = 0;
    for (; n < x.length && piece < pieces.areas.length; piece++) {
      if (piece === pieces.starts[triangle + 1]) triangle++;
      map.moveTo(triangle);
      for (let q = 0; q < weights.length; q++, n++) {
        const alongXi = inside(pieces.corners, 6 * piece, 2, q);
        const alongEta = inside(pieces.corners, 6 * piece + 1, 2, q);
        const value = inside(linear, 3 * piece, 1, q);
        x[n] = map.x(alongXi, alongEta);
        y[n] = map.y(alongXi, alongEta);
        own[n] = isInterpolated ? value : law.temperature(value);
        sizes[n] = weights[q] * pieces.areas[piece];
      }
    }
    const [u] = exact.sample(x, y, n);
    for (let i = 0; i < n; i++) sum += sizes[i] * (law.temperature(u[i]) - own[i]) ** 2;
  }
  return sum;
}
