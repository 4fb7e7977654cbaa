// What a step reports of its solution and of its iterates.
import { integral, rootOfSquares } from '../../fem/calculus';
import { piecewiseConstant } from '../../fem/piecewise-polynomial';
import { standingOf, type Verdict } from '../../frame';
import { mapValues } from '../../map-values';
import type { Scenario } from '../../scenario';
import { recordOfIterates, type Snapshot } from '../../time/iterate-record';
import type { TimeAssessment } from '../../time/problem';
import type { Totals } from '../../time/totals';
import { bounds, infeasibility, partsOf, TERMS, type Shares, type TermId, type Terms } from './bounds';
import { contactShares, forceOf, picturesOf } from './contact';
import type { Slab } from './slab';
import { energyOf, levelAt, type Solution } from './solution';
import { energyErrors, finalError } from './truth';

/** The steps so far. */
export interface History {
  totals: Totals<TermId | 'size' | 'error'>;
  /** ‖e(0)‖, or null at rest. */
  initial: number | null;
  isExactKnown: boolean;
}

const INFEASIBLE =
  'The membranes cross or the force pulls, which the bound at convergence does not allow. Stop classically, or use the bound at any iterate.';
/** A frame keeps so many of its iterates: few in time, where frames are many, and fewer on a large mesh. */
const mostShown = ({ before, mesh }: Slab): number =>
  before ? 4 : Math.min(60, Math.max(6, Math.floor(1e5 / mesh.nTriangles)));

/** It adds the step to the history. */
export function report(
  { estimator, scheme, probes }: Scenario,
  { slab, candidates, level: final }: Solution,
  { totals, initial, isExactKnown }: History,
): TimeAssessment & { indicators: Shares } {
  const { mesh, system, lifting } = slab;
  const { nodes } = system;
  const count = Math.min(mostShown(slab), candidates.length);
  const shown = Array.from(
    { length: count },
    (_, k) => candidates[Math.round(((candidates.length - 1) * k) / (count - 1))] ?? candidates[0],
  );

  const seen = shown.map(({ unknowns, newton, gmres, verdict }, k) => {
    const { sizes, parts, shares, indicators } = verdict();
    const level = k === count - 1 ? final : levelAt(slab, unknowns);
    const { energy, size } = energyOf(slab, level);
    const errors = isExactKnown ? energyErrors(slab, level) : null;
    const step = { ...sizes, size, error: errors ? rootOfSquares(errors) : 0 };
    const total = k === count - 1 ? totals.add(step) : totals.with(step);
    const terms = Object.fromEntries(TERMS.map((id) => [id, Float64Array.of(total[id])])) as Terms;
    const ends = [initial ?? 0, slab.before ? rootOfSquares(lifting.values) : 0].map((value) =>
      Float64Array.of(value),
    );
    function verdictOf(id: string): Verdict {
      const [estimate] = bounds[id](terms, ends[0], ends[1]);
      const caveats = [
        ...new Set(slab.caveats),
        ...(id === 'converged' && infeasibility(terms) > 1e-8 * estimate ? [INFEASIBLE] : []),
      ];
      return { estimate, caveats, standing: standingOf(caveats) };
    }
    const touching = contactShares(nodes, level);
    const snapshot: Snapshot = {
      numbers: {
        ...verdictOf(estimator.id),
        ...(estimator.others.length > 0 && {
          others: Object.fromEntries(estimator.others.map((id) => [id, verdictOf(id)])),
        }),
        iteration: scheme.linear === 'direct' ? newton : gmres,
        components: { ...mapValues(partsOf(terms), rootOfSquares), ...(initial !== null && { initial }) },
        parts: { ...parts },
        energy,
        solutionNorm: total.size,
        readings: {
          contact: touching.reduce((sum, share, vertex) => sum + (share * nodes.supports[vertex]) / 3, 0),
          force: integral(mesh, forceOf(nodes, level.moments)),
          newton,
        },
      },
      solution: level.u[0],
      indicators,
      terms: shares,
    };
    const atEnd = errors && slab.before && estimator.id === 'converged' ? finalError(slab, level) : 0;
    return { snapshot, level, errors, error: errors && Math.hypot(total.error, atEnd) };
  });

  const record = recordOfIterates(
    seen.map(({ snapshot }) => snapshot),
    mesh,
    probes,
  );
  const last = seen.at(-1)!;
  return {
    ...record,
    indicators: last.snapshot.indicators,
    iterates: record.iterates!.map((iterate, k) => ({ ...iterate, error: seen[k].error })),
    errors: () => last.errors,
    error: () => last.error,
    pictures: () => picturesOf(nodes, final),
    iteratePictures: () =>
      record.iteratePictures!()!.map(({ fields, terms }, k) => {
        const { level, errors } = seen[k];
        const own = picturesOf(nodes, level);
        return {
          ...own,
          terms,
          fields: { ...fields, ...own.fields, ...(errors && { error: piecewiseConstant(errors) }) },
        };
      }),
  };
}
