import type { Jumps } from '../../core/inspect/jumps';
import type { LineOverlay } from '../../view/picture';
import type { KeyEntry } from './scene';

const [MADE, LOST] = ['#ff5a36', '#22c3f0'];
/** In pixels. */
const WIDEST = 9;
/** A shorter edge on the screen is drawn thinner. */
const FULL_EDGE = 40;

export const jumpKey: KeyEntry[] = [
  { colour: MADE, label: 'jump: flux appears' },
  { colour: LOST, label: 'jump: flux vanishes' },
];

/** Each piece of an edge as wide as its jump: `WIDEST` from `greatest` on, and as the square root below, like arrows. */
export function jumpLines({ pieces, segments, values }: Jumps, greatest: number): LineOverlay[] {
  const bySignedWidth = new Map<number, number[]>();
  values.forEach((jump, k) => {
    const width = Math.round(WIDEST * Math.sqrt(Math.min(1, Math.abs(jump) / greatest)));
    if (!(width > 0)) return;
    const signed = Math.sign(jump) * width;
    if (!bySignedWidth.has(signed)) bySignedWidth.set(signed, []);
    bySignedWidth.get(signed)!.push(...segments.slice(4 * k, 4 * k + 4));
  });
  return [...bySignedWidth].map(([signed, ends]) => ({
    segments: Float64Array.from(ends),
    colour: signed > 0 ? LOST : MADE,
    width: Math.abs(signed),
    fullLength: FULL_EDGE / pieces,
  }));
}
