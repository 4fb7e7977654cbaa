// Installs Chromium for the browser tests if there is none: Debian's package as root, else Playwright's build.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.js';

if (!findBrowser()) {
  const hasApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  const command = hasApt
    ? 'apt-get update && apt-get install -y --no-install-recommends chromium fonts-dejavu-core'
    : 'npx playwright install chromium';
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}
