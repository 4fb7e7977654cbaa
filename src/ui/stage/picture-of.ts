import type { PiecewisePolynomial } from '../../core/fem/piecewise-polynomial';
import type { Frame } from '../../core/frame';
import { normalJumps } from '../../core/inspect/jumps';
import type { Triangulation } from '../../core/mesh/mesh';
import type { FieldDeclaration, Labelled } from '../../core/models/declaration';
import type { View } from '../../scenario/view';
import { pressureColours } from '../../view/colours';
import type { LineOverlay, Picture, Range } from '../../view/picture';
import { fieldRange, joinRanges } from '../../view/range';
import type { Position } from '../playback/position';
import type { Run } from '../runs/runner';
import { jumpKey, jumpLines } from './jump-lines';
import type { KeyEntry } from './scene';

const ranges = new WeakMap<PiecewisePolynomial, Range>();
const jumps = new WeakMap<PiecewisePolynomial, LineOverlay[]>();

/** For a frame's lines, in their order. With a halo they show on every colour map and on both papers. */
const LINE_COLOURS = ['#e8449a', '#f08c00', '#12a88c'];
/** Edges are cut into pieces, to show a jump that varies along them, while the mesh has fewer in all. */
const MOST_PIECES = 30_000;
/** The jumps are found on the page's own thread, which a larger mesh would hold up. */
const MOST_TRIANGLES = 150_000;

const meshOf = (frame: Frame, id: string): Triangulation => frame.meshes?.[id] ?? frame.mesh;

const hasJumps = (frame: Frame, { id, showsJumps }: FieldDeclaration): boolean =>
  Boolean(showsJumps) && meshOf(frame, id).regions.length <= MOST_TRIANGLES;

function rangeIn(frame: Frame, { id, kind }: FieldDeclaration): Range {
  const values = frame.fields[id];
  if (!ranges.has(values)) ranges.set(values, fieldRange({ values, kind }, meshOf(frame, id)));
  return ranges.get(values)!;
}

/** One colour range for a field in all of these frames, which may come from several runs. */
function rangeAcross(frames: Run['frames'], field: FieldDeclaration): Range {
  return joinRanges(frames.flatMap((frame) => (frame?.fields[field.id] ? [rangeIn(frame, field)] : [])));
}

/** The jumps are measured against the field itself, so that they fade as the mesh is refined. */
function jumpsIn(frame: Frame, field: FieldDeclaration): LineOverlay[] {
  const [mesh, values] = [meshOf(frame, field.id), frame.fields[field.id]];
  if (!jumps.has(values)) {
    const pieces = Math.min(8 * values.degree, Math.floor(MOST_PIECES / mesh.triangles.length)) || 1;
    jumps.set(values, jumpLines(normalJumps(mesh, values, pieces), rangeIn(frame, field)[1]));
  }
  return jumps.get(values)!;
}

/** The lines that several models draw look the same in all. */
const LOOKS: Record<string, Omit<LineOverlay, 'segments'>> = {
  volumes: { colour: LINE_COLOURS[0], width: 1.25, fullLength: 8 },
  streamlines: { colour: '#7fb2e5', width: 1 },
};

/**
 * Control volumes come and go with the mesh lines. The borders of polygonal cells are drawn as the mesh itself.
 * Lines that fill the domain would lie hidden under a surface.
 */
function linesOf(
  { mesh, lines = {} }: Frame,
  meshLines: boolean,
  isSurface: boolean,
): (LineOverlay & { id: string })[] {
  let count = Number('volumes' in lines);
  return Object.entries(lines)
    .filter(([id]) => !(isSurface && id in LOOKS) && (id !== 'volumes' || (meshLines && !mesh.cells)))
    .map(([id, segments]) => ({
      id,
      segments,
      ...(LOOKS[id] ?? { colour: LINE_COLOURS[count++ % LINE_COLOURS.length], width: 1.5, hasHalo: true }),
    }));
}

/** A rejected attempt has the upper surface alone. */
const pairingIn = ({ fields }: Frame, field?: FieldDeclaration): FieldDeclaration['restsOn'] | null =>
  field?.restsOn && field.restsOn.field in fields && field.restsOn.pressure in fields ? field.restsOn : null;

/** What to draw at a place of a run. Null while that frame is not there. */
export function pictureOf(
  frames: Run['frames'],
  { index, phase }: Position,
  field: FieldDeclaration | undefined,
  { surface, meshLines, lock }: Pick<View, 'surface' | 'meshLines' | 'lock'>,
): Picture | null {
  const frame = frames[index];
  if (!frame) return null;
  const values = field && frame.fields[field.id];
  const mesh = values ? meshOf(frame, field.id) : frame.mesh;
  const pairing = surface ? pairingIn(frame, field) : null;
  // Marks are numbers of the frame's own triangles.
  const showsMarks = mesh === frame.mesh && (phase === 'mark' || phase === 'refine');
  return {
    mesh,
    field: values && { values, kind: field.kind },
    range:
      values && lock
        ? joinRanges(
            [field, ...(pairing ? [{ ...field, id: pairing.field }] : [])].map((each) =>
              rangeAcross(frames, each),
            ),
          )
        : null,
    surface,
    support: pairing && {
      values: frame.fields[pairing.field],
      pressure: frame.fields[pairing.pressure],
      strongest:
        Math.max(
          ...rangeAcross(lock ? frames : [frame], { ...field!, id: pairing.pressure }).map(Math.abs),
        ) || 1,
    },
    meshLines,
    marked: showsMarks ? frame.marked?.triangles : null,
    refined: showsMarks && phase === 'refine' ? frames[index + 1]?.mesh : null,
    overlays: [
      ...linesOf(frame, meshLines, surface && Boolean(values)),
      ...(values && hasJumps(frame, field) ? jumpsIn(frame, field) : []),
    ],
  };
}

/** The key to the overlays of that picture. */
export function keyOf(
  frame: Frame,
  field: FieldDeclaration | undefined,
  declared: Labelled[],
  meshLines: boolean,
  surface = false,
): KeyEntry[] {
  const lines = linesOf(frame, meshLines, surface && Boolean(field)).map(({ id, colour }) => ({
    colour,
    label: declared.find((line) => line.id === id)!.label.toLowerCase(),
  }));
  if (surface && pairingIn(frame, field))
    return [{ colour: pressureColours.strong, label: 'force between the surfaces' }, ...lines];
  if (!field?.showsJumps) return lines;
  return [
    ...lines,
    ...(hasJumps(frame, field) ? jumpKey : [{ colour: 'none', label: 'too many edges to draw the jumps' }]),
  ];
}
