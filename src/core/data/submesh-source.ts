import { dimension } from '../fem/dubiner';
import { restrict } from '../fem/restrict';
import type { Formula } from '../formula/formula';
import type { Triangulation } from '../mesh/mesh';
import type { Split } from '../mesh/submesh';
import { TriangleQuadrature } from '../quadrature/triangle-quadrature';
import { projectSamples, type Projection } from './projection';

/**
 * Where a projection misses less than this share of the source’s variation, it stands for the source. The oscillation
 * term changes by less than about the same share, which is an error of quadrature.
 */
const NEGLIGIBLE = 1e-4;

/** The mean of (f − level)² on a triangle. */
function spread2({ degree, coefficients, remainders2 }: Projection, triangle: number, level: number): number {
  const n = dimension(degree);
  let sum = remainders2![triangle] + (coefficients[triangle * n] - level) ** 2;
  for (let j = 1; j < n; j++) sum += coefficients[triangle * n + j] ** 2;
  return sum;
}

/** The source on a submesh. The formula is sampled anew only where the parent's projection will not do. */
export function sourceOnSubmesh(
  coarse: Projection,
  formulas: Formula[],
  submesh: Triangulation,
  split: Split,
): Projection {
  const source = { ...coarse, ...restrict(coarse, split) };
  if (!coarse.remainders2) return source;
  const remainders2 = (source.remainders2 = new Float64Array(submesh.regions.length));
  const rule = new TriangleQuadrature(submesh, source.degree);
  const n = dimension(source.degree);
  coarse.remainders2.forEach((remainder2, parent) => {
    const first = parent * split.length;
    const end = first + split.length;
    const mean = coarse.coefficients[parent * n];
    let unseen2 = spread2(coarse, parent, mean);
    if (remainder2 <= NEGLIGIBLE ** 2 * unseen2 + (100 * Number.EPSILON * mean) ** 2) {
      remainders2.fill(remainder2, first, end);
      return;
    }
    source.coefficients.fill(0, first * n, end * n);
    for (let child = first; child < end; child++) {
      rule.on(child, formulas[submesh.regions[child]]);
      remainders2[child] = projectSamples(rule, rule.values[0], source.coefficients, child * n);
      unseen2 -= spread2(source, child, mean) / split.length;
    }
    // A child is afforded fewer points for a rough source, and the caveats vouch for the parent's rule only.
    if (rule.isResolved || unseen2 <= 0) return;
    for (let child = first; child < end; child++) remainders2[child] += unseen2;
  });
  return source;
}
