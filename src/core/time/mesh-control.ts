// How the mesh follows a solution in time, within the caps on levels and unknowns.
import { mark, shareOf, type Marked } from '../adapt/marking';
import { rootOfSquares } from '../fem/calculus';
import { gatherNorms } from '../fem/transfer';
import { coarsen, counterparts, refine, type ForestMesh } from '../mesh/forest';
import type { AdaptSettings, TimeSettings } from '../scenario';

/** A refinement that would add less than this share to the triangles, since no more fit, is not worth another solve. */
const LEAST_GROWTH = 0.02;

export class MeshControl {
  private readonly adapt: AdaptSettings;
  private readonly time: TimeSettings;
  private readonly countDofs: (mesh: ForestMesh) => number;

  constructor(adapt: AdaptSettings, time: TimeSettings, countDofs: (mesh: ForestMesh) => number) {
    this.adapt = adapt;
    this.time = time;
    this.countDofs = countDofs;
  }

  /** Null if the caps leave nothing to refine. Where not all marked triangles fit, the worst go first. */
  refined(
    mesh: ForestMesh,
    indicators: Float64Array,
    maxDofs = this.adapt.maxDofs,
  ): { mesh: ForestMesh; marked: Marked } | null {
    const { adapt, time } = this;
    if (adapt.marking === 'none') return null;
    const isOpen = (triangle: number): boolean => mesh.levels[triangle] + adapt.bisections <= time.levels;
    const open = indicators.map((eta, triangle) => (isOpen(triangle) ? eta : 0));
    // What the capped triangles carry stays, however well the others do.
    if (rootOfSquares(open) <= rootOfSquares(indicators) / 2) return null;
    let chosen = Array.from(mark(mesh, open, adapt, 0).triangles).filter(isOpen);
    chosen.sort((a, b) => open[b] - open[a]);
    while (chosen.length > 0) {
      const finer = refine(mesh, chosen, adapt.bisections);
      if (this.countDofs(finer) <= maxDofs)
        return {
          mesh: finer,
          marked: { triangles: Int32Array.from(chosen), share: shareOf(indicators, chosen) },
        };
      if (adapt.marking === 'uniform' || finer.nTriangles < (1 + LEAST_GROWTH) * mesh.nTriangles) break;
      chosen = chosen.slice(0, chosen.length >> 1);
    }
    return null;
  }

  /** Undoes up to two bisections where η_K is small beside an equal part of `allowed`. */
  coarsened(mesh: ForestMesh, indicators: Float64Array, allowed: number): ForestMesh {
    if (this.adapt.marking === 'none' || this.adapt.marking === 'uniform') return mesh;
    const limit = (this.time.coarsening * allowed) / Math.sqrt(mesh.nTriangles);
    const once = coarsen(mesh, (triangle) => indicators[triangle] < limit);
    if (once === mesh) return mesh;
    // A merged triangle is √2 times as wide, and to first order so is its error.
    const [gathered, children] = [gatherNorms(indicators, mesh, once), counterparts(once, mesh)];
    const growth = (triangle: number): number =>
      Math.SQRT2 ** (mesh.levels[children[triangle]] - once.levels[triangle]);
    return coarsen(once, (triangle) => growth(triangle) * gathered[triangle] < limit);
  }
}
