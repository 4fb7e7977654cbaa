import { DataTexture, DoubleSide, LinearFilter, ShaderMaterial, type IUniform } from 'three';
import { contoursOf } from '../colour-scale';
import { channels, colourMaps, palettes, pressureColours, regionTint } from '../colours';
import type { Figure, Shot } from '../figure';
import { LEVELS } from '../geometry/colouring';
import { inkFragment, inkVertex, skinFragment, skinVertex } from './shaders';

const rgb = (colour: string): number[] => channels(colour).map((channel) => channel / 255);

function skinUniforms(
  { picture, theme, lineScale, pixelRatio }: Shot,
  { scale }: Figure,
): Record<string, unknown> {
  const { field, meshLines, refined } = picture;
  const palette = palettes[theme];
  const contours = scale?.kind === 'potential' && field?.values.degree ? contoursOf(scale) : null;
  return {
    paper: rgb(palette.paper),
    // No hue stands out against a whole colour map, so there marked triangles are outlined in ink.
    highlight: rgb(field && !refined ? palette.ink : palette.highlight),
    lineColour: rgb(field ? '#0b1020' : palette.meshLine),
    onField: Number(Boolean(field)),
    weak: rgb(pressureColours.weak),
    strongest: rgb(pressureColours.strong),
    pulling: rgb(pressureColours.pulling),
    lineWidth: 0.9 * lineScale,
    lineStrength: !field ? 0.9 : meshLines || refined ? 0.5 : 0,
    denseStrength: field ? 0 : 0.6,
    markedWash: field ? 0 : refined ? 0.14 : 0.4,
    markedSides: refined ? 0 : 1,
    contours: contours ? [contours.count, contours.offset, 0.55] : [0, 0.5, 0],
    pixelRatio,
  };
}

/** The materials live as long as the renderer, so that each shader is compiled once. */
export class Materials {
  private readonly texels = new Uint8Array(4 * LEVELS);
  private readonly colours = new DataTexture(this.texels, LEVELS, 1);
  private readonly uniforms: Record<string, IUniform> = { colours: { value: this.colours } };
  private readonly skins = [{}, { SURFACE: 1 }, { SURFACE: 1, PRESSURE: 1 }, { SURFACE: 1, VEIL: 1 }].map(
    (defines, layer) =>
      new ShaderMaterial({
        defines,
        uniforms: this.uniforms,
        vertexShader: skinVertex,
        fragmentShader: skinFragment,
        side: DoubleSide,
        depthTest: 'SURFACE' in defines,
        // Where surfaces touch, the pressure is in front, and then the upper one.
        ...(layer > 1 && {
          transparent: true,
          forceSinglePass: true,
          polygonOffset: true,
          polygonOffsetFactor: layer - 4,
          polygonOffsetUnits: 4 * (layer - 4),
          depthWrite: 'PRESSURE' in defines,
        }),
      }),
  );
  private readonly inks: ShaderMaterial[] = [];

  /** For the figure's skin; or for the surface below, the pressure, and the translucent surface above. */
  sheets(shot: Shot, figure: Figure): ShaderMaterial[] {
    const { scale, relief } = figure;
    for (let entry = 0; entry < LEVELS; entry++) {
      const colour = scale ? colourMaps[scale.kind](entry / (LEVELS - 1)) : regionTint(shot.theme, entry);
      this.texels.set(channels(colour), 4 * entry);
    }
    this.colours.magFilter = this.colours.minFilter = LinearFilter;
    this.colours.needsUpdate = true;
    for (const [name, value] of Object.entries(skinUniforms(shot, figure))) {
      (this.uniforms[name] ??= { value }).value = value;
    }
    return figure.support ? this.skins.slice(1) : [this.skins[relief > 0 ? 1 : 0]];
  }

  /** The material of the nth ink of a figure. */
  ink(n: number, colour: string, { relief }: Figure): ShaderMaterial {
    const material = (this.inks[n] ??= new ShaderMaterial({
      uniforms: { colour: { value: null } },
      vertexShader: inkVertex,
      fragmentShader: inkFragment,
      side: DoubleSide,
    }));
    material.uniforms.colour.value = rgb(colour);
    material.depthTest = relief > 0;
    return material;
  }
}
