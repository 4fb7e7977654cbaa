import { useRef, type ReactNode } from 'react';
import type { Slider as Range } from '../../core/scenario';
import type { EditOptions } from '../state/scenario';

interface SliderProps {
  label: string;
  range: Range;
  value: number;
  onChange(value: number, options: EditOptions): void;
}

/** A drag gives transient edits and then a final one; a run of key presses is a burst. */
export function Slider({ label, range: { min, max, scale }, value, onChange }: SliderProps): ReactNode {
  const drag = useRef<{ value?: number } | null>(null);
  const log = scale === 'log';
  const place = (at: number): number => (log ? Math.log10(Math.max(at, min)) : at);
  const length = place(max) - place(min);

  function move(to: number): void {
    const digits = log ? 3 + Math.max(0, -Math.floor(Math.log10(length))) : 12;
    const rounded = Number((log ? 10 ** to : to).toPrecision(digits));
    if (drag.current) drag.current.value = rounded;
    onChange(rounded, drag.current ? { transient: true } : { burst: label });
  }

  function grab(): void {
    const held: { value?: number } = (drag.current = {});
    const listening = new AbortController();
    function release(): void {
      listening.abort();
      drag.current = null;
      if (held.value !== undefined) onChange(held.value, {});
    }
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, release, listening);
  }

  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={String(value)}
      min={place(min)}
      max={place(max)}
      step={log ? length / 100 : 10 ** Math.floor(Math.log10(length / 30))}
      value={place(value)}
      onPointerDown={grab}
      onChange={({ target }) => move(target.valueAsNumber)}
    />
  );
}
