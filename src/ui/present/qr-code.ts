import { encode } from 'uqr';

/** The bytes in the largest QR code, at the lowest level of error correction. */
export const QR_CAPACITY = 2953;

/** The side in modules, with the quiet border, and a path round the dark ones. Null if the text does not fit. */
export function qrCodeOf(text: string): { size: number; path: string } | null {
  if (new TextEncoder().encode(text).length > QR_CAPACITY) return null;
  // A screen has no stains to correct for, and fewer modules are larger ones.
  const { size, data } = encode(text, { ecc: 'L', border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return { size, path: squares.join('') };
}
