import type { ReactNode } from 'react';
import { formatCount } from '../maths/numbers';
import { goTo, usePosition } from '../state/playback';
import { useRun } from '../state/runs';

/** The timeline within a step whose solver iterates. */
export function IterateSlider(): ReactNode {
  const { index, iterate } = usePosition();
  const iterates = useRun(({ steps }) => steps[index]?.iterates);
  if (!iterates) return null;
  const shown = iterate ?? iterates.length - 1;
  const place = `Iteration ${formatCount(iterates[shown].iteration)} of ${formatCount(iterates.at(-1)!.iteration)}`;
  return (
    <div className="iterate-slider">
      <input
        type="range"
        aria-label="Iteration"
        aria-valuetext={place}
        min={0}
        max={iterates.length - 1}
        value={shown}
        onChange={({ target }) => goTo({ phase: 'solve', iterate: target.valueAsNumber })}
      />
      <p>{place}</p>
    </div>
  );
}
