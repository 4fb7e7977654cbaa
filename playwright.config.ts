import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/find-browser.js';

// The tests open the built app from a sub-path, as a course page would serve it.
const folder = process.env.HYPERCIRCLE_APP ?? 'dist/app';
const port = Number(process.env.HYPERCIRCLE_PORT ?? 4183);
const baseURL = `http://127.0.0.1:${port}/course/hypercircle/`;

export default defineConfig({
  testDir: 'test/e2e',
  outputDir: `test-results/${port}`,
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  // The tests that are about the service worker allow it themselves.
  use: {
    baseURL,
    serviceWorkers: 'block',
    viewport: { width: 1440, height: 900 },
    launchOptions: launchOptions(),
  },
  webServer: { command: `node test/e2e/serve.js "${folder}" ${baseURL}`, url: baseURL },
});
