import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
} from 'mediabunny';
import { flushSync } from 'react-dom';
import { pause, RUN_SECONDS, usePlayback, viewOf } from '../state/playback';
import { mainRunner } from '../state/runs';
import { setView, useView } from '../state/view';
import { beatsInTime, FRAME_RATES, plainCaption, steadyBeats } from './beats';
import { paintSheet, panesOnScreen, sheetFor } from './sheet';

const WIDTH = 1280;

/** Plays the run on screen and paints each beat, so that the video shows whatever the view does. */
export async function recordPlayback(
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Blob> {
  const canvas = sheetFor(panesOnScreen(), WIDTH);
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], {
    width: canvas.width,
    height: canvas.height,
  });
  if (!codec) throw new Error('this browser cannot encode video, or does so only on pages served by HTTPS');
  const format = codec === 'avc' ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_VERY_HIGH });
  pause();
  const { unit, speed } = usePlayback.getState();
  const { step, time, phase, attempt, iterate } = useView.getState();
  const run = mainRunner.store.getState();
  const [frameRate, beats] = run.scenario?.time
    ? [FRAME_RATES.time, beatsInTime(run, RUN_SECONDS / speed)]
    : [FRAME_RATES.steady, steadyBeats(run.steps.length, unit, phase)];
  output.addVideoTrack(source, { frameRate });

  let frame = 0;
  try {
    await output.start();
    for (const [k, { position, length }] of beats.entries()) {
      flushSync(() => setView(viewOf(position)));
      // A frame that was dropped to save memory is being computed again.
      while (!signal.aborted && panesOnScreen().some(({ isReady }) => !isReady))
        await new Promise((resolve) => setTimeout(resolve, 100));
      signal.throwIfAborted();
      await paintSheet(canvas, panesOnScreen(), plainCaption(mainRunner.store.getState(), position));
      for (let i = 0; i < length; i++) await source.add(frame++ / frameRate, 1 / frameRate);
      onProgress((k + 1) / beats.length);
    }
    signal.throwIfAborted();
    await output.finalize();
    return new Blob([output.target.buffer!], { type: format.mimeType });
  } finally {
    if (output.state !== 'finalized') await output.cancel();
    setView({ step, time, phase, attempt, iterate });
  }
}
