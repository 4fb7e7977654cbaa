// What an accepted step reports and draws.
import { piecewiseConstant, valueAt } from '../../fem/piecewise-polynomial';
import { levelLines } from '../../fem/level-lines';
import { asPolynomial } from '../../fem/space';
import type { Frame, Iterate } from '../../frame';
import { locate } from '../../mesh/locate';
import type { Point } from '../../scenario';
import type { TimeAssessment } from '../../time/problem';
import { gradientOfValues } from './balance';
import type { Ledger } from './bounds';
import { SinglePhase } from './front';
import type { NewtonIterate } from './iterate';
import type { Measures } from './measures';
import type { Numbered } from './newton';

/** The error that a finer mesh would reduce. */
export const spaceIndicators = ({ estimates, slab }: NewtonIterate): Float64Array =>
  estimates.terms.space.map((eta, triangle) => eta + slab.loads.inSpace[triangle]);

/** Where less than half of the latent heat has been taken up. */
function frozenArea({ slab: { volumes, equation }, values }: NewtonIterate): number {
  const { triangles } = volumes.mesh;
  const negative = new SinglePhase(Infinity);
  const excess = (corner: number): number => values[triangles[corner]] - equation.law.latent / 2;
  return volumes.areas.reduce(
    (sum, area, k) => sum + area * negative.of(excess(3 * k), excess(3 * k + 1), excess(3 * k + 2)).share,
    0,
  );
}

function fieldsOf({ slab: { volumes, equation }, values }: NewtonIterate): Frame['fields'] {
  return {
    solution: asPolynomial(volumes.space, values),
    temperature: asPolynomial(volumes.space, equation.law.temperatures(values)),
  };
}

export function assess(all: Numbered[], ledger: Ledger, measures: Measures, probes: Point[]): TimeAssessment {
  const last = all.at(-1)!.iterate;
  const { volumes, equation, interval } = last.slab;
  const { mesh, space } = volumes;
  const bounds = all.map(({ iterate }) => ledger.enter(iterate, iterate === last));
  const { solutionNorm, error, errors, temperatureError } = measures.add(last);
  const places = probes.map(([x, y]) => locate(mesh, x, y));

  const iterates = all.map(({ iteration, iterate }, k): Iterate => {
    const { terms: _, ...numbers } = bounds[k];
    const u = places.length > 0 ? asPolynomial(space, iterate.values) : null;
    return {
      ...numbers,
      iteration,
      trueParts: {},
      lowerBound: null,
      error: iterate === last ? error : null,
      energy: iterate.size ** 2 / interval.length,
      solutionNorm,
      probes: places.map((place) => place && valueAt(u!, place.triangle, place.xi, place.eta)),
      readings: { ice: frozenArea(iterate), epsilon: iterate.law.epsilon },
    };
  });

  const { energy, readings, iteration: iterations } = iterates.at(-1)!;
  return {
    ...bounds.at(-1)!,
    energy,
    solutionNorm,
    readings: {
      ...readings,
      ...(temperatureError !== undefined && { 'temperature-error': temperatureError }),
    },
    iterations,
    iterates,
    errors: () => errors,
    error: () => error,
    pictures: () => ({
      fields: {
        ...fieldsOf(last),
        'raw-flux': gradientOfValues(
          volumes,
          equation.law.temperatures(last.values).map((theta) => -theta),
        ),
      },
      lines: { front: levelLines(mesh, last.values, equation.law.latent / 2) },
    }),
    iteratePictures: () =>
      all.map(({ iterate }, k) => ({
        fields: { ...fieldsOf(iterate), indicators: piecewiseConstant(spaceIndicators(iterate)) },
        terms: bounds[k].terms,
      })),
  };
}
