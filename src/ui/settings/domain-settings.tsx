import type { ReactNode } from 'react';
import { intervalOf } from '../../core/interval/strip';
import { modelOf } from '../../core/models/registry';
import type { MeshSettings } from '../../core/scenario';
import { withInterval, withSquare } from '../../scenario/edit';
import { defaultMeshSize } from '../../scenario/schema';
import { Choice, withReason } from '../controls/choice';
import { Fold } from '../controls/fold';
import { NumberRow } from '../controls/number-row';
import { plural } from '../maths/numbers';
import { edit, useScenario } from '../state/scenario';
import { IntervalSettings } from './interval-settings';
import { NamedList } from './named-list';
import { Probes } from './probes';

const kinds = [
  {
    value: 'delaunay',
    label: 'Delaunay',
    help: 'A Delaunay mesh fits any drawing with well-shaped triangles.',
  },
  {
    value: 'grid',
    label: 'Grid',
    help: 'A grid cuts the bounding box into rectangles, and each into two triangles. The drawing must follow its lines.',
  },
];
const given = { value: 'given', label: 'As given', help: 'This one came with the scenario.', disabled: true };

const gridCounts = [
  {
    id: 'nx',
    label: 'Columns',
    symbol: 'n_x',
    help: 'How many rectangles lie side by side in the bounding box.',
  },
  {
    id: 'ny',
    label: 'Rows',
    symbol: 'n_y',
    help: 'How many rectangles lie above each other in the bounding box.',
  },
] as const;

const setMesh = (mesh: MeshSettings): boolean =>
  edit((scenario) => ({ ...scenario, mesh }), { burst: 'mesh' });

function setKind(kind: string): void {
  edit((scenario) => ({
    ...scenario,
    mesh:
      kind === 'grid' ? { kind, nx: 8, ny: 8 } : { kind: 'delaunay', size: defaultMeshSize(scenario.domain) },
  }));
}

const dimensions = [
  { value: 2, label: 'Drawing' },
  { value: 1, label: 'Interval' },
];

export function DomainSettings(): ReactNode {
  const interval = useScenario(({ scenario }) => intervalOf(scenario.domain));
  const { needsPlane, label, lengthUnit } = modelOf(useScenario(({ scenario }) => scenario.model.id));
  return (
    <>
      <Choice
        of={{
          label: 'Shape',
          help: 'A drawing in the plane, or an interval for a problem in one dimension.',
        }}
        value={interval ? 1 : 2}
        choices={dimensions.map((choice) =>
          withReason(choice, needsPlane && choice.value === 1 ? `not for “${label}”` : null),
        )}
        onChange={(dimension) =>
          edit((scenario) =>
            dimension === 1
              ? withInterval(scenario, interval ?? [0, 1])
              : interval
                ? withSquare(scenario, interval)
                : scenario,
          )
        }
      />
      {interval ? <IntervalSettings interval={interval} /> : <DrawingSettings unit={lengthUnit} />}
    </>
  );
}

function DrawingSettings({ unit }: { unit?: string }): ReactNode {
  const mesh = useScenario(({ scenario }) => scenario.mesh);
  return (
    <>
      <Choice
        of={{ label: 'First mesh', help: 'The triangles that the run starts from.' }}
        value={mesh.kind}
        choices={mesh.kind === 'given' ? [...kinds, given] : kinds}
        onChange={setKind}
      />
      {mesh.kind === 'delaunay' && (
        <NumberRow
          of={{
            label: 'Mesh size',
            symbol: 'h',
            unit,
            help: 'About how long the edges of the first mesh are.',
          }}
          field="mesh.size"
          kind="positive"
          value={mesh.size}
          onChange={(size) => setMesh({ ...mesh, size })}
        />
      )}
      {mesh.kind === 'grid' &&
        gridCounts.map((count) => (
          <NumberRow
            key={count.id}
            of={count}
            field={`mesh.${count.id}`}
            kind="count"
            value={mesh[count.id]}
            onChange={(value) => setMesh({ ...mesh, [count.id]: value })}
          />
        ))}
      {mesh.kind === 'given' && (
        <p className="remark">
          {plural(mesh.triangles.length, 'triangle')}. Changing the drawing meshes it anew.
        </p>
      )}
      <Fold title="Regions, parts and probes">
        <NamedList kind="regions" />
        <NamedList kind="parts" />
        <Probes unit={unit} />
      </Fold>
    </>
  );
}
