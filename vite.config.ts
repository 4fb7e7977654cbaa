import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** KaTeX lists each font in three formats, and every browser that runs the app reads the first. */
const onlyWoff2: Plugin = {
  name: 'only-woff2',
  enforce: 'pre',
  transform: {
    filter: { id: /katex.*\.css$/ },
    handler: (css) => css.replaceAll(/,\s*url\([^)]+\.(?:woff|ttf)\)\s*format\([^)]+\)/g, ''),
  },
};

/** The page registers the service worker itself, once it has its first answer. */
const offline = VitePWA({
  strategies: 'injectManifest',
  srcDir: 'src/ui/offline',
  filename: 'service-worker.ts',
  injectRegister: false,
  injectManifest: { globPatterns: ['**/*'], globIgnores: ['*.webmanifest'], rollupFormat: 'iife' },
  includeManifestIcons: false,
  manifest: {
    name: 'Hypercircle',
    short_name: 'Hypercircle',
    theme_color: '#f8f7f4',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
});

export default defineConfig({
  // Relative addresses let the build work from any sub-path of a static host.
  base: './',
  plugins: [react(), onlyWoff2, offline],
  worker: { format: 'es' },
  build: { outDir: 'dist/app', assetsInlineLimit: 0 },
});
