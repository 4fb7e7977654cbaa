import { convection } from '../convection/declaration';
import { entriesOf, type ModelDeclaration } from '../declaration';
import { heat } from '../heat/declaration';
import { rounded, spot } from '../showcase';

const tex = String.raw;

const source = 'Chalhoub, Ern, Sayah and Vohralík';
const [cells] = entriesOf(convection.schemes, 'fv-cell');
const [carrying] = entriesOf(cells.options, 'convection');

export const transport: ModelDeclaration = {
  id: 'transport',
  label: 'Transport',
  help: 'A plume in time: a substance that is carried by a flow, spreads and decays.',
  equation: tex`\partial_tu+\nabla\cdot(wu-K\nabla u)+ru = f`,
  norm: { label: 'energy error', symbol: tex`\bigl(\int_0^t|\!|\!|e|\!|\!|^2\bigr)^{1/2}` },
  needsPlane: true,
  time: heat.time,
  data: [...convection.data, ...entriesOf(heat.data, 'initial')],
  // A chimney in the wind.
  showcase(room) {
    const {
      breadth,
      lane: [from, to],
    } = room;
    const speed = to[0] - from[0] + breadth / 4;
    return {
      model: {
        data: {
          K: String(rounded((speed * breadth) / 40)),
          w: [String(rounded(speed)), '0'],
          f: `10 ${spot(room, from, 0.12)}`,
        },
      },
      time: { step: 0.04, shortest: 0.04, longest: 0.04 },
      adapt: { maxDofs: 1500, maxSteps: 10 },
    };
  },
  boundaryKinds: convection.boundaryKinds,
  fields: [
    ...entriesOf(heat.fields, 'solution'),
    { ...entriesOf(heat.fields, 'potential')[0], isOptional: false },
    {
      ...entriesOf(heat.fields, 'flux')[0],
      help: 'The total flux, diffusive and convective. What leaves one triangle enters the next.',
    },
    ...entriesOf(convection.fields, 'velocity'),
    ...entriesOf(heat.fields, 'indicators', 'error'),
    ...entriesOf(convection.fields, 'peclet'),
  ],
  lines: entriesOf(convection.lines, 'streamlines'),
  components: [
    ...entriesOf(heat.components, 'space', 'time', 'initial'),
    {
      ...entriesOf(heat.components, 'data')[0],
      symbol: tex`\eta_{\mathrm{Q}}`,
      help: 'What the source and the reaction do within a step and a cell, where the scheme holds them fixed.',
    },
    {
      id: 'outflow',
      label: 'Outflow',
      symbol: tex`\eta_{\mathrm{out}}`,
      help: 'How far the scheme’s flux through the outlets and inlets is from that of the potential and the data.',
    },
    ...entriesOf(heat.components, 'dirichlet'),
  ],
  readings: [
    {
      id: 'content',
      label: 'Mass',
      symbol: tex`\int u_h`,
      help: 'It changes only by source and decay, and by what crosses the boundary.',
    },
    {
      id: 'residual',
      label: 'Residual term',
      symbol: tex`\eta_{\mathrm{R}}`,
      help: 'How far the potential is from balancing the fluxes inside the cells, up to this time.',
    },
    {
      id: 'flux',
      label: 'Flux term',
      symbol: tex`\eta_{\mathrm{F}}`,
      help: tex`How far the scheme’s flux is from that of the potential, up to this time. It is weighted by $K^{-1/2}$.`,
    },
    {
      id: 'potential',
      label: 'Potential term',
      symbol: tex`\eta_{\mathrm{NC}}`,
      help: 'How far the solution is from a continuous one, up to this time.',
    },
  ],
  schemes: [
    {
      ...cells,
      estimator: 'energy',
      options: [
        {
          id: 'flux',
          label: 'Diffusive flux',
          help: 'How the diffusive flux through an edge follows from the values.',
          default: 'discrete-duality',
          choices: [
            {
              value: 'discrete-duality',
              label: 'Discrete duality',
              help: 'The vertices have values and balances of their own, so each edge has a whole gradient.',
            },
            { value: 'mixed', label: 'Mixed', help: 'That of the lowest mixed elements.' },
          ],
        },
        { ...carrying, default: 'upwind' } as typeof carrying,
      ],
    },
  ],
  estimators: [
    {
      id: 'energy',
      label: 'Energy bound',
      source,
      formula: tex`\eta=[\![\eta_{\mathrm{R}}+\eta_{\mathrm{F}}(t)]\!]+[\![\eta_{\mathrm{NC}}(t)]\!]+\eta_{\mathrm{IC}}+\eta_{\mathrm{Q}}+\eta_{\mathrm{out}}+\eta_{\mathrm{D}}`,
      help: tex`Guaranteed for any conservative fluxes, but far from sharp where convection dominates. The brackets $[\![\cdot]\!]$ sum squares over the triangles and over time.`,
      obstacle: () => null,
    },
    {
      id: 'space-time',
      label: 'Space and time apart',
      source,
      formula: tex`\eta=(\eta_{\mathrm{sp}}^2+\eta_{\mathrm{tm}}^2+\eta_{\mathrm{Q}}^2)^{1/2}+\eta_{\mathrm{IC}}+\eta_{\mathrm{out}}+\eta_{\mathrm{D}}`,
      help: 'A looser bound of the same error, made of a part for the mesh and a part for the step.',
      obstacle: () => null,
    },
  ],
};
