// What an accepted step reports and draws.
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { levelLines } from '../../fem/level-lines';
import { asPolynomial } from '../../fem/space';
import type { Point } from '../../scenario';
import { recordOfIterates } from '../../time/iterate-record';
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

const temperatureOf = ({ slab: { volumes, equation }, values }: NewtonIterate): PiecewisePolynomial =>
  asPolynomial(volumes.space, equation.law.temperatures(values));

export function assess(all: Numbered[], ledger: Ledger, measures: Measures, probes: Point[]): TimeAssessment {
  const last = all.at(-1)!.iterate;
  const { volumes, equation, interval } = last.slab;
  const { mesh, space } = volumes;
  const bounds = all.map(({ iterate }) => ledger.enter(iterate, iterate === last));
  const { solutionNorm, error, errors, temperatureError } = measures.add(last);
  const record = recordOfIterates(
    all.map(({ iteration, iterate }, k) => {
      const { terms, ...numbers } = bounds[k];
      const readings = { ice: frozenArea(iterate), epsilon: iterate.law.epsilon };
      return {
        numbers: {
          ...numbers,
          iteration,
          energy: iterate.size ** 2 / interval.length,
          solutionNorm,
          readings,
        },
        solution: asPolynomial(space, iterate.values),
        indicators: spaceIndicators(iterate),
        terms,
      };
    }),
    mesh,
    probes,
  );
  return {
    ...record,
    readings: {
      ...record.readings,
      ...(temperatureError !== undefined && { 'temperature-error': temperatureError }),
    },
    errors: () => errors,
    error: () => error,
    pictures: () => ({
      fields: {
        solution: asPolynomial(space, last.values),
        temperature: temperatureOf(last),
        'raw-flux': gradientOfValues(
          volumes,
          equation.law.temperatures(last.values).map((theta) => -theta),
        ),
      },
      lines: { front: levelLines(mesh, last.values, equation.law.latent / 2) },
    }),
    iteratePictures: () =>
      record.iteratePictures!()!.map(({ fields, terms }, k) => ({
        fields: { ...fields, temperature: temperatureOf(all[k].iterate) },
        terms,
        lines: { front: levelLines(mesh, all[k].iterate.values, equation.law.latent / 2) },
      })),
  };
}
