import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** The path of a Chromium: CHROMIUM_PATH, one on the PATH, or Playwright's own. Undefined if there is none. */
export function findBrowser() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  return [process.env.CHROMIUM_PATH, ...onPath, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

export const launchOptions = () => ({
  executablePath: findBrowser(),
  // Software WebGL, for machines without a graphics card. The page itself is composed far faster without it.
  args: [
    '--use-angle=swiftshader',
    '--disable-gpu-compositing',
    '--enable-unsafe-swiftshader',
    '--disable-quic',
  ],
});
