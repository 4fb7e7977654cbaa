import { Pause, Play, SkipBack, SkipForward, StepBack, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { goBy, goToEnd, togglePlay, usePlayback } from '../state/playback';

interface TransportProps {
  unit: 'phase' | 'step';
  /** What the unit is called. */
  noun?: string;
  onFirst(): void;
  children?: ReactNode;
}

export function Transport({ unit, noun = unit, onFirst, children }: TransportProps): ReactNode {
  const playing = usePlayback((playback) => playback.playing);
  return (
    <div className="transport">
      <IconButton icon={SkipBack} label="First step" shortcut="Home" onClick={onFirst} />
      <IconButton icon={StepBack} label={`Previous ${noun}`} shortcut="←" onClick={() => goBy(-1, unit)} />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        shortcut="Space"
        className="icon-button primary"
        onClick={togglePlay}
      />
      <IconButton icon={StepForward} label={`Next ${noun}`} shortcut="→" onClick={() => goBy(1, unit)} />
      <IconButton icon={SkipForward} label="Last step" shortcut="End" onClick={goToEnd} />
      {children}
    </div>
  );
}
