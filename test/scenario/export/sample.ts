import { DOMParser } from '@xmldom/xmldom';
import type { Step } from '../../../src/core/frame';
import { meshDomain } from '../../../src/core/mesh/generate/mesh-domain';
import { box, domainOf } from '../../core/mesh/generate/shapes';

export const step: Step = {
  elements: 4,
  dofs: 6,
  estimate: 0.1 + 0.2,
  standing: 'guaranteed',
  caveats: [],
  lowerBound: null,
  error: 0.25,
  components: { flux: 0.3, oscillation: 0 },
  energy: 2,
  solutionNorm: Math.SQRT2,
  probes: [-0.5, null],
  seconds: { solve: 0.002, estimate: 0.001, refine: 0 },
};

/** Two unit squares, of which the right one is a region. */
export const twoSquares = (x = 0) =>
  meshDomain(domainOf(box(x, 0, x + 2, 1), [], [box(x + 1, 0, x + 2, 1)]), { kind: 'grid', nx: 2, ny: 1 })
    .triangulation;

/** The elements of a document, which must be well-formed. */
export function elementsOf(xml: string, tag: string) {
  const onError = (_: string, message: string) => {
    throw new Error(message);
  };
  return Array.from(new DOMParser({ onError }).parseFromString(xml, 'text/xml').getElementsByTagName(tag));
}
