import { ZoomIn, ZoomOut } from 'lucide-react';
import type { CSSProperties, KeyboardEvent, ReactNode } from 'react';
import type { Step } from '../../core/frame';
import { formatCount, plural } from '../maths/numbers';
import { Prose } from '../maths/tex';
import { goBy, goTo, goToTime, RUN_SECONDS, usePlayback, usePosition } from '../state/playback';
import { useRun, useShownModel } from '../state/runs';
import { InnerSlider } from './inner-slider';
import type { Position } from './position';
import { nameOfMoment, timeCaption } from './time-captions';
import { momentAt, momentsOf } from './time-position';
import { formatSpan, formatTime } from './time-words';
import './timeline.css';
import { Transport } from './transport';

const SPEEDS = { '⅛': 0.125, '¼': 0.25, '½': 0.5, '1': 1, '2': 2, '4': 4 };
const ARROWS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

/** By itself the slider would move by a hundredth, and fall back into a step that is longer. */
function stepByKey(event: KeyboardEvent): void {
  if (!Object.hasOwn(ARROWS, event.key)) return;
  event.preventDefault();
  goBy(ARROWS[event.key], 'step');
}

function Speed(): ReactNode {
  const speed = usePlayback((playback) => playback.speed);
  return (
    <select
      aria-label="Speed"
      title="Speed"
      value={speed}
      onChange={({ target }) => usePlayback.setState({ speed: Number(target.value) })}
    >
      {Object.entries(SPEEDS)
        .sort(([, a], [, b]) => a - b)
        .map(([label, value]) => (
          <option key={label} value={value}>
            {label}×
          </option>
        ))}
    </select>
  );
}

/** The timeline within one time step. */
function Moments({ steps, position }: { steps: Step[]; position: Position }): ReactNode {
  const moments = momentsOf(steps, position.index);
  return (
    <InnerSlider
      label="Inside the step"
      place={nameOfMoment(steps[position.index], position)}
      shown={momentAt(moments, position)}
      count={moments.length}
      onChange={(to) => goTo(moments[to])}
    />
  );
}

/** The playback of a run in time. */
export default function Timeline(): ReactNode {
  const steps = useRun((run) => run.steps);
  const scenario = useRun((run) => run.scenario);
  const { playing, speed } = usePlayback();
  const model = useShownModel();
  const position = usePosition();
  const { index, attempt } = position;
  if (!scenario?.time) return null;
  const { end } = scenario.time;
  const step = steps[index];
  const isInside = attempt !== undefined;
  const time = formatTime(step, scenario);
  const Lens = isInside ? ZoomOut : ZoomIn;
  return (
    <>
      <Transport unit="phase" noun={isInside ? 'moment' : 'step'} onFirst={() => goTo({ index: 0 })} />
      <div className="time-options">
        <Speed />
        <button
          type="button"
          className="button"
          aria-pressed={isInside}
          onClick={() => goTo(isInside ? { index } : momentsOf(steps, index)[0])}
        >
          <Lens size={15} aria-hidden /> Inside this step
        </button>
      </div>
      <input
        type="range"
        className="time-slider"
        style={{ '--computed': `${(100 * steps.at(-1)!.time!) / end}%` } as CSSProperties}
        aria-label="Time"
        aria-valuetext={time}
        min={0}
        max={end}
        step="any"
        value={step.time}
        onKeyDown={stepByKey}
        onChange={({ target }) => goToTime(target.valueAsNumber)}
      />
      <p className="playback-place time-place">
        <strong>{time}</strong>
        <span>
          <span className="time-count">step {formatCount(index + 1)} · </span>
          {plural((step.attempts?.[attempt ?? -1] ?? step).dofs, 'unknown')}
        </span>
      </p>
      {isInside && <Moments steps={steps} position={position} />}
      <p className="caption" aria-live={playing ? 'off' : 'polite'}>
        {playing ? (
          `Playing to t = ${formatSpan(end, scenario)} in ${plural(RUN_SECONDS / speed, 'second')}, or as fast as it is computed. A longer step stays longer.`
        ) : (
          <Prose text={timeCaption(scenario, step, position, model)} />
        )}
      </p>
    </>
  );
}
