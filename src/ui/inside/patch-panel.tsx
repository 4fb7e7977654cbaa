import { Pause, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Frame } from '../../core/frame';
import { inspectedFields } from '../../core/inspect/obstacles';
import { vertexAt } from '../../core/mesh/generate/plane';
import { next, NONE } from '../../core/mesh/mesh';
import { patchPictures, type View } from '../../scenario/view';
import { IconButton } from '../controls/icon-button';
import { formatCount, formatNumber } from '../maths/numbers';
import { Prose } from '../maths/tex';
import { Fact } from '../results/fact';
import { goTo } from '../state/playback';
import { useShownIndex } from '../state/runs';
import { setView, useView } from '../state/view';
import { BalanceTable } from './balance-table';
import { Formula, Panel } from './panel';
import { stagesOf, usePatch, usePatchSum, useSpread, type SeenPatch } from './patch-state';
import { explain } from './patch-text';
import { cheapest } from './places';
import { useSubject } from './question';
import { Waiting } from './waiting';

const names: Record<View['patch'], string> = {
  hat: 'Hat',
  raw: 'Leak',
  repaired: 'Repair',
  balance: 'Balance',
  sum: 'Sum',
};

/** An inner vertex, if there is one, where there is much to repair. */
function pickVertex({ mesh, fields }: Frame): void {
  const { triangles, sides, vertices } = mesh;
  const indicators = fields[inspectedFields.indicators].coefficients;
  const outer = new Set(triangles.filter((_, corner) => sides[next(corner)] !== NONE));
  const corner = cheapest(triangles.keys(), (each) =>
    outer.has(triangles[each]) ? 1 : -indicators[Math.floor(each / 3)],
  );
  setView({ at: vertexAt(vertices, triangles[corner]), camera: null });
}

function Spread({ patch }: { patch: SeenPatch }): ReactNode {
  const counts = stagesOf(patch);
  const last = counts.length - 1;
  const { stage, playing } = useSpread();
  const { latest, failure } = usePatchSum(patch);
  const added = `${formatCount(latest?.count ?? 1)} of ${formatCount(counts[last])} patches`;
  return (
    <>
      <div className="beside">
        <IconButton
          icon={playing ? Pause : Play}
          label={playing ? 'Pause the sum' : 'Play the sum'}
          onClick={() => useSpread.setState({ playing: !playing, stage: stage < last ? stage : 0 })}
        />
        <input
          type="range"
          aria-label="Patches added"
          aria-valuetext={added}
          min={0}
          max={last}
          value={stage}
          onChange={({ target }) => useSpread.setState({ stage: target.valueAsNumber, playing: false })}
        />
      </div>
      <p className={failure ? 'mistake' : 'remark'}>{failure ?? added}</p>
    </>
  );
}

function JumpFacts({ patch: { jumps }, isRepaired }: { patch: SeenPatch; isRepaired: boolean }): ReactNode {
  const help =
    'The largest difference between the normal components on the two sides of an edge of the patch.';
  return (
    <dl className="facts">
      <Fact of={{ label: isRepaired ? 'Largest jump before' : 'Largest jump', help }}>
        {formatNumber(jumps.raw.largest)}
      </Fact>
      {isRepaired && (
        <Fact of={{ label: 'Largest jump now', help: `${help} What is left is round-off.` }}>
          {formatNumber(jumps.repaired.largest, 1)}
        </Fact>
      )}
    </dl>
  );
}

function Steps({ patch }: { patch: SeenPatch }): ReactNode {
  const shown = useView((view) => view.patch);
  const surface = useView((view) => view.surface);
  const { title, before, formula, after } = explain(patch)[shown];
  const following = patchPictures[(patchPictures.indexOf(shown) + 1) % patchPictures.length];
  const show = (picture: View['patch']): void =>
    setView({ patch: picture, ...([picture, shown].includes('sum') && { camera: null }) });
  return (
    <>
      <fieldset className="segments inside-steps" aria-label="Steps of the repair">
        {patchPictures.map((picture, i) => (
          <button key={picture} type="button" aria-pressed={picture === shown} onClick={() => show(picture)}>
            {i + 1} {names[picture]}
          </button>
        ))}
      </fieldset>
      <h3 aria-live="polite">{title}</h3>
      <p>
        <Prose text={before} />
      </p>
      <Formula tex={formula} />
      {shown === 'balance' && <BalanceTable patch={patch} />}
      {shown === 'sum' && <Spread patch={patch} />}
      <p>
        <Prose text={after} />
      </p>
      {(shown === 'raw' || shown === 'repaired') && (
        <JumpFacts patch={patch} isRepaired={shown === 'repaired'} />
      )}
      <div className="inside-actions">
        <button type="button" className="button primary" onClick={() => show(following)}>
          {shown === 'sum' ? 'Start again' : 'Next'}
        </button>
        {shown === 'hat' && (
          <button type="button" className="button" onClick={() => setView({ surface: !surface })}>
            {surface ? 'See it flat' : 'See it in 3D'}
          </button>
        )}
        <button
          type="button"
          className="button"
          onClick={() => setView({ at: null, camera: null, surface: false })}
        >
          Another vertex
        </button>
      </div>
    </>
  );
}

export default function PatchPanel(): ReactNode {
  const at = useView((view) => view.at);
  const frame = useSubject()?.frame;
  const isFirst = useShownIndex() === 0;
  const { latest, failure } = usePatch();
  return (
    <Panel title="Patch inspector">
      {at &&
        (latest && !failure ? (
          <Steps patch={latest} />
        ) : (
          <Waiting failure={failure}>Solving on the patch…</Waiting>
        ))}
      {!at && (
        <>
          <p>
            Click a vertex to see how the flux is repaired round it. With the focus on the picture, the arrow
            keys go from vertex to vertex.{!isFirst && ' The repair is largest on a coarse mesh.'}
          </p>
          <div className="inside-actions">
            <button
              type="button"
              className="button primary"
              disabled={!frame}
              onClick={() => pickVertex(frame!)}
            >
              Pick one for me
            </button>
            {!isFirst && (
              <button type="button" className="button" onClick={() => goTo({ index: 0, phase: 'solve' })}>
                Go to the first mesh
              </button>
            )}
          </div>
        </>
      )}
    </Panel>
  );
}
