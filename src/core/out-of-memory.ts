/** Each browser words it in its own way, and Firefox throws a string. */
export const isOutOfMemory = (error: unknown): boolean =>
  /out of memory|allocation (failed|size)|allocate memory|memory available/i.test(String(error));

export const OUT_OF_MEMORY = 'there is not enough memory; ask for fewer unknowns or a lower degree';
