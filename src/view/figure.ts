import { distance, vertexAt, type Box } from '../core/mesh/generate/plane';
import { NONE, next, previous, type Triangulation } from '../core/mesh/mesh';
import type { View } from './camera';
import { colourScale, isWhole, wholeScale, type ColourScale } from './colour-scale';
import { palettes } from './colours';
import { spreadArrows } from './geometry/arrows';
import { byField, byPressure, byRegion } from './geometry/colouring';
import { Ink } from './geometry/ink';
import { triangleBox, longerSide, rebase, rebasePoints, type Rebased } from './geometry/rebase';
import { visitRefinement } from './geometry/refinement';
import { DIMMED, MARKED, Skin, type Colouring } from './geometry/skin';
import { isSurface, type Picture, type Support, type Theme } from './picture';
import { extremes, fieldRange, joinRanges } from './range';

/** Round arrows and lines, to set them off from any colour. */
const HALO = '#10192e';

/** A picture, and how it is to be shown. */
export interface Shot {
  picture: Picture;
  /** The name of what is shown. */
  label: string;
  view: View;
  theme: Theme;
  lineScale: number;
  pixelRatio: number;
}

/** The triangles of a shot, in pixels from its middle: small numbers, which single precision holds well. */
export interface Figure {
  skin: Skin;
  /** Of a surface that rests on another: that one, and the pressure between them. */
  support: { skin: Skin; pressure: Skin } | null;
  inks: Ink[];
  scale: ColourScale | null;
  /** The height of level 1 over the floor; zero if flat. */
  relief: number;
}

interface Layout {
  mesh: Rebased;
  window: Box;
  flags: Uint8Array;
}

function flagsOf({ mesh, marked, focus, field }: Picture): Uint8Array {
  const flags = new Uint8Array(mesh.regions.length);
  // Over a field, marked triangles keep their colour and stand out because the rest fades.
  const shown = focus ?? (field && marked?.length ? marked : null);
  if (shown) flags.fill(DIMMED);
  for (const triangle of shown ?? []) flags[triangle] = 0;
  for (const triangle of marked ?? []) flags[triangle] |= MARKED;
  return flags;
}

function floorOutline({ theme, lineScale }: Shot, { mesh, window }: Layout): Ink {
  const ink = new Ink(palettes[theme].meshLine, window);
  const { vertices, triangles, sides } = mesh;
  for (let side = 0; side < sides.length; side++) {
    if (sides[side] === NONE) continue;
    ink.line(
      vertexAt(vertices, triangles[next(side)]),
      vertexAt(vertices, triangles[previous(side)]),
      1.6 * lineScale,
    );
  }
  return ink;
}

/** Marked triangles too small to see get a dot: at a strong singularity they are all there is. */
function markedDots({ picture, theme, lineScale }: Shot, { mesh, window, flags }: Layout): Ink {
  const ink = new Ink(palettes[theme].highlight, window);
  const box: Box = [0, 0, 0, 0];
  // Many small triangles show as a cloud; a few must each be several pixels wide.
  const unseen = (picture.marked?.length ?? 0) > 100 ? 0.5 : 5;
  for (const triangle of mesh.visible) {
    if (!(flags[triangle] & MARKED) || longerSide(triangleBox(mesh, triangle, box)) > unseen) continue;
    ink.line([box[0], box[1]], [box[0], box[1]], 11 * lineScale);
  }
  return ink;
}

function arrows(
  { picture, view, lineScale }: Shot,
  { mesh, window, flags }: Layout,
  scale: ColourScale | null,
): Ink[] {
  if (picture.field?.kind !== 'vector' || !scale) return [];
  const [halo, body] = [new Ink(HALO, window), new Ink('#ffffff', window)];
  const spacing = Math.min(30, Math.max(20, Math.min(view.width, view.height) / 20)) * Math.sqrt(lineScale);
  for (const arrow of spreadArrows(mesh, picture.field.values, scale.range[1], { view, window, spacing })) {
    if (flags[arrow.triangle] & DIMMED) continue;
    halo.arrow(arrow.at, arrow.angle, arrow.length, 1.25 * lineScale, 0.5);
    body.arrow(arrow.at, arrow.angle, arrow.length, 1.25 * lineScale, 0);
  }
  return [halo, body];
}

