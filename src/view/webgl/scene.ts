import {
  BufferAttribute,
  BufferGeometry,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  MathUtils,
  Mesh,
  OrthographicCamera,
  Raycaster,
  Scene,
  Vector2,
} from 'three';
import type { Point } from '../../core/scenario';
import { orbitOf, toWorld, type View } from '../camera';
import type { Figure, Shot } from '../figure';
import { SKIN_LAYOUT, type Skin } from '../geometry/skin';
import type { Materials } from './materials';

/** A surface is drawn this much smaller than the flat picture, to leave it room to turn. */
const SURFACE_SCALE = 0.74;

function skinGeometry({ vertices, indices }: Skin): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices.filled(), 1));
  const buffer = new InterleavedBuffer(vertices.filled(), 3 * SKIN_LAYOUT.length);
  SKIN_LAYOUT.forEach((name, i) =>
    geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, 3, 3 * i)),
  );
  return geometry;
}

function cameraFor({ camera, width, height }: View, relief: number): OrthographicCamera {
  const depth = 4 * (width + height);
  const eye = new OrthographicCamera(-width / 2, width / 2, height / 2, -height / 2, -depth, depth);
  if (relief > 0) {
    const { turn, tilt } = orbitOf(camera);
    eye.rotation.set(MathUtils.degToRad(tilt), 0, MathUtils.degToRad(turn), 'ZXY');
    eye.position.z = 0.5 * relief;
    eye.translateZ(depth).far = 2 * depth;
    eye.near = 0;
    eye.zoom = SURFACE_SCALE;
  }
  eye.updateProjectionMatrix();
  eye.updateMatrixWorld();
  return eye;
}

/** A figure as three.js objects. */
export class FigureScene extends Scene {
  readonly camera: OrthographicCamera;
  private readonly view: View;
  private readonly sheets: Mesh[];
  private readonly meshes: Mesh[];

  constructor(shot: Shot, figure: Figure, materials: Materials) {
    super();
    this.view = shot.view;
    this.camera = cameraFor(shot.view, figure.relief);
    const inks = figure.inks.map(({ corners, colour }, n) => {
      const geometry = new BufferGeometry().setAttribute(
        'position',
        new BufferAttribute(corners.filled(), 3),
      );
      return new Mesh(geometry, materials.ink(n, colour, figure));
    });
    const { skin, support } = figure;
    const skins = support ? [support.skin, support.pressure, skin] : [skin];
    this.sheets = materials
      .sheets(shot, figure)
      .map((material, n) => new Mesh(skinGeometry(skins[n]), material));
    this.meshes = [...this.sheets, ...inks];
    for (const mesh of this.meshes) mesh.frustumCulled = false;
    this.add(...this.meshes);
  }

  /** The point of the domain below the surface that is seen at a point of the screen. */
  pointUnder([x, y]: Point): Point | null {
    const { width, height } = this.view;
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2((2 * x) / width - 1, 1 - (2 * y) / height), this.camera);
    const [hit] = ray.intersectObjects(this.sheets);
    return hit ? toWorld(this.view, [width / 2 + hit.point.x, height / 2 - hit.point.y]) : null;
  }

  /** Frees the GPU's copy. Points can still be found. */
  release(): void {
    for (const mesh of this.meshes) mesh.geometry.dispose();
  }
}
