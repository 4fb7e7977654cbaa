import {
  interpolateCividis,
  interpolateMagma,
  interpolateSpectral,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Field, Theme } from './picture';

/** A legend of whole numbers runs from 1 to this. */
export const BANDS = 8;

/** One for each kind of field, so that a glance tells which is shown. The continuous ones are perceptually uniform. */
export const colourMaps: Record<Field['kind'] | 'whole', (level: number) => string> = {
  potential: interpolateViridis,
  vector: interpolateCividis,
  // Without its black end, which would hide the mesh lines and vanish on a dark page.
  density: (level) => interpolateMagma(0.14 + 0.84 * level),
  // From blue to red, without the dark ends.
  whole: (level) =>
    interpolateSpectral(0.96 - (0.88 * Math.min(BANDS - 1, Math.floor(level * BANDS))) / (BANDS - 1)),
};

/** Of a force between two surfaces. None of them is on the map of heights. */
export const pressureColours = { weak: '#fdb98a', strong: '#d7191c', pulling: '#b8b8c8' };

export interface Palette {
  paper: string;
  ink: string;
  meshLine: string;
  /** Marked triangles and new edges. */
  highlight: string;
  /** The first is for triangles outside all regions; regions take the others in turn. */
  regions: string[];
}

export const palettes: Record<Theme, Palette> = {
  light: {
    paper: '#ffffff',
    ink: '#1d2129',
    meshLine: '#3d4a61',
    highlight: '#e8431f',
    regions: ['#f1f4f9', '#f7e3bd', '#c9e6d6', '#d9d3f2', '#c6e0f3', '#f3d2dd'],
  },
  dark: {
    paper: '#14171c',
    ink: '#e7e9ed',
    meshLine: '#a5b2c8',
    highlight: '#ff7a50',
    regions: ['#202733', '#4a3d22', '#1f4336', '#37305a', '#1f3c55', '#4d2836'],
  },
};

export function regionTint(theme: Theme, region: number): string {
  const { regions } = palettes[theme];
  return regions[region === 0 ? 0 : 1 + ((region - 1) % (regions.length - 1))];
}

/** Red, green and blue from 0 to 255, of `#rrggbb` or `rgb(r, g, b)`. */
export function channels(colour: string): number[] {
  if (!colour.startsWith('#')) return colour.match(/\d+/g)?.map(Number) ?? [0, 0, 0];
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}
