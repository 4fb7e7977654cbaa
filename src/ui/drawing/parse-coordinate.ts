const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A decimal, with a point or a comma, or a quotient of two. Null for anything else. */
export function parseCoordinate(text: string): number | null {
  const terms = text
    .replaceAll('−', '-')
    .replaceAll(',', '.')
    .split('/')
    .map((term) => term.trim());
  if (terms.length > 2 || !terms.every((term) => DECIMAL.test(term))) return null;
  const value = Number(terms[0]) / Number(terms[1] ?? 1);
  return Number.isFinite(value) ? value : null;
}
