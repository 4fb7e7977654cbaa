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
import { modelOf } from '../../core/models/registry';
import { phases } from '../../scenario/view';
import { captionOf } from '../playback/captions';
import { move, type Position } from '../playback/position';
import { usePlayback } from '../state/playback';
import { mainRunner } from '../state/runs';
import { setView, useView } from '../state/view';
import { paintSheet, panesOnScreen, sheetFor } from './sheet';

const WIDTH = 1280;
/** Time to read a caption. */
const SECONDS = { phase: 2, step: 1 };
/** A still is repeated this often, since some players cannot seek within a long frame. */
const FRAME_RATE = 1;

/** The little TeX that captions have. */
const plain = (caption: string): string =>
  caption
    .replaceAll('\\eta', 'η')
    .replaceAll('^2', '²')
    .replaceAll(/_K|[$\\{}]/g, '');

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
  output.addVideoTrack(source, { frameRate: FRAME_RATE });

  const { unit } = usePlayback.getState();
  const { step, phase } = useView.getState();
  const { steps, scenario } = mainRunner.store.getState();
  let position: Position | null = { index: 0, phase: unit === 'phase' ? 'solve' : phase };
  try {
    await output.start();
    for (let frame = 0; position; position = move(position, 1, unit, steps.length)) {
      const shown = { step: position.index + 1, phase: position.phase };
      flushSync(() => setView(shown));
      // A frame that was dropped to save memory is being computed again.
      while (!signal.aborted && panesOnScreen().some(({ isReady }) => !isReady))
        await new Promise((resolve) => setTimeout(resolve, 100));
      signal.throwIfAborted();
      const caption = captionOf(mainRunner.store.getState(), position, modelOf(scenario!.model.id));
      await paintSheet(canvas, panesOnScreen(), plain(caption));
      for (let i = 0; i < SECONDS[unit] * FRAME_RATE; i++)
        await source.add(frame++ / FRAME_RATE, 1 / FRAME_RATE);
      onProgress((position.index + (phases.indexOf(position.phase) + 1) / phases.length) / steps.length);
    }
    signal.throwIfAborted();
    await output.finalize();
    return new Blob([output.target.buffer!], { type: format.mimeType });
  } finally {
    if (output.state !== 'finalized') await output.cancel();
    setView({ step, phase });
  }
}
