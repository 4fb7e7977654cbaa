// What a step that stands reports.
import { rootOfSquares } from '../../fem/calculus';
import { standingOf, type Verdict } from '../../frame';
import type { Point } from '../../scenario';
import { recordOfIterates, type Snapshot } from '../../time/iterate-record';
import type { TimeAssessment } from '../../time/problem';
import { degeneracyOf } from './degeneracy';
import type { Approximation } from './iteration';
import { momentOf } from './moment';
import { picturesOf } from './pictures';
import { boundFrom } from './residual';
import { indicatorsOf, sizeOf, spaceTerms, type Bounding, type Slab } from './slab';
import { readingsOf, sizeGap, trueErrors, trueGap } from './truth';

const BORROWED =
  'Before the last iterate, the parts that depend on the time within the step are taken from that one.';

/** One theorem's share of a step: `parts` by component, and `estimate`. */
function sharesOf(
  slab: Slab,
  { theorem, bound }: Bounding,
): (iterate: Approximation) => Record<string, number> {
  const { nodes, loads, last, lifting, misfit, length, duals } = slab;
  const weights = bound.weights(theorem, nodes, length);
  const over = (values: number[]): number => Math.hypot(...values.map((value, q) => weights[q] * value));
  const scaled = (values: number[]): number => Math.sqrt(theorem.scale) * over(values);
  const constant = scaled(nodes.map(() => 1));
  const initial = misfit ? theorem.initial(misfit) : 0;
  const degeneracy = theorem.hasDegeneracy && {
    degeneracy: over(
      nodes.map((node) =>
        degeneracyOf(slab, momentOf(slab, slab.now, node.share), node.loads, duals.bounding),
      ),
    ),
  };
  return (iterate) => {
    const { flux, oscillation, neumann, linearization } = spaceTerms(iterate, loads);
    const shift = boundFrom(iterate.repair, iterate, loads) - boundFrom(last.repair, last, loads);
    const residual = scaled(nodes.map((node) => node.bound + shift));
    return {
      estimate: Math.hypot(residual, constant * lifting.slope, initial, ...Object.values(degeneracy || {})),
      flux: constant * rootOfSquares(flux),
      time: scaled(nodes.map(({ change }) => change)),
      lag: scaled(nodes.map(({ lag }) => lag)),
      linearization: constant * rootOfSquares(linearization),
      oscillation: constant * rootOfSquares(oscillation),
      neumann: constant * rootOfSquares(neumann),
      dirichlet: constant * lifting.slope,
      initial,
      ...degeneracy,
    };
  };
}

/** It adds the step to the running bounds. */
export function assess(slab: Slab, probes: Point[], isExactValid: boolean): TimeAssessment {
  const { setting, points, now, last, nodes, length, iterates, loads } = slab;
  const [main, ...others] = slab.boundings;
  const { theorem, bound } = main;
  const judged = (totals: Bounding['bound']): Omit<Verdict, 'estimate'> => {
    const caveats = [...slab.caveats, ...totals.caveats];
    return { standing: standingOf(caveats), caveats };
  };

  const weights = bound.weights(theorem, nodes, length);
  const own = sizeGap(slab);
  const size = theorem.norms
    ? Math.hypot(...weights) * rootOfSquares(theorem.norms.running(own))
    : sizeOf(slab);
  const shares = sharesOf(slab, main);
  const fading = bound.pass(theorem, length);
  const solutionNorm = Math.hypot(bound.totals.add({ size }).size, fading * (theorem.norms?.final(own) ?? 0));
  const energy = rootOfSquares(points.energies(own.gradient)) ** 2;
  const verdict = judged(bound);

  const snapshots = iterates.map(({ iteration, iterate }): Snapshot => {
    const { estimate: share, ...parts } = shares(iterate);
    const all = { estimate: share, ...parts };
    const { estimate, ...components } = iterate === last ? bound.totals.add(all) : bound.totals.with(all);
    const terms = Object.entries(spaceTerms(iterate, loads)).map(([id, term]) => [
      id,
      term.map((eta) => Math.sqrt(length) * eta),
    ]);
    const said = iterate === last ? verdict : { standing: 'indicator' as const, caveats: [BORROWED] };
    return {
      numbers: { ...said, iteration, estimate, components, parts, energy, solutionNorm },
      solution: iterate.pressure,
      indicators: indicatorsOf(slab, iterate),
      terms: Object.fromEntries(terms),
    };
  });

  const verdicts = others.map((other) => {
    const { estimate } = other.bound.totals.add({ estimate: sharesOf(slab, other)(last).estimate });
    other.bound.pass(other.theorem, length);
    return [other.id, { estimate, ...judged(other.bound) }];
  });

  const errors = isExactValid ? trueErrors(slab, theorem, weights) : null;
  const gap = isExactValid ? trueGap(slab, now, slab.time) : null;
  return {
    ...recordOfIterates(snapshots, setting.mesh, probes),
    others: Object.fromEntries(verdicts),
    readings: readingsOf(slab, gap),
    errors: () => errors,
    error() {
      if (!errors) return null;
      // The residual's norm counts the misfit of the boundary values as it is.
      const misfit = theorem.norms ? 0 : Math.sqrt(length) * slab.lifting.slope;
      const { error } = bound.totals.add({ error: Math.hypot(rootOfSquares(errors), misfit) });
      return Math.hypot(error, fading * (theorem.norms?.final(gap!) ?? 0));
    },
    pictures: () => picturesOf(setting, last),
  };
}
