/** Whether a global pattern matches more than `most` times. It allocates nothing, so it can vet a text of any size. */
export function occursMoreThan(most: number, pattern: RegExp, text: string): boolean {
  let count = 0;
  while (count <= most && pattern.test(text)) count++;
  return count > most;
}
