import { defineConfig } from 'vite';

// Everything is bundled, so the installed package has no dependencies.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/hypercircle.ts',
    outDir: 'dist/cli',
    target: 'node20',
    // Chunks stay beside the entry, from where they find the app.
    assetsDir: '',
  },
});
