import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { DraftInput } from '../controls/draft-input';
import { IconButton } from '../controls/icon-button';
import { Term } from '../controls/term';
import { edit, useScenario } from '../state/scenario';
import { namesOf, removed, renamed, type Named } from './names';

const meanings = {
  regions: {
    label: 'Regions',
    help: 'Pieces of the domain with data of their own, such as another material. The mesh follows their outlines.',
    none: 'None yet. Pick a shape above the picture and draw it as a region.',
  },
  parts: {
    label: 'Boundary parts',
    help: 'Sets of edges with a condition of their own.',
    none: 'None yet. Click an edge and set its condition.',
  },
};

export function NamedList({ kind }: { kind: Named }): ReactNode {
  const entries = useScenario(({ scenario }) => scenario.domain[kind]);
  const { label, help, none } = meanings[kind];
  return (
    <>
      <Term label={label} help={help} />
      {entries.length === 0 && <p className="remark">{none}</p>}
      {namesOf(entries).map((name, i) => (
        <div key={i} className="beside">
          <div>
            <DraftInput
              label={`Name of ${name}`}
              field={`domain.${kind}[${entries.findIndex((entry) => entry.name === name)}].name`}
              value={name}
              onChange={(text) => edit((scenario) => renamed(scenario, kind, name, text.trim()))}
            />
          </div>
          <IconButton
            icon={Trash2}
            label={`Remove ${name}`}
            onClick={() => edit((scenario) => removed(scenario, kind, name))}
          />
        </div>
      ))}
    </>
  );
}
