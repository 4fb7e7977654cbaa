import { Tabs } from 'radix-ui';
import { lazy, type ReactNode } from 'react';
import { Fold } from './controls/fold';
import './lessons/course.css';
import { Invitation } from './lessons/invitation';
import { Deferred } from './offline/deferred';
import { Results } from './results/results';
import { AdaptivitySettings } from './settings/adaptivity-settings';
import { DomainSettings } from './settings/domain-settings';
import { MethodSettings } from './settings/method-settings';
import { ModelSettings } from './settings/model-settings';
import { SolverSettings } from './settings/solver-settings';
import { useScenario } from './state/scenario';

const Player = lazy(() => import('./lessons/player'));

const useInLesson = (): boolean => useScenario(({ lesson }) => lesson !== null);

function Lesson(): ReactNode {
  const id = useScenario(({ lesson }) => lesson);
  return <Deferred what="The lesson">{id !== null && <Player id={id} />}</Deferred>;
}

/** A lesson speaks of the plot and the inspectors, so on a narrow screen they follow its text. */
function LessonAndResults(): ReactNode {
  return (
    <>
      <Lesson />
      <div className="lesson-results">
        <Results />
      </div>
    </>
  );
}

const settings = [
  { title: 'Domain', Content: DomainSettings },
  { title: 'Model', Content: ModelSettings },
  { title: 'Method', Content: MethodSettings },
  { title: 'Adaptivity', Content: AdaptivitySettings },
  { title: 'Solver', Content: SolverSettings },
];

export function SettingsPanel(): ReactNode {
  const inLesson = useInLesson();
  return (
    <section className={`panel settings${inLesson ? ' with-lesson' : ''}`} aria-label="Settings">
      {inLesson ? <Lesson /> : <Invitation />}
      {settings.map(({ title, Content }) => (
        <Fold key={title} className="section" title={<h2>{title}</h2>} open>
          <Content />
        </Fold>
      ))}
    </section>
  );
}

export function ResultsPanel(): ReactNode {
  return (
    <div className="panel results">
      <Results />
    </div>
  );
}

/** On a narrow screen, both panels in one. */
export function PanelTabs(): ReactNode {
  const inLesson = useInLesson();
  const first = inLesson ? [{ title: 'Lesson', Content: LessonAndResults }] : [];
  const tabs = [...first, { title: 'Estimate', Content: Results }, ...settings];
  return (
    <Tabs.Root
      key={tabs[0].title}
      className={`panel tabs${inLesson ? ' with-lesson' : ''}`}
      defaultValue={tabs[0].title}
    >
      <Tabs.List className="sideways" aria-label="Panels">
        {tabs.map(({ title }) => (
          <Tabs.Trigger key={title} value={title}>
            {title}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {tabs.map(({ title, Content }) => (
        <Tabs.Content key={title} value={title}>
          <div className="stack">
            <Content />
          </div>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
