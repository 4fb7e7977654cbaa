export type NumberArray = Float64Array | Int32Array;

const isNumberArray = (value: unknown): value is NumberArray =>
  value instanceof Float64Array || value instanceof Int32Array;

/** A deep copy of plain data, with something else in the place of each typed array. */
export function replaceArrays<T>(data: T, replace: (array: NumberArray) => NumberArray): T {
  if (isNumberArray(data)) return replace(data) as T;
  if (Array.isArray(data)) return data.map((item) => replaceArrays(item, replace)) as T;
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [key, replaceArrays(value, replace)]),
  ) as T;
}

/** Deep equality of plain data, but typed arrays are the same only if they are one. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || isNumberArray(a) || isNumberArray(b))
    return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => sameData(Reflect.get(a, key), Reflect.get(b, key)))
  );
}
