import type { Scenario } from '../../core/scenario';
import { withDomain, withModel } from '../../scenario/edit';
import type { Geometry } from '../../scenario/import/geometry';
import { defaultMeshSize, parseScenario } from '../../scenario/schema';

const lost = (before: object, after: object): string[] =>
  Object.keys(before).filter((name) => !Object.hasOwn(after, name));

/**
 * The scenario on another geometry, and what became of its model. The model stays unless it was made for the old
 * shape: by an exact solution, or by conditions on parts that the new one lacks.
 */
export function withGeometry(
  old: Scenario,
  { domain, mesh }: Geometry,
): { scenario: Scenario; notes: string[] } {
  const { model } = withDomain(old, domain);
  const parts = lost(old.model.boundary, model.boundary);
  const regions = lost(old.model.regions, model.regions);
  const misfit =
    model.exact !== null
      ? 'The exact solution belonged to the old domain'
      : parts.length > 0 && `The new domain has no boundary part named ${parts.join(' or ')}`;
  const { adapt } = old;
  return {
    scenario: {
      ...old,
      ...(misfit && { title: '', note: '', parameters: {}, sliders: {} }),
      domain,
      mesh: mesh ?? { kind: 'delaunay', size: defaultMeshSize(domain) },
      model: misfit
        ? withModel(parseScenario({ version: 1, domain, model: { id: model.id } }), model.id).model
        : model,
      adapt: { ...adapt, marking: adapt.marking === 'manual' ? 'doerfler' : adapt.marking, marks: [] },
      probes: [],
    },
    notes: misfit
      ? [`${misfit}, so the model’s data start afresh.`]
      : regions.map((name) => `The new domain has no region named ${name}, so its data are dropped.`),
  };
}
