import type { ReactNode } from 'react';
import { formatCount } from '../maths/numbers';
import { goTo, usePosition } from '../state/playback';
import { useRun } from '../state/runs';
import { InnerSlider } from './inner-slider';

/** The timeline within a step whose solver iterates. */
export function IterateSlider(): ReactNode {
  const { index, iterate } = usePosition();
  const iterates = useRun(({ steps }) => steps[index]?.iterates);
  if (!iterates) return null;
  const shown = iterate ?? iterates.length - 1;
  const place = `Iteration ${formatCount(iterates[shown].iteration)} of ${formatCount(iterates.at(-1)!.iteration)}`;
  return (
    <InnerSlider
      label="Iteration"
      place={place}
      shown={shown}
      count={iterates.length}
      onChange={(to) => goTo({ phase: 'solve', iterate: to })}
    />
  );
}
