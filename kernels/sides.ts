import { Span } from './memory';

// Where a node stands while its part is being cut. Finished separators are OUTSIDE, so every
// neighbour of a node that is not OUTSIDE belongs to the same part as the node.
export const OUTSIDE: u8 = 0;
export const LOW: u8 = 1;
export const HIGH: u8 = 2;
export const SEPARATOR: u8 = 3;

export type Sides = Span<u8>;

/** Small for a short separator between halves of like size; its length, if they are equal. */
export function cutCost(low: i32, separator: i32, high: i32): f64 {
  if (low === 0 || high === 0) return Infinity;
  const size = f64(low + separator + high);
  // The half keeps balance in play among cuts that need no separator at all.
  return ((f64(separator) + 0.5) * size * size) / (4 * f64(low) * f64(high));
}
