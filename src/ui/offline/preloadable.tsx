import { lazy, useState, type ComponentType, type ReactNode } from 'react';

interface Preloadable {
  (): ReactNode;
  /** Never rejects: a failure is met again, and reported, when the part is rendered. */
  preload(): Promise<void>;
}

/** Like `lazy`, but once preloaded it does not suspend. React holds a part that has suspended back for 300 ms. */
export function preloadable(load: () => Promise<{ default: ComponentType }>): Preloadable {
  let Latest: ComponentType = lazy(load);
  function Part(): ReactNode {
    const [Shown] = useState(() => Latest);
    return <Shown />;
  }
  Part.preload = (): Promise<void> =>
    load().then(
      (loaded) => void (Latest = loaded.default),
      () => {},
    );
  return Part;
}
