// The build: generated sources first, then the bundles. `tsc` adds the types.
// Bundling keeps start-up short: Node takes longer to load a hundred small modules than to run them.
import { readdirSync, rmSync } from 'node:fs';
import { bundle } from './bundle.js';
import { compileKernels } from './compile-kernels.js';
import { writeFiles } from './files.js';
import { generateCalls } from './generate-calls.js';
import { generateHeaders } from './generate-headers.js';

const FACES = ['dotnet', 'dpapi', 'ffi', 'koffi', 'register', 'native', 'c', 'conform'];
const ENTRIES: Record<string, string> = {
  index: 'src/index.ts',
  simple: 'src/toolkit/simple/index.ts',
  'register-win32': 'src/compat/register/win32.ts',
  ...Object.fromEntries(FACES.map((face) => [face, `src/compat/${face}/index.ts`])),
};

writeFiles(generateCalls());
writeFiles(generateHeaders());
writeFiles(compileKernels());

void bundle('src/cli/main.ts', ENTRIES).then((files) => {
  writeFiles(Object.fromEntries(Object.entries(files).map(([name, text]) => [`dist/${name}`, text])));
  for (const name of readdirSync('dist')) {
    if (/\.[cm]?js$/.test(name) && !(name in files)) rmSync(`dist/${name}`, { force: true });
  }
});
