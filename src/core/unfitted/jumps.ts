// What an exact solution says about the interface: the jumps that are left out, and whether it fits the others.
import { constant, difference, type Term } from '../formula/algebra';
import { Formula } from '../formula/formula';
import { formatPoint } from '../input-error';
import { distance } from '../mesh/generate/plane';
import { NONE, triangleOf, type Mesh } from '../mesh/mesh';
import { faultOfExactSolution } from '../models/diffusion/check-exact';
import { branchTerms } from './branches';
import { INSIDE, MATERIALS, OUTSIDE } from './interface';
import type { Survey } from './survey';
import type { TwoMaterials } from './two-materials';

/** Relative to the sizes at hand. */
const TOLERANCE = 1e-6;
/** The sizes are taken at this many points of each material. */
const SAMPLE = 32;

export interface Jumps {
  /** [u]: inside minus outside. */
  value: Formula;
  /** [K∇u·n], with n from inside to outside; or the two components of [K∇u]. */
  flux: Formula;
  /** Why the exact solution is not used. */
  exactFault: string | null;
  caveats: string[];
}

/** `pieces` are those of the first mesh. */
export function settleJumps({ equation, typedJumps, survey }: TwoMaterials, pieces: Mesh): Jumps {
  const jumps: Jumps = {
    value: new Formula([typedJumps.value ?? constant(0)], 'scheme.valueJump'),
    flux: new Formula([typedJumps.flux ?? constant(0)], 'scheme.fluxJump'),
    exactFault: null,
    caveats: [],
  };
  const { exact } = equation;
  if (!exact) return jumps;
  // Within each material. Across the chords the branches do jump, by what the chords miss of the curve.
  const { regions } = pieces;
  const twins = pieces.twins.map((twin, side) =>
    twin !== NONE && regions[triangleOf(twin)] === regions[triangleOf(side)] ? twin : NONE,
  );
  const exactFault = faultOfExactSolution(equation, exact, { ...pieces, twins });
  if (exactFault) return { ...jumps, exactFault };

  const states = MATERIALS.map((material) => branchTerms(exact.state[material], material, survey));
  const jumpOf = (k: number): Term => difference(states[INSIDE][k], states[OUTSIDE][k]);
  const tolerances = tolerancesOf(exact.state, survey());
  const derived = { ...jumps };
  for (const [kind, terms] of [
    ['value', [jumpOf(0)]],
    ['flux', [jumpOf(3), jumpOf(4)]],
  ] as const) {
    const asked = new Formula([...terms], 'model.exact');
    const misfit = survey().onCurve.find(({ point, normal }) => {
      const [first, second] = asked.at(...point);
      const jump = kind === 'value' ? first : first * normal[0] + second * normal[1];
      return Math.abs(jump - jumps[kind].at(...point)[0]) > tolerances[kind];
    });
    if (typedJumps[kind]) {
      if (!misfit) continue;
      const exactFault = `it asks for another ${kind} jump at ${formatPoint(...misfit.point)}`;
      return { ...jumps, exactFault };
    }
    // An interface too small for the survey may have a jump too.
    if (misfit || survey().onCurve.length === 0) derived[kind] = asked;
    if (misfit)
      derived.caveats = [...derived.caveats, `The exact solution has a ${kind} jump, which is prescribed.`];
  }
  return derived;
}

function tolerancesOf(states: Formula[], { spread }: Survey): { value: number; flux: number } {
  const tolerances = { value: 0, flux: 0 };
  for (const material of MATERIALS) {
    for (const point of spread[material].slice(0, SAMPLE)) {
      const [u, ux, uy, qx, qy] = states[material].at(...point);
      const variation = Math.hypot(ux, uy) * distance(point, spread[material][0]);
      tolerances.value = Math.max(tolerances.value, 1e-12 * Math.abs(u) + TOLERANCE * variation);
      tolerances.flux = Math.max(tolerances.flux, TOLERANCE * Math.hypot(qx, qy));
    }
  }
  return tolerances;
}
