import { FastForward } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { phases } from '../../scenario/view';
import { IconButton } from '../controls/icon-button';
import { plural } from '../maths/numbers';
import { Prose } from '../maths/tex';
import { Deferred } from '../offline/deferred';
import { preloadable } from '../offline/preloadable';
import { goTo, usePlayback, usePosition } from '../state/playback';
import { useInTime, useRun, useShownModel } from '../state/runs';
import { useScenario } from '../state/scenario';
import { setView } from '../state/view';
import { captionOf } from './captions';
import { IterateSlider } from './iterate-slider';
import { Message } from './message';
import './playback.css';
import { phasesOf } from './position';
import { RunStatus } from './run-status';
import { Transport } from './transport';

const Timeline = preloadable(() => import('./timeline'));

function Phases(): ReactNode {
  const steps = useRun((run) => run.steps);
  const frames = useRun((run) => run.frames);
  const scenario = useRun((run) => run.scenario);
  const { playing, unit } = usePlayback();
  const model = useShownModel();
  const position = usePosition();
  const { index } = position;
  const count = steps.length;
  const place = count > 0 ? `Step ${index + 1} of ${count}` : 'No step yet';
  return (
    <>
      <Transport unit={unit} onFirst={() => goTo({ index: 0, phase: 'solve', iterate: 0 })}>
        <IconButton
          icon={FastForward}
          label="Skip the phases"
          aria-pressed={unit === 'step'}
          onClick={() => usePlayback.setState({ unit: unit === 'step' ? 'phase' : 'step' })}
        />
      </Transport>
      <ol className="phases">
        {phases.map((phase) => (
          <li key={phase}>
            <button
              type="button"
              aria-pressed={phase === position.phase}
              disabled={count === 0}
              onClick={() => {
                // The last step has no marking to show, and the one before it has.
                goTo({ phase, index: phasesOf(index, count).includes(phase) ? index : index - 1 });
                setView({ field: null });
              }}
            >
              {phase}
            </button>
          </li>
        ))}
      </ol>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={place}
        min={1}
        max={Math.max(count, 1)}
        disabled={count < 2}
        value={index + 1}
        onChange={({ target }) => goTo({ index: target.valueAsNumber - 1 })}
      />
      <p className="playback-place">
        {place}
        {count > 0 && <span> · {plural(steps[index].dofs, 'unknown')}</span>}
      </p>
      <IterateSlider />
      <p className="caption" aria-live={playing ? 'off' : 'polite'}>
        {count > 0 && <Prose text={captionOf({ scenario, steps, frames }, position, model)} />}
      </p>
    </>
  );
}

export function Playback(): ReactNode {
  const isInTime = useInTime();
  const willBeInTime = useScenario(({ scenario }) => scenario.time !== undefined);
  useEffect(() => {
    if (willBeInTime) void Timeline.preload();
  }, [willBeInTime]);
  return (
    <section className="playback" aria-label="Playback">
      <Deferred what="The timeline">{isInTime ? <Timeline /> : <Phases />}</Deferred>
      <Message />
      <RunStatus />
    </section>
  );
}
