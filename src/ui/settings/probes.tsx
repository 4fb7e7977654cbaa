import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Point } from '../../core/scenario';
import { IconButton } from '../controls/icon-button';
import { Term } from '../controls/term';
import { mainRunner } from '../state/runs';
import { edit, useScenario } from '../state/scenario';
import { PointInput } from './point-input';

/** A point that is inside the domain whatever its shape: the middle of a triangle, and another one each time. */
function freshProbe(count: number): Point {
  const mesh = mainRunner.store.getState().frames.find((frame) => frame !== null)?.mesh;
  if (!mesh) return useScenario.getState().scenario.domain.outer[0];
  const triangle = Math.floor(((0.5 + 0.618 * count) % 1) * mesh.regions.length);
  const corners = [...mesh.triangles.subarray(3 * triangle, 3 * triangle + 3)];
  const [xs, ys] = [0, 1].map((axis) => corners.map((vertex) => mesh.vertices[2 * vertex + axis]));
  const decimals = Math.min(100, Math.max(0, 1 - Math.floor(Math.log10(Math.max(...xs) - Math.min(...xs)))));
  const mean = ([a, b, c]: number[]): number => Number(((a + b + c) / 3).toFixed(decimals));
  return [mean(xs), mean(ys)];
}

const setProbes = (probes: Point[]): boolean => edit((scenario) => ({ ...scenario, probes }));

export function Probes({ unit }: { unit?: string }): ReactNode {
  const probes = useScenario(({ scenario }) => scenario.probes);
  return (
    <>
      <Term
        label="Probes"
        symbol="(x, y)"
        unit={unit}
        help="Points at which the value of the solution is shown, under the estimate. A run in time plots their history."
      />
      {probes.map((probe, i) => (
        <div key={i} className="beside">
          <PointInput
            name={`probe ${i + 1}`}
            field={`probes[${i}]`}
            value={probe}
            onChange={(point) => setProbes(probes.with(i, point))}
          />
          <IconButton
            icon={Trash2}
            label={`Remove probe ${i + 1}`}
            onClick={() => setProbes(probes.toSpliced(i, 1))}
          />
        </div>
      ))}
      <button
        type="button"
        className="button"
        onClick={() => setProbes([...probes, freshProbe(probes.length)])}
      >
        <Plus size={14} aria-hidden /> Add a probe
      </button>
    </>
  );
}
