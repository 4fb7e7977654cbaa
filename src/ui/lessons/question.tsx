import { Check, Play, RotateCcw, X } from 'lucide-react';
import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { navigate } from '../state/address';
import { useView } from '../state/view';
import { pageLink } from './pages';
import { Paragraphs, Wording } from './paragraphs';
import { recordAnswer, useProgress } from './progress';
import type { OpenPage } from './use-page';

function verdictOf(chosen: number | undefined, right: number | null): string {
  if (right === null) return 'Computing…';
  if (chosen === undefined) return 'The run has answered.';
  return chosen === right ? 'As you predicted.' : 'Not what you predicted.';
}

/** Predict, try, and then read why. */
export function Question({ id, lesson, number, page, tried, right, explanation }: OpenPage): ReactNode {
  const group = useId();
  const recorded = useProgress((progress): number | undefined => progress[id]?.answers[number]);
  const [picked, pick] = useState<number>();
  const chosen = picked ?? recorded;
  // Before a class, the answers are a show of hands.
  const mayTry = useView(({ present }) => present) || chosen !== undefined;
  const outcome = useRef<HTMLDivElement>(null);
  const pressed = useRef(false);
  useEffect(() => {
    if (tried && pressed.current) outcome.current?.scrollIntoView({ block: 'nearest' });
    pressed.current = false;
  }, [tried]);

  function toggle(): void {
    if (!tried && chosen !== undefined) recordAnswer(id, lesson.pages.length, number, chosen);
    pressed.current = true;
    navigate(pageLink(id, number, !tried));
  }

  const Icon = tried ? RotateCcw : Play;
  return (
    <div className="lesson-question">
      <fieldset disabled={tried}>
        <legend>
          <strong>Predict.</strong> <Wording text={page.question} />
        </legend>
        {page.answers.map(([answer], i) => (
          <label key={i} data-right={i === right}>
            <input type="radio" name={group} checked={i === chosen} onChange={() => pick(i)} />
            <span>
              <Wording text={answer} />
            </span>
            {i === right && <Check size={16} aria-label="right" />}
            {i === chosen && right !== null && i !== right && <X size={16} aria-label="wrong" />}
          </label>
        ))}
      </fieldset>
      <button
        type="button"
        className={tried ? 'button' : 'button primary'}
        disabled={!tried && !mayTry}
        onClick={toggle}
      >
        <Icon size={14} aria-hidden /> {tried ? 'Back to before' : page.trial.label}
      </button>
      <div className="lesson-outcome" ref={outcome}>
        <output aria-busy={tried && right === null}>{tried && verdictOf(chosen, right)}</output>
        <Paragraphs of={explanation} />
      </div>
    </div>
  );
}
