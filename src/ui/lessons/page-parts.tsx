// What the player and the strip have in common.
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { nameToTex } from '../../core/formula/tex';
import { catalogue } from '../../lessons/catalogue';
import { IconButton } from '../controls/icon-button';
import { Slider } from '../controls/slider';
import { Tex } from '../maths/tex';
import { navigate } from '../state/address';
import { editSection, useScenario } from '../state/scenario';
import { pageLink, turnPage } from './pages';
import type { OpenPage } from './use-page';

export function Pager({ id, lesson, number }: OpenPage): ReactNode {
  const { length } = lesson.pages;
  return (
    <nav className="lesson-pager" aria-label="Pages of the lesson">
      <span>{catalogue.find((entry) => entry.id === id)!.title}</span>
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        disabled={number === 1}
        onClick={() => turnPage(-1)}
      />
      {number} of {length}
      <IconButton
        icon={ChevronRight}
        label="Next page"
        disabled={number === length}
        onClick={() => turnPage(1)}
      />
    </nav>
  );
}

export function ChangeNotice({ id, number, tried, isChanged, hidesClaims }: OpenPage): ReactNode {
  if (!isChanged) return null;
  return (
    <p className="lesson-notice">
      You have changed the scenario that this page describes{hidesClaims && ', so its findings are hidden'}.{' '}
      <button type="button" onClick={() => navigate(pageLink(id, number, tried))}>
        Restore the page
      </button>
    </p>
  );
}

export function PageSliders({ page }: OpenPage): ReactNode {
  const { parameters, sliders } = useScenario(({ scenario }) => scenario);
  return page.sliders?.map((name) => {
    const value = parameters[name];
    if (typeof value !== 'number' || !sliders[name]) return null;
    return (
      <div key={name} className="beside">
        <span className="parameter-name">
          <Tex tex={nameToTex(name)} />
        </span>
        <Slider
          label={`${name}, in the lesson`}
          range={sliders[name]}
          value={value}
          onChange={(to, options) => editSection('parameters', { [name]: to }, options)}
        />
        <span className="reading">{Number(value.toPrecision(3))}</span>
      </div>
    );
  });
}
