import type { ReactNode } from 'react';

interface InnerSliderProps {
  label: string;
  /** The place shown, in words. */
  place: string;
  shown: number;
  count: number;
  onChange(index: number): void;
}

/** A timeline within one step, under that of the run. */
export function InnerSlider({ label, place, shown, count, onChange }: InnerSliderProps): ReactNode {
  return (
    <div className="iterate-slider">
      <input
        type="range"
        aria-label={label}
        aria-valuetext={place}
        min={0}
        max={count - 1}
        value={shown}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <p>{place}</p>
    </div>
  );
}
