import type { ReactNode } from 'react';
import { dotsPath } from '../../view/paths';
import { useScenario } from '../state/scenario';
import { useViewport } from '../viewport/context';

/** A child of `<Viewport>`. */
export function ProbeMarks(): ReactNode {
  const probes = useScenario(({ scenario }) => scenario.probes);
  const dots = dotsPath(useViewport().view, probes);
  return (
    <svg className="viewport-overlay" aria-hidden>
      <path d={dots} stroke="var(--surface)" strokeWidth={11} />
      <path d={dots} stroke="var(--ink)" strokeWidth={6} />
    </svg>
  );
}
