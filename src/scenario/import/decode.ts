import { refuse } from './geometry';

export interface Decoded {
  /** With \n as the line end, and no byte-order mark. */
  text: string;
  /** The bytes were not Unicode, so letters outside ASCII may be wrong. */
  isGuessed: boolean;
}

export function decode(bytes: Uint8Array): Decoded {
  const encoding = encodingOf(bytes);
  const tidied = (text: string): string => text.replace(/\r+\n?/g, '\n').replaceAll('\ufeff', '');
  try {
    return { text: tidied(new TextDecoder(encoding, { fatal: true }).decode(bytes)), isGuessed: false };
  } catch {
    if (encoding !== 'utf-8') refuse('it is not text, or is damaged UTF-16; save it as UTF-8');
    return { text: tidied(new TextDecoder('windows-1252').decode(bytes)), isGuessed: true };
  }
}

/** UTF-16 without a mark shows in its digits and Latin letters, of which every second byte is zero. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map(
    (parity) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length,
  );
  if (Math.abs(even - odd) <= start.length / 4) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}
