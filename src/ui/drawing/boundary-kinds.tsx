import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { Domain, Point } from '../../core/scenario';
import { segmentsPath } from '../../view/paths';
import { useViewport } from '../viewport/context';
import type { DrawingLayerProps, EdgeKind } from './props';
import { endsOf } from './shapes';

const STYLES = 4;

type Stretch = EdgeKind & { segments: [Point, Point][] };

function byKind({ outer, holes, parts }: Domain, kindOf: DrawingLayerProps['kindOf']): Stretch[] {
  const rings = [outer, ...holes];
  const unnamed = kindOf(null);
  const kinds = rings.map((ring) => ring.map(() => unnamed));
  for (const { name, ring, edges } of parts) {
    const kind = kindOf(name);
    for (const edge of edges) if (kinds[ring]?.[edge]) kinds[ring][edge] = kind;
  }
  const stretches: Stretch[] = [];
  rings.forEach((points, ring) =>
    kinds[ring].forEach((kind, edge) =>
      (stretches[kind.index] ??= { ...kind, segments: [] }).segments.push(endsOf(points, edge)),
    ),
  );
  return stretches.filter(Boolean);
}

const Stroke = ({ path, index }: { path: string; index: number }): ReactNode => (
  <g className="drawing-kind" data-style={index % STYLES}>
    <path d={path} />
    <path d={path} />
  </g>
);

/** The boundary, with each kind of condition in its own colour and dashes, and the key to them. */
export function BoundaryKinds({ domain, kindOf }: Pick<DrawingLayerProps, 'domain' | 'kindOf'>): ReactNode {
  const { view, keys } = useViewport();
  const stretches = byKind(domain, kindOf);
  return (
    <>
      <svg className="viewport-overlay" aria-hidden="true">
        {stretches.map(({ index, segments }) => (
          <Stroke key={index} index={index} path={segmentsPath(view, segments)} />
        ))}
      </svg>
      {keys &&
        createPortal(
          <ul className="key" aria-label="Boundary conditions">
            {stretches.map(({ index, label }) => (
              <li key={index}>
                <svg aria-hidden="true" width="22" height="8">
                  <Stroke index={index} path="M0 4H22" />
                </svg>
                {label}
              </li>
            ))}
          </ul>,
          keys,
        )}
    </>
  );
}