function overlays({ picture, view, lineScale }: Shot, { window }: Layout): Ink[] {
  return (picture.overlays ?? []).flatMap(({ segments, colour, width, fullLength, hasHalo }) => {
    const [halo, ink] = [new Ink(HALO, window), new Ink(colour, window)];
    const ends = rebasePoints(segments, view);
    for (let i = 0; 2 * i < ends.length; i += 2) {
      const [from, to] = [vertexAt(ends, i), vertexAt(ends, i + 1)];
      const drawn = width * lineScale * (fullLength ? Math.min(1, distance(from, to) / fullLength) : 1);
      if (hasHalo) halo.line(from, to, 2.2 * drawn);
      ink.line(from, to, drawn);
    }
    return hasHalo ? [halo, ink] : [ink];
  });
}

function scaleOf(picture: Picture, visible: Int32Array): ColourScale | null {
  const { field, range, mesh, support } = picture;
  if (!field) return null;
  if (isWhole(field, range)) return wholeScale;
  const triangles = visible.length > 0 ? visible : undefined;
  const fields = support && isSurface(picture) ? [field, { ...field, values: support.values }] : [field];
  return colourScale(
    field.kind,
    range ?? joinRanges(fields.map((each) => fieldRange(each, mesh, triangles))),
    joinRanges(fields.map((each) => extremes(each, triangles))),
  );
}

function skinsOf(
  { values, pressure, strongest }: Support,
  upper: Colouring,
  scale: ColourScale,
  { mesh, window, flags }: Layout,
  relief: number,
): Figure['support'] {
  const lower = byField(mesh, values, scale, upper.step);
  const force = byField(mesh, pressure, { ...scale, range: [0, strongest] }, upper.step);
  const [skin, pressed] = [lower, byPressure(upper, lower, force)].map((colouring) => {
    const sheet = new Skin(window, colouring, relief);
    for (const triangle of mesh.visible) sheet.add(mesh, triangle, triangle, flags[triangle] & DIMMED);
    return sheet;
  });
  return { skin, pressure: pressed };
}

/** A mesh that was made anew has no marked parents, and has lost some of the old vertices. */
function isMadeAnew({ vertices }: Triangulation, { mesh, marked }: Picture): boolean {
  if (mesh.cells) return !mesh.cells.isNested;
  if (marked) return false;
  const kept = new Set(vertices);
  return mesh.vertices.some((coordinate) => !kept.has(coordinate));
}

export function composeFigure(shot: Shot): Figure {
  const { picture, view } = shot;
  if (picture.refined && isMadeAnew(picture.refined, picture)) {
    // It is drawn whole, unless there is a field to show, which belongs to the old mesh.
    const own = picture.field ? {} : { mesh: picture.refined, marked: null };
    return composeFigure({ ...shot, picture: { ...picture, ...own, refined: null } });
  }
  const surface = isSurface(picture);
  // A surface stands on the part of the domain that the flat picture shows.
  const window: Box = [-view.width / 2 - 2, -view.height / 2 - 2, view.width / 2 + 2, view.height / 2 + 2];
  const relief = surface ? 0.48 * Math.min(view.width, view.height) : 0;
  const mesh = rebase(picture.mesh, view, window);
  const flags = flagsOf(picture);
  const scale = scaleOf(picture, mesh.visible);

  const colouring =
    picture.field && scale ? byField(mesh, picture.field.values, scale, surface ? 5 : 8) : byRegion(mesh);
  const skin = new Skin(window, colouring, relief);
  if (picture.refined) {
    visitRefinement(
      mesh,
      rebase(picture.refined, view, window),
      window,
      (owner, triangle, parent, newSides) => skin.add(owner, triangle, parent, flags[parent] | newSides),
    );
  } else {
    for (const triangle of mesh.visible) skin.add(mesh, triangle, triangle, flags[triangle]);
  }

  const layout = { mesh, window, flags };
  const support =
    surface && picture.support && scale ? skinsOf(picture.support, colouring, scale, layout, relief) : null;
  const marks = surface
    ? [floorOutline(shot, layout)]
    : [...arrows(shot, layout, scale), markedDots(shot, layout)];
  return { skin, support, inks: [...overlays(shot, layout), ...marks], scale, relief };
}
