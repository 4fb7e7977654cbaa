// Reductions of arrays of numbers. They are plain loops: spreading a mesh's values into `Math.max` overflows the stack.

export function sumOf(values: ArrayLike<number>, start = 0): number {
  let sum = start;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function greatestOf(values: ArrayLike<number>, atLeast = -Infinity): number {
  let greatest = atLeast;
  for (let i = 0; i < values.length; i++) greatest = Math.max(greatest, values[i]);
  return greatest;
}

export function leastOf(values: ArrayLike<number>): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
  return least;
}

export function greatestMagnitude(values: ArrayLike<number>, atLeast = 0): number {
  let greatest = atLeast;
  for (let i = 0; i < values.length; i++) greatest = Math.max(greatest, Math.abs(values[i]));
  return greatest;
}

export function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return same === a.length && same === b.length;
}
