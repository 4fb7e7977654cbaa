import { Popover } from 'radix-ui';
import { useEffect, useState, type ReactNode } from 'react';
import { Modal } from '../present/modal';
import { faultOf } from '../state/fault';
import { usePosition } from '../state/playback';
import { useOtherRuns, useRun } from '../state/runs';
import { useScenario } from '../state/scenario';
import './export-menu.css';
import { exportsOf } from './exports';
import { notify } from './notice';
import { save } from './save';

const report = (error: unknown): void =>
  notify({ text: `Nothing was exported: ${faultOf(error).reason.replace(/\.$/, '')}.`, isFailure: true });

/** Records for as long as it is on the page. */
function Recording({ onEnd }: { onEnd(active: false): void }): ReactNode {
  const [share, setShare] = useState(0);
  useEffect(() => {
    const abort = new AbortController();
    async function record(): Promise<void> {
      const { recordPlayback } = await import('./video');
      abort.signal.throwIfAborted();
      const video = await recordPlayback(abort.signal, setShare);
      save(`-playback.${video.type.split('/')[1]}`, video);
    }
    void record()
      .catch((error) => abort.signal.aborted || report(error))
      .then(() => abort.signal.aborted || onEnd(false));
    return () => abort.abort();
  }, [onEnd]);
  return (
    <Modal label="Recording the playback" className="recording" onClose={() => onEnd(false)}>
      <label className="stack">
        Recording the playback…
        <progress value={share} />
      </label>
      <button type="button" className="button" onClick={() => onEnd(false)}>
        Cancel
      </button>
    </Modal>
  );
}

export default function ExportMenu(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const run = useRun((state) => state);
  const comparing = useOtherRuns((others) => others.length > 0);
  const position = usePosition();
  const [recording, setRecording] = useState(false);
  const unfinished = run.status === 'running';
  return (
    <div className="exports">
      {exportsOf(scenario, run, position).map(({ label, format, write }) => (
        <Popover.Close
          key={label + format}
          disabled={!write}
          onClick={() => Promise.resolve().then(write).catch(report)}
        >
          {label} <span className="remark">{format}</span>
        </Popover.Close>
      ))}
      <button
        type="button"
        disabled={unfinished || run.steps.length === 0}
        onClick={() => setRecording(true)}
      >
        Playback <span className="remark">video</span>
      </button>
      {unfinished && <p className="remark">The run is still going on.</p>}
      {run.stale && !unfinished && run.steps.length > 0 && (
        <p className="remark">The results are out of date: they belong to the last good scenario.</p>
      )}
      {comparing && (
        <p className="remark">The picture, the plot and the video show all runs; the rest, the chosen one.</p>
      )}
      {recording && <Recording onEnd={setRecording} />}
    </div>
  );
}
