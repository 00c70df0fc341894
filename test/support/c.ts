import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cflags } from '../../src/compat/c/flags.js';
import { cli, ROOT, run, scratchFolder } from './files.js';
import { has } from './tools.js';

/** `describe`, for tests that need a C compiler. */
export function describeWithCompiler(title: string, body: () => void): void {
  // Looked up at each call: in a parallel run every file has a `describe` of its own.
  (has('cc', 'c++') ? describe : describe.skip)(title, body);
}

/** Writes a source file in a scratch folder. */
export function sourceFile(text: string, name = 'program.c'): string {
  const file = join(scratchFolder(), name);
  writeFileSync(file, text);
  return file;
}

/** Builds a shared library against include/ from files and further flags, which must draw no warning. */
export function compileLibrary(...args: string[]): string {
  const library = join(scratchFolder(), 'program.so');
  const compiler = args.some((arg) => arg.endsWith('.cpp')) ? 'c++' : 'cc';
  const { status, stderr } = run(compiler, ['-shared', '-fPIC', ...cflags(), ...args, '-o', library]);
  if (status !== 0 || stderr !== '') throw new Error(`${compiler} said:\n${stderr}`);
  return library;
}

/** Builds with `wincrypt cc`, which must have nothing to say. */
export function drive(args: readonly string[], options: Parameters<typeof cli>[1] = {}): string {
  const library = join(scratchFolder(), 'program.so');
  const { status, stderr } = cli(['cc', ...args, '-o', library], options);
  if (status !== 0 || stderr !== '') throw new Error(`wincrypt cc said:\n${stderr}`);
  return library;
}

/** The path of one of the dialect's test programs. */
export const programFile = (name: string): string => join(ROOT, 'test/compat/c/programs', name);

/** What that program prints, and the arguments that it is given. */
export const recordedOutput = (name: string): string =>
  readFileSync(join(ROOT, 'fixtures/c', `${name.split('.')[0]}.txt`), 'utf8');
export const PROGRAM_ARGUMENTS = ['-x', 'two words'];

/** Builds that program with the driver, and runs it in a folder of its own. */
export function runProgram(name: string, flags: readonly string[] = []): ReturnType<typeof cli> {
  return cli(['run', drive([...flags, programFile(name)]), ...PROGRAM_ARGUMENTS], { cwd: scratchFolder() });
}

/** Writes files by their paths in a new folder, and gives that. */
export function project(files: Record<string, string | Uint8Array>): string {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
