import type { ReactNode } from 'react';
import { circleOf, inspectedFields } from '../../core/inspect/obstacles';
import { formatLowerBound, formatNumber } from '../maths/numbers';
import { Prose } from '../maths/tex';
import { componentColour } from '../results/colours';
import { Fact } from '../results/fact';
import { useShownModel } from '../state/runs';
import { CircleFigure } from './circle-figure';
import { Formula, Panel } from './panel';
import { question, useSubject, type Subject } from './question';
import { useReference } from './reference';
import { Waiting } from './waiting';

const tex = String.raw;
const { flux } = inspectedFields;

const useFluxError = question<true, number>((numerics, { scenario, frame }) =>
  numerics.fluxError(scenario, frame.meshes?.[flux] ?? frame.mesh, frame.fields[flux]),
);

const meanings = {
  error: {
    label: 'Error',
    symbol: tex`\|\sigma+K\nabla u_h\|`,
    help: 'The energy error, as a distance between fluxes.',
  },
  third: {
    label: 'Third side',
    symbol: tex`\|\sigma-\sigma_h\|`,
    help: 'Measured with the exact solution, like the error.',
  },
  angle: { label: 'Angle at', symbol: tex`\sigma`, help: 'From the three lengths, by the law of cosines.' },
};

function Circle({ frame: { step, fields } }: Subject): ReactNode {
  const model = useShownModel();
  const { error, lowerBound, solutionNorm } = step;
  const { diameter, disturbances } = circleOf(step);
  const isMeasured = error !== null && flux in fields;
  const { value: third, failure } = useFluxError(isMeasured || null);
  const reference = useReference().value?.error ?? null;
  if (diameter <= 1e-11 * solutionNorm)
    return (
      <p>
        The computed flux needs no repair, up to round-off, so the circle is a point. What error there is lies
        in the other terms of the estimate.
      </p>
    );
  if (isMeasured && third === null) return <Waiting failure={failure}>Measuring the third side…</Waiting>;

  const sides: [number, number] | null = error !== null && third !== null ? [error, third] : null;
  const cosine = sides && (sides[0] ** 2 + sides[1] ** 2 - diameter ** 2) / (2 * sides[0] * sides[1]);
  const names = model.components
    .filter(({ id }) => disturbances.includes(id))
    .map(({ label }) => `“${label}”`);
  const isOnCircle = names.length === 0 && step.standing === 'guaranteed';
  const holds = isOnCircle
    ? tex`That holds here, so $\sigma$ is on the circle, and the error, a chord, is at most the diameter.`
    : names.length > 0
      ? tex`Here ${names.join(' and ')} ${names.length > 1 ? 'do' : 'does'} not vanish, so $\sigma$ may be off the circle. That is why the estimate has more terms than the diameter.`
      : 'Here that is subject to the caveats of the estimate.';
  const arc =
    lowerBound === null
      ? tex`Without a lower bound, $\sigma$ may be anywhere ${isOnCircle ? 'on the thick arc' : 'round the dotted arc'}.`
      : tex`The error is at least ${formatLowerBound(lowerBound)}, the green chord, which leaves ${isOnCircle ? 'the thick arc' : 'the surroundings of the dotted arc'} for $\sigma$.`;
  return (
    <>
      <CircleFigure
        diameter={diameter}
        colour={componentColour(model, flux)}
        sides={sides}
        least={lowerBound ?? 0}
        reference={reference}
        isOnCircle={isOnCircle}
      />
      <p>
        <Prose
          text={tex`Each point is a whole flux field, and lengths are to scale, in the norm weighted by $K^{-1}$. If $u_h$ is continuous and it and $\sigma_h$ meet the data exactly, the exact flux $\sigma$ sees them at a right angle:`}
        />
      </p>
      <Formula
        tex={tex`\begin{gathered}\|\sigma+K\nabla u_h\|^2+\|\sigma-\sigma_h\|^2\\=\|K\nabla u_h+\sigma_h\|^2\end{gathered}`}
      />
      <p className="inside-verdict">
        <Prose text={sides ? holds : `${holds} ${arc}`} />
      </p>
      {sides && cosine !== null && (
        <dl className="facts">
          <Fact of={meanings.error}>{formatNumber(sides[0])}</Fact>
          <Fact of={meanings.third}>{formatNumber(sides[1])}</Fact>
          {Math.min(...sides) > 1e-9 * diameter && (
            <Fact of={meanings.angle}>{formatNumber((Math.acos(cosine) * 180) / Math.PI, 4)}°</Fact>
          )}
        </dl>
      )}
    </>
  );
}

export default function CirclePanel(): ReactNode {
  const subject = useSubject();
  return (
    <Panel title="The Prager–Synge circle">
      {subject ? <Circle {...subject} /> : <Waiting>Waiting for the run…</Waiting>}
    </Panel>
  );
}
