import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

/** KaTeX lists each font in three formats, and every browser that runs the app reads the first. */
const onlyWoff2: Plugin = {
  name: 'only-woff2',
  enforce: 'pre',
  transform: {
    filter: { id: /katex.*\.css$/ },
    handler: (css) => css.replaceAll(/,\s*url\([^)]+\.(?:woff|ttf)\)\s*format\([^)]+\)/g, ''),
  },
};

export default defineConfig({
  // Relative addresses let the build work from any sub-path of a static host.
  base: './',
  plugins: [react(), onlyWoff2],
  worker: { format: 'es' },
  build: { outDir: 'dist/app', assetsInlineLimit: 0 },
});
