import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { Term } from '../controls/term';
import { formatBound, plural } from '../maths/numbers';
import { formatTime } from '../playback/time-words';
import { standings } from '../results/standings';
import { asSentence } from '../state/fault';
import { removeRun } from './comparison';
import { choose, type Compared } from './use-compared';

function Verdict({ run, index }: Compared): ReactNode {
  const step = run.steps[index];
  if (run.fault) return <p className="mistake">{asSentence(run.fault.reason)}</p>;
  if (!step) return <p className="remark">{run.status === 'running' ? 'Computing…' : 'Stopped.'}</p>;
  const { relation, help } = standings[step.standing];
  const failure = run.outcome?.stopped === 'failed' && run.outcome.message;
  return (
    <div className="pane-verdict">
      <p className="pane-estimate">
        {relation} <data value={step.estimate}>{formatBound(step.estimate)}</data>
      </p>
      <p className="standing" data-standing={step.standing}>
        <Term label={step.standing} help={help} />
      </p>
      <p className="remark">
        {run.scenario?.time ? formatTime(step, run.scenario) : `step ${index + 1}`} ·{' '}
        {plural(step.dofs, 'unknown')}
        {run.stale && run.status !== 'running' && run.status !== 'preview' && ' · out of date'}
      </p>
      {failure && <p className="mistake">{asSentence(`it could not go on: ${failure}`)}</p>}
    </div>
  );
}

/** The name of a run, which chooses it, and its estimate. */
export function RunHeading({ compared, runs }: { compared: Compared; runs: Compared[] }): ReactNode {
  const { place, letter, label, isChosen } = compared;
  function remove(): void {
    if (isChosen) choose(runs[place === 0 ? 1 : 0]);
    removeRun(place);
  }
  return (
    <div className="pane-heading">
      <button
        type="button"
        className="pane-name"
        aria-pressed={isChosen}
        title={`${label}. ${isChosen ? 'The settings edit this run.' : 'Press to edit this run.'}`}
        onClick={() => isChosen || choose(compared)}
      >
        <b>{letter}</b> <span>{label}</span>
      </button>
      <IconButton icon={X} label={`Remove run ${letter}`} onClick={remove} />
      <Verdict {...compared} />
    </div>
  );
}
