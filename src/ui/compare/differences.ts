import { refinementOf } from '../../core/adapt/refinement-rule';
import { modelOf, pick } from '../../core/models/registry';
import type { AdaptSettings, Scenario } from '../../core/scenario';
import { sameData } from '../../view/arrays';

export const letterOf = (place: number): string => 'ABCD'[place];

function marking({ marking: rule, theta }: AdaptSettings): string {
  return {
    doerfler: `Dörfler marking, θ = ${theta}`,
    maximum: `maximum marking, θ = ${theta}`,
    equidistribution: 'equidistribution marking',
    uniform: 'uniform refinement',
    manual: 'marked by hand',
    none: 'fixed mesh',
    hp: 'hp',
    'hp-remesh': 'hp, remeshing',
  }[rule];
}

const refinements = {
  bisection: 'bisection',
  'red-green-blue': 'red-green-blue',
  delaunay: 'Delaunay remeshing',
};

const named = (record: object): [string, string][] =>
  Object.entries(record).map(([name, value]) => [
    name,
    `${name} = ${typeof value === 'number' ? Number(value.toPrecision(4)) : value}`,
  ]);

const namedIn = (section: string, record: object): [string, string][] =>
  named(record).map(([name, text]) => [`${section}.${name}`, text]);

/** The settings that a few words can state, by a key of their own. */
function wordsOf(scenario: Scenario): Map<string, string> {
  const { model, scheme, estimator, adapt, mesh, parameters, solver, time, nonlinear } = scenario;
  const declared = modelOf(model.id);
  const { id, degree, ...options } = scheme;
  const { id: solverId, stopping, ...tuning } = solver;
  const { stopping: rule, ...iteration } = nonlinear ?? {};
  return new Map([
    ['model', declared.label],
    ['scheme', pick(declared.schemes, id, 'scheme.id').label],
    ['degree', `degree ${degree}`],
    ...named(options),
    ['estimator', pick(declared.estimators, estimator.id, 'estimator.id').label],
    ['solver', solverId === 'direct' ? 'direct solver' : `GMRES, ${stopping} stopping`],
    ...namedIn('solver', solverId === 'direct' ? {} : tuning),
    ['stopping', rule ? `${rule} stopping` : 'linear'],
    ...namedIn('nonlinear', iteration),
    ['time', time ? 'unsteady' : 'steady'],
    ...namedIn('time', time ?? {}),
    ...(declared.options ?? []).map((option): [string, string] => {
      const value = model.options![option.id];
      const chosen = 'choices' in option && option.choices.find((choice) => choice.value === value)?.label;
      return [
        `option.${option.id}`,
        chosen ? `${option.label.toLowerCase()}: ${chosen}` : `${option.id} = ${value}`,
      ];
    }),
    ['marking', marking(adapt)],
    ['refinement', refinements[refinementOf(scenario)]],
    ['maxDegree', `degrees up to ${adapt.maxDegree}`],
    ['bisections', adapt.bisections === 1 ? 'one bisection' : 'two bisections'],
    ...named(parameters),
    ...named(model.data),
    ['exact', model.exact === null ? 'no exact solution' : `u = ${model.exact}`],
    [
      'mesh',
      mesh.kind === 'delaunay'
        ? `mesh size ${Number(mesh.size.toPrecision(3))}`
        : mesh.kind === 'grid'
          ? `${mesh.nx} × ${mesh.ny} grid`
          : `given mesh of ${mesh.triangles.length} triangles`,
    ],
    ['maxDofs', `up to ${adapt.maxDofs} unknowns`],
    ['maxSteps', `up to ${adapt.maxSteps} steps`],
    ['tolerance', `tolerance ${adapt.tolerance}`],
    ['lowerBound', estimator.lowerBound ? 'with lower bound' : 'no lower bound'],
  ]);
}

/** Those that are too long for words: the variants are numbered. */
const bulky: Record<string, (scenario: Scenario) => unknown> = {
  domain: ({ domain }) => domain,
  'boundary conditions': ({ model }) => model.boundary,
  materials: ({ model }) => model.regions,
  sites: ({ model }) => model.sites ?? [],
};

/** For each scenario, the settings in which it differs from any of the others. */
export function labelsOf(scenarios: Scenario[]): string[] {
  const words = scenarios.map(wordsOf);
  // An option that only some of the schemes have says nothing that the scheme's name does not.
  const varies = (key: string): boolean => new Set(words.flatMap((one) => one.get(key) ?? [])).size > 1;
  // A first step brings its limits with it, and a model its time and its iteration.
  const isImplied = (key: string): boolean =>
    (/^time\.(shortest|longest)/.test(key) && varies('time.step')) ||
    (/^(time|stopping|nonlinear)\b/.test(key) && varies('model'));
  return scenarios.map((scenario, i) => {
    const stated = [...words[i]].filter(([key]) => varies(key) && !isImplied(key)).map(([, text]) => text);
    const numbered = Object.entries(bulky).flatMap(([name, part]) => {
      const variants = scenarios
        .map(part)
        .filter((value, j, all) => all.findIndex((other) => sameData(other, value)) === j);
      const variant = variants.findIndex((value) => sameData(value, part(scenario)));
      return variants.length > 1 ? [`${name} ${variant + 1}`] : [];
    });
    return [...stated, ...numbered].join(' · ') || 'same settings';
  });
}
