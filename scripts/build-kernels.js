// Compiles kernels/ (AssemblyScript) to WebAssembly and embeds the result in a TypeScript module.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const root = join(script, '../..');
const sources = join(root, 'kernels');
const target = join(root, 'src/core/linalg/kernels.generated.ts');

function fingerprint() {
  const hash = createHash('sha256').update(readFileSync(script));
  for (const name of readdirSync(sources).sort()) hash.update(name).update(readFileSync(join(sources, name)));
  return hash.digest('hex');
}

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  const options = '--outFile kernels.wasm --runtime stub --enable simd --use abort= --noAssert';
  let binary;
  const { error, stderr } = await asc.main(['kernels/index.ts', '--baseDir', root, ...options.split(' ')], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels do not compile.\n${stderr}`);
  return binary;
}

// Engines switch to optimized code only when a function is called again. The compiler's own
// settings would inline the body of a long loop into its one caller, where it stays unoptimized.
async function optimize(binary) {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } =
    binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setFlexibleInlineMaxSize(70);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  module.optimize();
  return Buffer.from(module.emitBinary());
}

const header = `// Built by scripts/build-kernels.js from sources ${fingerprint()}\n`;
if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(header)) {
  const base64 = (await optimize(await compile())).toString('base64');
  // Renaming is atomic, so a running watcher never reads half a file.
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, `${header}export const kernelsBase64: string = '${base64}';\n`);
  renameSync(draft, target);
}
