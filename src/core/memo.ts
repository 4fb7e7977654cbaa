/** A function of up to three small whole numbers, such as degrees, that is computed once for each of them. */
export function once<Compute extends (a: number, b: number, c: number) => unknown>(
  compute: Compute,
): Compute {
  const results = new Map<number, unknown>();
  const remembered = (a: number, b = 0, c = 0): unknown => {
    const key = 4096 * a + 64 * b + c;
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(a, b, c)));
    return result;
  };
  return remembered as Compute;
}

/** A function of an object, such as a mesh, whose result is kept for as long as that object is. */
export function onceFor<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key)!;
  };
}
