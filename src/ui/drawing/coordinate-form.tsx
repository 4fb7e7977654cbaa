import { useState, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { flushSync } from 'react-dom';
import type { Point } from '../../core/scenario';
import { useViewport } from '../viewport/context';
import { parseCoordinate } from './parse-coordinate';

interface CoordinateFormProps {
  name: string;
  point: Point;
  /** The label of the button that submits. Without one, a change also counts once the focus leaves. */
  action?: string;
  onSubmit(point: Point): void;
  ref?: Ref<HTMLInputElement>;
}

const AXES = ['x', 'y'];

/** The two coordinates of a point, to read and to type. */
export function CoordinateForm({ name, point, action, onSubmit, ref }: CoordinateFormProps): ReactNode {
  const { stage } = useViewport();
  const [typed, setTyped] = useState<(string | undefined)[]>([]);
  const [x, y] = point.map((coordinate, axis) =>
    typed[axis] === undefined ? coordinate : parseCoordinate(typed[axis]),
  );

  function submit(): void {
    if (x === null || y === null || (!action && typed.length === 0)) return;
    setTyped([]);
    onSubmit([x, y]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') submit();
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    // The draft goes first, or leaving the field would submit it.
    flushSync(() => setTyped([]));
    stage.focus();
  }

  return (
    <fieldset className="drawing-coordinates" aria-label={name}>
      {AXES.map((axis, i) => (
        <label key={axis}>
          <i>{axis}</i>
          <input
            type="text"
            ref={i === 0 ? ref : undefined}
            value={typed[i] ?? String(point[i])}
            aria-invalid={[x, y][i] === null}
            autoComplete="off"
            spellCheck={false}
            onChange={({ target }) => setTyped(AXES.map((_, j) => (j === i ? target.value : typed[j])))}
            onFocus={({ target }) => target.select()}
            onBlur={action ? undefined : submit}
            onKeyDown={onKeyDown}
          />
        </label>
      ))}
      {action && (
        <button type="button" className="button" onClick={submit}>
          {action}
        </button>
      )}
      {(x === null || y === null) && <span role="alert">Type a number, such as −0.5 or 1/3.</span>}
    </fieldset>
  );
}
