import type { ReactNode } from 'react';
import type { Iterate } from '../../core/frame';
import { Term } from '../controls/term';
import { formatBound, plural } from '../maths/numbers';
import { iterationsOf } from '../playback/position';
import { Plot } from '../plot/plot';
import type { Series } from '../plot/series';
import { goTo, usePosition } from '../state/playback';
import { useInTime, useRun, useShownModel } from '../state/runs';
import { componentColour } from './colours';

/** A part this far below the estimate says nothing more, and would squeeze the rest of the plot. */
const NEGLIGIBLE = 1e-9;

export const staircaseHelp =
  'Once the solver’s part lies well below the others, more iterations gain nothing.';

/** The estimate and its parts at the iterates: one tooth for each step of a steady run, or that of the time step shown. */
export function Staircase(): ReactNode {
  const steps = useRun((run) => run.steps);
  const model = useShownModel();
  const position = usePosition();
  const isInTime = useInTime();
  const shown = isInTime ? [position.index] : [...steps.keys()];
  const places = shown.flatMap((index) => {
    const before = isInTime ? 0 : iterationsOf(steps.slice(0, index));
    return (steps[index].iterates ?? []).map((values, iterate) => ({
      index,
      iterate,
      values,
      x: before + values.iteration,
    }));
  });
  if (places.length === 0) return null;

  function curve(valueOf: (iterate: Iterate) => number | null): Pick<Series, 'points' | 'gaps'> {
    const drawn = places.filter(({ values }) => (valueOf(values) ?? 0) > NEGLIGIBLE * values.estimate);
    return {
      points: drawn.map(({ x, values }) => [x, valueOf(values)!]),
      gaps: drawn.flatMap(({ index }, k) => (index === drawn[k - 1]?.index ? [] : [k])),
    };
  }
  const parts = Object.keys(places[0].values.parts).flatMap((id): Series[] => {
    const label = model.components.find((component) => component.id === id)?.label.toLowerCase() ?? id;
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
  const onPick = (k: number): void =>
    goTo({ index: places[k].index, phase: 'solve', iterate: places[k].iterate });
  const marked = places.findLastIndex(
    ({ index, iterate }) => index === position.index && iterate <= (position.iterate ?? Infinity),
  );
  // In time the estimate covers the earlier steps too, and does not compare with the parts of this one.
  if (isInTime) {
    const pickable = parts.map((part) => ({
      ...part,
      onPick: (k: number) => onPick(places.findIndex(({ x }) => x === part.points[k][0])),
    }));
    return (
      <Plot
        x={{ label: 'iteration', scale: 'linear', spans: [0, 4] }}
        y={{ label: 'parts of this step', scale: 'log' }}
        series={pickable}
        cursor={places[marked].x}
        isLow
      />
    );
  }
  return (
    <Plot
      x={{ label: steps.length > 1 ? 'iterations, added up' : 'iterations', scale: 'linear', isWhole: true }}
      y={{ label: model.norm.label, scale: 'log' }}
      series={[
        {
          label: 'estimate',
          // The first component has the accent's colour.
          colour: model.components[0].id in places[0].values.parts ? 'var(--ink)' : 'var(--accent)',
          points: places.map(({ x, values }) => [x, values.estimate]),
          gaps: places.flatMap(({ iterate }, k) => (iterate === 0 ? [k] : [])),
          format: formatBound,
          marked,
          onPick,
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
  );
}

export function Iterations(): ReactNode {
  const { index } = usePosition();
  const isInTime = useInTime();
  const count = useRun(({ steps }) => iterationsOf(isInTime ? [steps[index]] : steps));
  const looksAhead = useRun(({ scenario }) => scenario?.solver.id === 'gmres');
  const help = [
    !isInTime && 'Each tooth is one step.',
    staircaseHelp,
    looksAhead && 'The gap after a tooth is the iterations that looked ahead.',
    'Click a point to go to its iterate.',
  ];
  return (
    <section className="stack convergence" aria-label="Iterations">
      <h2>
        <Term
          label={`${plural(count, 'iteration')} in ${isInTime ? 'this step' : 'all'}`}
          help={help.filter(Boolean).join(' ')}
        />
      </h2>
      <Staircase />
    </section>
  );
}
