import { CircleDot, Hexagon, Paintbrush, Ruler, Triangle, type LucideIcon } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { Popup } from '../controls/popup';
import { pause } from '../state/playback';
import { useRun } from '../state/runs';
import { setView, useView } from '../state/view';
import { startMarking } from './marking-edits';
import { useObstacle, useTool, type Tool } from './tool';
import './toolbar.css';

const panels = {
  patch: lazy(() => import('./patch-panel')),
  element: lazy(() => import('./element-panel')),
  cut: lazy(() => import('./cut-panel')),
  mark: lazy(() => import('./mark-panel')),
};
const CirclePanel = lazy(() => import('./circle-panel'));

interface Entry {
  label: string;
  /** What it is called in full. */
  title: string;
  /** For screen readers, where a drawing tool has the same label. */
  name?: string;
  icon: LucideIcon;
  isOn: boolean;
  obstacle?: string | null;
  toggle(): void;
}

/** One that does not apply says why when it is pressed. */
function ToolButton({ label, title, name, icon: Icon, isOn, obstacle, toggle }: Entry): ReactNode {
  const button = (
    <button
      type="button"
      title={title}
      aria-label={name}
      {...(obstacle ? { 'data-unavailable': true } : { 'aria-pressed': isOn, onClick: toggle })}
    >
      <Icon size={16} aria-hidden />
      {label}
    </button>
  );
  return obstacle ? (
    <Popup label={title} trigger={button}>
      {title} {obstacle}.
    </Popup>
  ) : (
    button
  );
}

/** The ways to look inside a step, and the panels of those in use. */
export function Inside(): ReactNode {
  const tool = useTool();
  const obstacle = useObstacle('circle');
  const circle = useView((view) => view.circle) && !obstacle;
  const forTool = (id: Tool): Pick<Entry, 'isOn' | 'toggle'> => ({
    isOn: tool === id,
    toggle() {
      pause();
      setView({ tool: tool === id ? 'draw' : id, surface: false });
      if (id === 'mark' && tool !== id) startMarking();
    },
  });
  const isLinearAndSteady = useRun(({ scenario }) => !scenario?.time && !scenario?.nonlinear);
  const all: Entry[] = [
    {
      label: 'Patch',
      title: 'The patch inspector',
      icon: Hexagon,
      obstacle: useObstacle('patch'),
      ...forTool('patch'),
    },
    { label: 'Element', title: 'The indicator of one triangle', icon: Triangle, ...forTool('element') },
    {
      label: 'Circle',
      title: 'The Prager–Synge circle',
      name: 'Circle of Prager and Synge',
      icon: CircleDot,
      obstacle,
      isOn: circle,
      toggle: () => setView({ circle: !circle }),
    },
    { label: 'Cut', title: 'A line cut through the field', icon: Ruler, ...forTool('cut') },
    {
      label: 'By hand',
      title: 'Marking by hand',
      icon: Paintbrush,
      obstacle: useObstacle('marking'),
      ...forTool('mark'),
    },
  ];
  // No setting brings the others back to such a problem, so they are not offered.
  const entries = all.filter((entry) => isLinearAndSteady || !entry.obstacle);
  const Panel = tool === 'draw' ? null : panels[tool];
  return (
    <section className="inside stack" aria-label="Look inside">
      <div className="inside-tools">
        {entries.map((entry) => (
          <ToolButton key={entry.label} {...entry} />
        ))}
      </div>
      <Suspense>{Panel && <Panel />}</Suspense>
      <Suspense>{circle && <CirclePanel />}</Suspense>
    </section>
  );
}
