// A run in time as ParaView plays it: one VTU file for each time, and a collection that lists them.
import type { Frame } from '../../core/frame';
import { companionVtus, frameVtu } from './vtu';

/** At most so many frames, as evenly spaced in time as those that are there allow, and with the last. */
export function evenlyInTime(frames: (Frame | null)[], most: number): Frame[] {
  const kept = frames.filter((frame) => frame !== null);
  if (kept.length <= most) return kept;
  const slotOf = ({ step }: Frame): number => Math.ceil(most * (step.time! / kept.at(-1)!.step.time!));
  return kept.filter((frame, k) => k === kept.length - 1 || slotOf(frame) < slotOf(kept[k + 1]));
}

/** The name and the text of each file, one at a time, since together they may be very large. */
export function* seriesFiles(frames: Frame[]): Generator<[name: string, xml: string]> {
  const entries: string[] = [];
  for (const [k, frame] of frames.entries()) {
    const parts = Object.entries({ mesh: frameVtu(frame), ...companionVtus(frame) });
    for (const [part, [id, xml]] of parts.entries()) {
      const name = `${id}-${String(k + 1).padStart(3, '0')}.vtu`;
      entries.push(`<DataSet timestep="${frame.step.time}" part="${part}" file="${name}"/>`);
      yield [name, xml];
    }
  }
  const lines = ['<?xml version="1.0"?>', '<VTKFile type="Collection" version="1.0">', '<Collection>'];
  yield ['run.pvd', [...lines, ...entries, '</Collection>', '</VTKFile>\n'].join('\n')];
}
