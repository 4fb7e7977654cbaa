import type { ReactNode } from 'react';
import { segmentOf } from '../../core/mesh/affine-map';
import { between, vertexAt } from '../../core/mesh/generate/plane';
import { next, previous, triangleOf, type Triangulation } from '../../core/mesh/mesh';
import type { Point } from '../../core/scenario';
import { segmentsPath } from '../../view/paths';
import { setView, useView } from '../state/view';
import { useGestures, useViewport } from '../viewport/context';
import { ARROWS } from '../viewport/keys';
import { Haloed, Overlay } from './overlay';
import { flowUnit, usePatch, useVertex, type SeenPatch } from './patch-state';
import { centreOf, nearestVertex, vertexTowards } from './places';

/** Half the length of an arrow, in pixels. */
const REACH = 13;

function endsOf(mesh: Triangulation, side: number): [Point, Point] {
  const { x0, y0, x1, y1 } = segmentOf(mesh, side);
  return [
    [x0, y0],
    [x1, y1],
  ];
}

/** The flow through each edge at the vertex, and the source of each triangle. */
function Flows({ patch }: { patch: SeenPatch }): ReactNode {
  const { toScreen } = useViewport();
  const { mesh, balances, kind } = patch;
  const { format } = flowUnit(patch);
  const centre = vertexAt(mesh.vertices, patch.vertex);
  const flows = balances.map(({ corner, outflows }) => ({ side: next(corner), flow: outflows[1] }));
  if (kind !== 'interior') flows.push({ side: previous(balances[0].corner), flow: balances[0].outflows[0] });
  return (
    <>
      {flows.map(({ side, flow }) => {
        const rim = endsOf(mesh, side).find((end) => end[0] !== centre[0] || end[1] !== centre[1])!;
        const [[x, y], [textX, textY]] = [0.5, 0.78].map((s) => toScreen(between(centre, rim, s)));
        const { nx, ny } = segmentOf(mesh, side);
        const degrees = (Math.atan2(-ny * flow, nx * flow) * 180) / Math.PI;
        const size = format(Math.abs(flow));
        return (
          <g key={side}>
            {size !== '0' && (
              <path
                className="flow"
                d={`M${-REACH} 0H${REACH}l-7 -3.5v7l7 -3.5`}
                transform={`translate(${x} ${y}) rotate(${degrees})`}
              />
            )}
            <text className="flow" x={textX} y={textY}>
              {size}
            </text>
          </g>
        );
      })}
      {balances.map(({ corner, source }, i) => {
        const [x, y] = toScreen(centreOf(mesh, triangleOf(corner)));
        return (
          <text key={corner} x={x} y={y - 7}>
            <tspan fontSize="0.8em">T{i + 1}</tspan>
            <tspan x={x} dy="1.2em">
              {format(source).replace(/^(?=[1-9]|0\.)/, '+')}
            </tspan>
          </text>
        );
      })}
    </>
  );
}

export function PatchLayer({ mesh }: { mesh: Triangulation }): ReactNode {
  const { view, toScreen } = useViewport();
  const shown = useView((state) => state.patch);
  const vertex = useVertex();
  const { latest: patch } = usePatch();
  const choose = (chosen: number): true => {
    setView({ at: vertexAt(mesh.vertices, chosen), camera: null });
    return true;
  };
  useGestures({
    hover: () => 'pointer',
    click: ({ world }) => choose(nearestVertex(mesh, world)),
    key({ key, shiftKey }) {
      const arrow = ARROWS[key];
      if (shiftKey || !(arrow || key === 'Enter')) return false;
      if (vertex === null) return choose(nearestVertex(mesh, [view.camera.x, view.camera.y]));
      return choose(arrow ? vertexTowards(mesh, vertex, arrow) : vertex);
    },
  });
  if (!patch) return null;
  const [x, y] = toScreen(vertexAt(mesh.vertices, patch.vertex));
  const rim = patch.balances.map(({ corner }) => endsOf(mesh, corner));
  return (
    <Overlay>
      {shown !== 'sum' && <Haloed d={segmentsPath(view, rim)} />}
      {shown === 'balance' && <Flows patch={patch} />}
      <circle cx={x} cy={y} r={shown === 'sum' ? 4 : 9} />
      {shown !== 'sum' && (
        <text x={x} y={y - 1} fontStyle="italic">
          a
        </text>
      )}
    </Overlay>
  );
}
