import type { Camera } from '../../view/camera';
import type { Picture } from '../../view/picture';

export interface KeyEntry {
  colour: string;
  label: string;
}

/** A picture with what names and frames it. */
export interface Scene {
  picture: Picture | null;
  label: string;
  /** TeX. */
  symbol?: string;
  unit?: string;
  /** What the lines over the picture mean. */
  key: KeyEntry[];
  /** Where to look while the view has no camera of its own. */
  camera?: Camera | null;
}
