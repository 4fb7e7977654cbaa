import type { Domain } from '../../core/scenario';

/** Ring 0 is the outline and ring i is hole i; edge j runs from point j to point j + 1. */
export interface EdgeId {
  ring: number;
  edge: number;
}

/** The name of the part that holds an edge, or null. Where entries overlap, the later one wins. */
export const partOf = ({ parts }: Domain, { ring, edge }: EdgeId): string | null =>
  parts.findLast((part) => part.ring === ring && part.edges.includes(edge))?.name ?? null;

/** Moves edges to the part of that name, or with null to the unnamed boundary. Emptied parts vanish. */
export function assignEdges(domain: Domain, edges: readonly EdgeId[], name: string | null): Domain {
  const byRing = new Map<number, Set<number>>();
  for (const { ring, edge } of edges) byRing.set(ring, (byRing.get(ring) ?? new Set<number>()).add(edge));
  const parts = domain.parts.map((part) => ({
    ...part,
    edges: part.edges.filter((edge) => !byRing.get(part.ring)?.has(edge)),
  }));
  if (name !== null) {
    for (const [ring, taken] of byRing) {
      const part = parts.find((part) => part.name === name && part.ring === ring);
      const merged = [...(part?.edges ?? []), ...taken].sort((a, b) => a - b);
      if (part) part.edges = merged;
      else parts.push({ name, ring, edges: merged });
    }
  }
  return { ...domain, parts: parts.filter((part) => part.edges.length > 0) };
}

/** The first of "stem 1", "stem 2", … that no part or region has. */
export function freshName({ parts, regions }: Domain, stem: string): string {
  const taken = new Set([...parts, ...regions].map(({ name }) => name));
  let number = 1;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
