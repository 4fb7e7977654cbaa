import type { Standing } from '../../core/frame';

/** What each standing allows the page to say. */
export const standings: Record<Standing, { relation: string; verb: string; help: string }> = {
  guaranteed: {
    relation: '≤',
    verb: 'is at most',
    help: 'A theorem with no unknown constant applies to this scenario, so the true error is no larger than this number. Round-off and quadrature errors are not enclosed.',
  },
  conditional: {
    relation: '≲',
    verb: 'is, subject to the caveats, at most',
    help: 'It would be a guaranteed bound, but a hypothesis of the theorem fails here or cannot be checked. The caveats say which.',
  },
  indicator: {
    relation: '≈',
    verb: 'is roughly',
    help: 'It follows the error up to an unknown constant. It shows where to refine, but the true error may be larger.',
  },
};
