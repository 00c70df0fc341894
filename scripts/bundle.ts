// Bundles src/ into dist/. The code is CommonJS, which every toolchain loads and in which a `require` inside a function
// is a lazy import that stays synchronous. `import` gets thin wrappers, so both ways share one emulator.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, relative } from 'node:path';
import { type OutputChunk, type Plugin, rolldown } from 'rolldown';

/** Loaded from node_modules at run time. Other packages are bundled: one is ESM only, which Jest cannot load. */
const EXTERNAL = ['commander', 'koffi', 'ref-napi'];
const BUILTIN = '\0builtin:';

/** Makes the target of each `require()` of ours a file of its own, so that it costs nothing until it is needed. */
function lazyFiles(): Plugin {
  const names = new Map<string, string>();
  return {
    name: 'lazy-files',
    async resolveId(source, importer, { kind }) {
      if (kind !== 'require-call' || importer?.includes('node_modules') || source.endsWith('.json')) return null;
      if (isBuiltin(source) || EXTERNAL.includes(source)) return null;
      const { id } = (await this.resolve(source, importer)) ?? this.error(`${importer} requires ${source}: not found`);
      if (!names.has(id)) {
        const path = source.startsWith('.') ? relative('src', id) : source;
        names.set(
          id,
          `${path
            .replace(/(?:\Windex)?\.[jt]s$/, '')
            .replace(/\W+/g, '-')
            .replace(/^-/, '')}.lazy.js`,
        );
        this.emitFile({ type: 'chunk', id, fileName: names.get(id) });
      }
      return { id: `./${names.get(id)}`, external: true };
    },
  };
}

/** Gets Node's modules without `require`, which a bundle that esbuild makes in ES format does not have. */
const builtins: Plugin = {
  name: 'builtins',
  resolveId: (source) => (isBuiltin(source) ? `${BUILTIN}${source.replace('node:', '')}` : null),
  load: (id) =>
    id.startsWith(BUILTIN) ? `module.exports = process.getBuiltinModule('${id.slice(BUILTIN.length)}');` : null,
};

/** The files through which `require`, `import` and their types reach one entry. */
function wrappers(name: string, source: string, exports: readonly string[]): Record<string, string> {
  const names = exports.filter((each) => each !== 'default');
  // A stand-in is one object, which `require` gives as it is.
  const isStandIn = exports.includes('default');
  const types = `./types/${relative('src', source).replaceAll('\\', '/').replace(/\.ts$/, '.js')}`;
  const locals = names.map((each) => (isStandIn ? `${each}: $${each}` : each));
  return {
    [`${name}.js`]: `module.exports = require('./${name}.main.js')${isStandIn ? '.default' : ''};\n`,
    // Importing the entry itself would have Node scan it for names, and Node 20 report its error twice if it throws.
    [`${name}.load.js`]: `module.exports = () => require('./${name}.js');\n`,
    [`${name}.mjs`]: `import $$load from './${name}.load.js';
const entry = $$load();
const { ${locals.join(', ')} } = entry;
export { ${names.map((each) => (isStandIn ? `$${each} as ${each}` : each)).join(', ')} };
${isStandIn ? 'export default entry;\n' : ''}`,
    [`${name}.d.mts`]: `export * from '${types}';
${isStandIn ? `import entry from '${types}';\ndeclare const standIn: typeof entry.default;\nexport default standIn;\n` : ''}`,
  };
}

/** The licences of the packages that were bundled. */
function notices(chunks: readonly OutputChunk[]): string {
  const ids = chunks.flatMap((chunk) => chunk.moduleIds);
  const folders = new Set(ids.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []));
  const notice = (folder: string): string => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return `${name} ${version}\n\n${readFileSync(join(folder, 'LICENSE'), 'utf8')}`;
  };
  return [...folders]
    .sort()
    .map(notice)
    .join(`\n${'-'.repeat(80)}\n`);
}

/** The files of dist/ by their names, for the command and for the entries of the package. */
export async function bundle(command: string, entries: Record<string, string>): Promise<Record<string, string>> {
  const input = Object.fromEntries(Object.entries(entries).map(([name, source]) => [`${name}.main`, source]));
  const build = await rolldown({
    input: { ...input, cli: command },
    platform: 'node',
    external: EXTERNAL,
    plugins: [lazyFiles(), builtins],
    transform: { target: 'node20' },
  });
  const { output } = await build.generate({
    format: 'cjs',
    exports: 'named',
    strict: true,
    externalLiveBindings: false,
    comments: { jsdoc: false },
  });
  const chunks = output.filter((file) => file.type === 'chunk');
  const exportsOf = (name: string): string[] => chunks.find((chunk) => chunk.name === `${name}.main`)?.exports ?? [];
  return Object.assign(
    Object.fromEntries(chunks.map((chunk) => [chunk.fileName, chunk.code])),
    ...Object.entries(entries).map(([name, source]) => wrappers(name, source, exportsOf(name))),
    { 'package.json': '{ "type": "commonjs" }\n', 'THIRD-PARTY.txt': notices(chunks) },
  );
}
