// Bundles src/ into dist/. The code is CommonJS, which every toolchain loads and in which a `require` inside a function
// is a lazy import that stays synchronous. `import` gets thin wrappers, so both ways share one emulator.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, relative, resolve } from 'node:path';
import { type OutputChunk, type Plugin, rolldown } from 'rolldown';
import * as CONSTANTS from '../src/win32/constants/index.js';

/** Loaded from node_modules at run time. Other packages are bundled: one is ESM only, which Jest cannot load. */
const EXTERNAL = ['commander', 'koffi', 'ref-napi'];
const ALL_CONSTANTS = /^export \* from '.*\/constants\/index\.js';$/m;
/**
 * Each file costs Node a third of a millisecond, so what the shortest programs need is gathered: a group takes its
 * roots and all that they import, less what an earlier group took.
 */
const GROUPS = [
  { name: 'emulator', test: /src.(?:emulator|win32.buffers|cng.hmac|cng.primitives.random)\.ts$/, priority: 2 },
  { name: 'providers', test: /src.capi.index\.ts$/, priority: 1 },
];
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

/** Without an export, a file under src/package.json would be taken for CommonJS, and all that it imports be wrapped. */
const alwaysModules: Plugin = {
  name: 'always-modules',
  transform: (code, id) => (id.endsWith('.ts') ? `${code}\nexport {};` : null),
};

/**
 * Leaves the constants out of the entries that offer them, and notes which those are. The wrappers put them back as one
 * literal: Node takes 4 microseconds for each `exports.NAME = value`, and there are thousands.
 */
function constantsAside(entries: ReadonlyMap<string, string>, offering: Set<string>): Plugin {
  return {
    name: 'constants-aside',
    transform(code, id) {
      const name = entries.get(id);
      if (!name || !ALL_CONSTANTS.test(code)) return null;
      offering.add(name);
      return code.replace(ALL_CONSTANTS, '');
    },
  };
}

/** The files through which `require`, `import` and their types reach one entry. */
function wrappers(name: string, source: string, exports: readonly string[], constants: object): Record<string, string> {
  const names = exports.filter((each) => each !== 'default');
  // A stand-in is one object, which `require` gives as it is, and is its own `default` for code compiled from `import`.
  const isStandIn = /export default |as default\b/.test(readFileSync(source, 'utf8'));
  const main = `require('./${name}.main.js')${isStandIn ? '.default' : ''}`;
  const literals = Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)]);
  const object = `Object.assign({\n${literals.map((pair) => pair.join(': ')).join(',\n')}\n}, ${main})`;
  const local = (each: string): string => (isStandIn ? `$${each}` : each);
  const types = `./types/${relative('src', source).replaceAll('\\', '/').replace(/\.ts$/, '.js')}`;
  const lines = (...all: (string | false)[]): string => `${all.filter(Boolean).join('\n')}\n`;
  return {
    [`${name}.js`]: lines(
      `module.exports = ${literals.length > 0 ? object : main};`,
      isStandIn && "Object.defineProperty(module.exports, 'default', { value: module.exports });",
    ),
    // Importing the entry itself would have Node scan it for names, and Node 20 report its error twice if it throws.
    [`${name}.load.js`]: lines(`module.exports = () => ${main};`),
    [`${name}.mjs`]: lines(
      `import loadEntry from './${name}.load.js';`,
      'const entry = loadEntry();',
      ...names.map((each) => `${isStandIn ? '' : 'export '}const ${local(each)} = entry.${each};`),
      isStandIn && `export { entry as default, ${names.map((each) => `${local(each)} as ${each}`).join(', ')} };`,
      literals.length > 0 && `export const ${literals.map((pair) => pair.join(' = ')).join(',\n')};`,
    ),
    [`${name}.d.mts`]: lines(
      `export * from '${types}';`,
      isStandIn &&
        `import entry from '${types}';\ndeclare const standIn: typeof entry extends { default: infer T } ? T : typeof entry;\nexport default standIn;`,
    ),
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
  const namesByPath = new Map(Object.entries(entries).map(([name, source]) => [resolve(source), name]));
  const withConstants = new Set<string>();
  const build = await rolldown({
    input: { ...input, cli: command },
    platform: 'node',
    external: EXTERNAL,
    plugins: [lazyFiles(), builtins, alwaysModules, constantsAside(namesByPath, withConstants)],
    optimization: { inlineConst: { mode: 'all' } },
    transform: { target: 'node20' },
  });
  const { output } = await build.generate({
    format: 'cjs',
    exports: 'named',
    strict: true,
    codeSplitting: { groups: GROUPS },
    comments: { jsdoc: false },
  });
  const chunks = output.filter((file) => file.type === 'chunk');
  const exportsOf = (name: string): string[] => chunks.find((chunk) => chunk.name === `${name}.main`)?.exports ?? [];
  return Object.assign(
    Object.fromEntries(chunks.map((chunk) => [chunk.fileName, chunk.code])),
    ...Object.entries(entries).map(([name, source]) =>
      wrappers(name, source, exportsOf(name), withConstants.has(name) ? CONSTANTS : {}),
    ),
    { 'package.json': '{ "type": "commonjs" }\n', 'THIRD-PARTY.txt': notices(chunks) },
  );
}
