import { strToU8, Zip, ZipDeflate, zipSync } from 'fflate';
import type { Frame } from '../../core/frame';
import { modelOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { historyCsv, historyLatex } from '../../scenario/export/history';
import { meshSvg } from '../../scenario/export/mesh-svg';
import { evenlyInTime, seriesFiles } from '../../scenario/export/series';
import { companionVtus, frameVtu } from '../../scenario/export/vtu';
import { savedText } from '../../scenario/json';
import type { Position } from '../playback/position';
import { frameAt } from '../runs/frame-at';
import type { Run } from '../runs/runner';
import { plotsOnScreen, plotSvg } from './plot-svg';
import { save } from './save';
import { paintSheet, panesOnScreen, sheetFor } from './sheet';

export interface Export {
  label: string;
  format: string;
  /** Null while there is nothing to write. */
  write: (() => void | Promise<void>) | null;
}

const PNG_WIDTH = 2400;
/** In a series for ParaView. */
const MOST_TIMES = 50;

async function savePng(ending: string): Promise<void> {
  const panes = panesOnScreen();
  if (panes.length === 0) throw new Error('there is no picture yet');
  const canvas = sheetFor(panes, PNG_WIDTH);
  await paintSheet(canvas, panes);
  const image = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!image) throw new Error('the browser could not encode the picture');
  save(`${ending}.png`, image);
}

/** One file holds one mesh, so a frame with several becomes an archive. */
function saveVtu(ending: string, frame: Frame): void {
  const companions = Object.entries(companionVtus(frame));
  if (companions.length === 0) return save(`${ending}.vtu`, frameVtu(frame));
  const files = [['mesh', frameVtu(frame)], ...companions].map(([name, xml]) => [
    `${name}.vtu`,
    strToU8(xml),
  ]);
  save(`${ending}-vtu.zip`, zipSync(Object.fromEntries(files), { level: 1 }));
}

async function saveSeries(frames: Run['frames']): Promise<void> {
  const chunks: BlobPart[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk as BlobPart));
  for (const [name, xml] of seriesFiles(evenlyInTime(frames, MOST_TIMES))) {
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    file.push(strToU8(xml), true);
    // The page goes on between the files.
    await new Promise((resolve) => setTimeout(resolve));
  }
  zip.end();
  save('-in-time.zip', new Blob(chunks));
}

/** The files that can be made of the chosen run, at the place shown. */
export function exportsOf(scenario: Scenario, run: Run, position: Position): Export[] {
  const { index, phase } = position;
  const { title } = scenario;
  const frame = frameAt(run.frames, position);
  const steps = run.steps.length > 0 ? run.steps : null;
  const ending = `-step-${index + 1}`;
  const ofFrame = (write: (shown: Frame) => void | Promise<void>): Export['write'] =>
    frame ? () => write(frame) : null;
  const meshOf = ({ mesh, marked, lines = {} }: Frame): string =>
    meshSvg(mesh, {
      title,
      regionNames: run.scenario?.domain.regions.map(({ name }) => name),
      marked: phase === 'mark' || phase === 'refine' ? marked?.triangles : undefined,
      lines: modelOf((run.scenario ?? scenario).model.id).lines.flatMap(({ id, label }) =>
        id in lines ? [{ label, segments: lines[id] }] : [],
      ),
    });
  const plots = plotsOnScreen().map(({ name, graph }) => ({
    label: name,
    format: 'SVG',
    write: () => save(`-${name.toLowerCase().replaceAll(' ', '-')}.svg`, plotSvg(graph, title)),
  }));
  return [
    { label: 'Picture', format: 'PNG', write: ofFrame(() => savePng(ending)) },
    { label: 'Mesh', format: 'SVG', write: ofFrame((shown) => save(`${ending}-mesh.svg`, meshOf(shown))) },
    ...(plots.length > 0 ? plots : [{ label: 'Plot (show one first)', format: 'SVG', write: null }]),
    { label: 'History', format: 'CSV', write: steps && (() => save('-history.csv', historyCsv(steps))) },
    {
      label: 'History',
      format: 'LaTeX',
      write: steps && (() => save('-history.tex', historyLatex(steps, title))),
    },
    { label: 'Fields, for ParaView', format: 'VTU', write: ofFrame((shown) => saveVtu(ending, shown)) },
    ...(run.scenario?.time
      ? [{ label: 'Fields in time, for ParaView', format: 'PVD', write: () => saveSeries(run.frames) }]
      : []),
    {
      label: 'Scenario',
      format: 'JSON',
      write: () => save('.json', savedText(scenario)),
    },
  ];
}
