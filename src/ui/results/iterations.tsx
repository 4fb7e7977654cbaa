import type { ReactNode } from 'react';
import type { Iterate } from '../../core/frame';
import { Term } from '../controls/term';
import { formatBound, plural } from '../maths/numbers';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import { goTo, usePosition } from '../state/playback';
import { useRun, useShownModel } from '../state/runs';
import { componentColour } from './colours';

/** A part this far below the estimate says nothing more, and would squeeze the rest of the plot. */
const NEGLIGIBLE = 1e-9;

/** The estimate and its parts at the iterates of all steps: one tooth for each step. */
export function Iterations(): ReactNode {
  const steps = useRun((run) => run.steps);
  const model = useShownModel();
  const position = usePosition();
  const spentBefore = (index: number): number =>
    steps.slice(0, index).reduce((sum, { iterations = 0 }) => sum + iterations, 0);
  const places = steps.flatMap(({ iterates = [] }, index) =>
    iterates.map((values, iterate) => ({ index, iterate, values, x: spentBefore(index) + values.iteration })),
  );
  if (places.length === 0) return null;

  function curve(valueOf: (iterate: Iterate) => number | null): Pick<Series, 'points' | 'gaps'> {
    const drawn = places.filter(({ values }) => (valueOf(values) ?? 0) > NEGLIGIBLE * values.estimate);
    return {
      points: drawn.map(({ x, values }) => [x, valueOf(values)!]),
      gaps: drawn.flatMap(({ index }, k) => (index === drawn[k - 1]?.index ? [] : [k])),
    };
  }
  const parts = Object.keys(places[0].values.parts).flatMap((id): Series[] => {
    const label = model.components.find((component) => component.id === id)!.label.toLowerCase();
    const colour = componentColour(model, id);
    return [
      { label, colour, ...curve((iterate) => iterate.parts[id]) },
      {
        label: `true ${label}`,
        colour,
        dashed: true,
        plain: true,
        ...curve(({ trueParts }) => trueParts[id]),
      },
    ];
  });
  return (
    <section className="stack convergence" aria-label="Iterations">
      <h2>
        <Term
          label={`${plural(spentBefore(steps.length), 'iteration')} in all`}
          help="Each tooth is one step. Once the solver’s part lies well below the others, more iterations gain nothing. The gap after a tooth is the iterations that looked ahead. Click a point to go to its iterate."
        />
      </h2>
      <Plot
        x={{ label: 'iterations, added up', scale: 'linear' }}
        y={{ label: model.norm.label, scale: 'log' }}
        series={[
          {
            label: 'estimate',
            colour: 'var(--accent)',
            points: places.map(({ x, values }) => [x, values.estimate]),
            gaps: places.flatMap(({ iterate }, k) => (iterate === 0 ? [k] : [])),
            format: formatBound,
            marked: places.findLastIndex(
              ({ index, iterate }) => index === position.index && iterate <= (position.iterate ?? Infinity),
            ),
            onPick: (k) => goTo({ index: places[k].index, phase: 'solve', iterate: places[k].iterate }),
          },
          {
            label: 'true error',
            colour: 'var(--ink)',
            dashed: true,
            plain: true,
            ...curve(({ error }) => error),
          },
          ...parts,
        ]}
      />
    </section>
  );
}
