// Error ≤ η + C(η_Γ + ε), with an unknown C. These two terms are reported beside η, and steer nothing.
import { sourceMisfits } from '../estimators/data-terms';
import type { RaviartThomasField } from '../fem/raviart-thomas';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { next, NONE, previous } from '../mesh/mesh';
import type { Chord } from './cut';
import type { CutData } from './cut-data';
import { slotOf } from './doubled-space';
import { INSIDE, MATERIALS, OUTSIDE } from './interface';
import { normalConductivities } from './nitsche';
import { gatherNorms } from './pieces';
import type { CutSolution } from './solve';

/** k_Γ = k₁k₂/(k₁ + k₂). */
const inSeries = (data: CutData, chord: Chord): number =>
  1 / normalConductivities(data, chord).reduce((sum, k) => sum + 1 / k, 0);

/**
 * η_Γ on each triangle. Its square has h_T k_Γ ‖[u_h] − χ‖² / (h_min |Γ_T|), where h_min is the shortest part of a cut
 * edge, and half of (h_F/k_Γ) ‖⟦σ_h·n⟧‖² for each cut edge.
 */
export function interfaceTerm({ data, values }: CutSolution, fluxes: Float64Array): Float64Array {
  const { cut } = data;
  const terms = new Float64Array(cut.mesh.nTriangles);
  cut.chords.forEach((chord, k) => {
    const { triangle, apex, diameter } = chord;
    const kGamma = inSeries(data, chord);
    let [shortest, leaks2] = [Infinity, 0];
    for (const side of [next(apex), previous(apex)]) {
      const twin = cut.mesh.twins[side];
      for (const material of MATERIALS) {
        const share = cut.share(side, material);
        shortest = Math.min(shortest, share * segmentOf(cut.mesh, side).length);
        if (twin !== NONE)
          leaks2 += share * (fluxes[slotOf(side, material)] + fluxes[slotOf(twin, material)]) ** 2;
      }
    }
    const jumpAt = (corner: number): number =>
      values[slotOf(corner, INSIDE)] - values[slotOf(corner, OUTSIDE)];
    const [first, last] = [chord.start, chord.end].map((weights) =>
      weights.reduce((sum, weight, i) => sum + weight * jumpAt(3 * triangle + i), 0),
    );
    const [mean, tilt] = data.valueJumps[k].coefficients;
    const gap2 = ((first + last) / 2 - mean) ** 2 + ((last - first) / Math.sqrt(12) - tilt) ** 2;
    terms[triangle] = Math.sqrt((diameter * kGamma * gap2) / shortest + leaks2 / (2 * kGamma));
  });
  return terms;
}

/** ε on each triangle: ε² = (h²/k) ‖f − mean‖² + (h/k) ‖g − mean‖², with k = k_Γ if it is cut. */
export function dataTerm({ data }: CutSolution, flux: RaviartThomasField): Float64Array {
  const { cut, pieces, conductivity } = data;
  const misfits = gatherNorms(cut, pieces, sourceMisfits(pieces.mesh, data.source, flux));
  const terms = new Float64Array(misfits.length);
  const map = new AffineMap(cut.mesh);
  pieces.cells.forEach((cell, piece) => {
    const triangle = cell >> 1;
    terms[triangle] =
      (map.moveTo(triangle).diameter() * misfits[triangle]) / Math.sqrt(conductivity.least(piece));
  });
  cut.chords.forEach((chord, k) => {
    const { triangle, diameter, length } = chord;
    const { coefficients, remainder2 } = data.fluxJumps[k];
    const detail2 = diameter * misfits[triangle] ** 2 + length * (coefficients[1] ** 2 + remainder2);
    terms[triangle] = Math.sqrt((diameter * detail2) / inSeries(data, chord));
  });
  return terms;
}
