import { useEffect, useId, useImperativeHandle, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { boxOf } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { fit, pixelsPerUnit, toScreen, toWorld, type Size } from '../../view/camera';
import { isSurface } from '../../view/picture';
import { paintPlate } from '../../view/plate';
import { probe } from '../../view/probe';
import { Outline, PictureCanvas } from './backdrop';
import { ColourBar } from './colour-bar';
import { Context, useLatest, type ViewportContext } from './context';
import { GestureRouter, type Navigation } from './gesture-router';
import { KEYS_HELP, steerCamera } from './keys';
import type { ViewportProps } from './props';
import { Readout, type ReadoutHandle } from './readout';
import { ScaleBar } from './scale-bar';
import { useCamera } from './use-camera';
import { useProjection } from './use-projection';
import { useSize } from './use-size';
import { ZoomButtons } from './zoom-buttons';
import './viewport.css';

export type { ViewportHandle, ViewportProps } from './props';

const UNMEASURED: Size = { width: 640, height: 480 };
/** A painted figure is laid out as if its shorter side had this many CSS pixels, whatever it really has. */
const PLATE_SIDE = { least: 240, most: 600 };

/** The picture, with its camera, colour bar and overlays. It fills its parent, which must have a height. */
export function Viewport(props: ViewportProps): ReactNode {
  const {
    picture,
    domain,
    label,
    symbol,
    camera,
    docks,
    theme,
    lineScale = 1,
    onPick,
    ref,
    children,
  } = props;
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const [panels, setPanels] = useState<HTMLElement | null>(null);
  const size = useSize(stage);
  const controls = useCamera(props, size ?? UNMEASURED);
  const { view, reveal, holdFit } = controls;
  const pixelRatio = Math.min(window.devicePixelRatio, 2);
  const [{ shown, failure, isBehind }, projector] = useProjection(
    picture && size && { picture, label, view, theme, lineScale, pixelRatio },
  );
  const surface = isSurface(shown?.shot.picture ?? null);
  const readout = useRef<ReadoutHandle>(null);
  const helpId = useId();
  // Of a vector, the length is what is coloured and read.
  const quantity = symbol && picture?.field?.kind === 'vector' ? <>|{symbol}|</> : symbol;

  async function pick(screen: Point): Promise<void> {
    readout.current?.point(screen);
    if (!onPick || !picture) return;
    const point = surface ? await projector.painter.pointUnder(screen) : toWorld(view, screen);
    const hit = point && probe(picture, point);
    if (hit) onPick(hit);
  }

  const navigation = useLatest<Navigation>({
    ...controls,
    toWorld: (screen) => toWorld(view, screen),
    hover: (pointer) => void readout.current?.point(pointer?.screen ?? null),
    click({ screen }) {
      void pick(screen);
      return true;
    },
    key(event) {
      if (event.key !== 'Enter' || event.target !== stage) return steerCamera(event, controls);
      void pick([view.width / 2, view.height / 2]);
      return true;
    },
  });
  const [router] = useState(() => new GestureRouter());
  useEffect(
    () => (stage ? router.attach(stage, () => navigation.current) : undefined),
    [router, stage, navigation],
  );

  useImperativeHandle(ref, () => ({
    async paint(canvas) {
      if (!picture) throw new Error('There is no picture yet.');
      const shorter = Math.min(canvas.width, canvas.height);
      const ratio = shorter / Math.min(Math.max(shorter, PLATE_SIDE.least), PLATE_SIDE.most);
      const plate = { width: canvas.width / ratio, height: canvas.height / ratio };
      const framed = { ...plate, camera: camera ?? fit(boxOf(domain.outer), plate) };
      const shot = { picture, label, view: framed, theme, lineScale, pixelRatio: ratio };
      const rendering = await projector.painter.draw(shot, false);
      paintPlate(canvas, shot, rendering, domain);
      rendering.image.close();
    },
  }));

  const context: ViewportContext | null = size &&
    stage &&
    panels && {
      view,
      pixelsPerUnit: pixelsPerUnit(view),
      toScreen: (world) => toScreen(view, world),
      toWorld: (screen) => toWorld(view, screen),
      reveal,
      holdFit,
      stage,
      panels,
      keys: docks?.keys ?? null,
      listen: router.listen,
    };

  return (
    <div className="viewport" aria-busy={isBehind}>
      <div
        ref={setStage}
        className="viewport-stage"
        role="application"
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- an application takes the keys itself
        tabIndex={0}
        aria-label={`Picture: ${label}`}
        aria-describedby={helpId}
      >
        {shown && <PictureCanvas shown={shown} view={view} />}
        {size && !surface && <Outline domain={domain} view={view} filled={!shown} />}
        {context && !surface && <Context value={context}>{children}</Context>}
      </div>
      <p id={helpId} hidden>
        {KEYS_HELP}
      </p>
      {shown?.scale && (
        <ColourBar
          scale={shown.scale}
          label={shown.shot.label}
          symbol={shown.shot.label === label && quantity}
        />
      )}
      {failure && (
        <output className="viewport-failure">
          There is no picture, because {failure}. Drawing, the numbers and the plots still work.
        </output>
      )}
      <div ref={setPanels} className="viewport-panels">
        <Readout
          ref={readout}
          picture={picture}
          view={view}
          label={quantity ?? label}
          pointUnderSurface={(screen) => projector.painter.pointUnder(screen)}
        />
      </div>
      {docks && !surface && createPortal(<ScaleBar view={view} unit={props.lengthUnit} />, docks.keys)}
      {docks && createPortal(<ZoomButtons controls={controls} />, docks.buttons)}
    </div>
  );
}
