import type { PiecewisePolynomial } from '../core/fem/piecewise-polynomial';
import type { DrawnMesh } from '../core/frame';

export type Theme = 'light' | 'dark';
export type Range = readonly [min: number, max: number];

export interface Field {
  values: PiecewisePolynomial;
  /** `potential`: signed, with contours. `vector`: arrows over the magnitude. `density`: on a log scale. */
  kind: 'potential' | 'vector' | 'density';
}

export interface LineOverlay {
  /** x₀, y₀, x₁, y₁ of each segment. */
  segments: Float64Array;
  /** A hexadecimal colour, such as `#c2410c`. */
  colour: string;
  /** In CSS pixels. */
  width: number;
  /** A segment of fewer pixels is thinned in proportion, so that a fine mesh does not hide the colours. */
  fullLength?: number;
  hasHalo?: boolean;
}

/** A second surface, on which the field's own may rest. */
export interface Support {
  values: PiecewisePolynomial;
  /** The force between the two, and the size at which its colour is strongest. */
  pressure: PiecewisePolynomial;
  strongest: number;
}

/** What to draw. Arrays are compared by identity; the objects round them may be made afresh at any time. */
export interface Picture {
  mesh: DrawnMesh;
  /** Without a field, the mesh is drawn with its regions tinted. */
  field?: Field | null;
  /** The ends of the colour scale; without it, those of the field on the triangles in view. */
  range?: Range | null;
  /** Lift a `potential` field to a surface. Other kinds stay flat. */
  surface?: boolean;
  /** Drawn with a surface, on its scale. */
  support?: Support | null;
  /** Draw the mesh over the field. */
  meshLines?: boolean;
  /** Triangles to highlight. */
  marked?: Int32Array | null;
  /** The next mesh: its new edges are highlighted. */
  refined?: DrawnMesh | null;
  /** Triangles to show, with all others dimmed. */
  focus?: Int32Array | null;
  overlays?: readonly LineOverlay[];
}

export const isSurface = (picture: Picture | null): boolean =>
  Boolean(picture?.surface && picture.field?.kind === 'potential');
