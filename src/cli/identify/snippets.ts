// The command and the code that open a file. Both run as printed, and write the plaintext to standard output.

import type { Reading } from '../../formats/text/index.js';
import type { Recipe } from '../../toolkit/simple/recipe.js';
import { printable } from '../../win32/text.js';
import { recipeArguments } from '../crypt/recipe-options.js';
import { isStandardInput } from '../shared/input.js';
import type { PasswordOptions } from '../shared/password.js';
import { commandLine } from './shell.js';

/** The file, and how its password was given. */
export interface Subject extends PasswordOptions {
  readonly path: string;
  readonly reading: Reading;
  /** Whether the reading has to be named, since detection alone might not arrive at it. */
  readonly namesFormat: boolean;
  /** Whether it is better streamed than held in memory. */
  readonly isLarge: boolean;
}

/** A JavaScript literal that is safe to print. */
function literal(value: unknown): string {
  if (typeof value !== 'string') return String(value);
  return `'${printable(value.replace(/['\\]/g, '\\$&'))}'`;
}

/** The `wincrypt decrypt` command for a recipe. */
export function commandFor(recipe: Recipe, subject: Subject): string {
  const { path, password, passwordFile, passwordEnv } = subject;
  const sources = { '--password': password, '--password-file': passwordFile, '--password-env': passwordEnv };
  return commandLine([
    'wincrypt',
    'decrypt',
    path.startsWith('-') && path !== '-' ? `./${path}` : path,
    ...recipeArguments(recipe),
    ...(subject.namesFormat ? ['--input-format', subject.reading.format] : []),
    ...Object.entries(sources).flatMap(([flag, value]) => (value === undefined ? [] : [flag, value])),
  ]);
}

/** An ES module for a recipe, which is both TypeScript and JavaScript. */
export function codeFor(recipe: Recipe, subject: Subject): string {
  const { path, reading, isLarge, password, passwordFile, passwordEnv } = subject;
  const fromFs = new Set<string>();
  const fromSimple = new Set<string>();
  const call = (imports: Set<string>, name: string, ...args: string[]): string => {
    imports.add(name);
    return `${name}(${args.join(', ')})`;
  };
  const readFile = (name: string): string => call(fromFs, 'readFileSync', isStandardInput(name) ? '0' : literal(name));

  const asks = password === undefined && passwordFile === undefined;
  const fields = Object.entries(recipe).map(([field, value]) => `${field}: ${literal(value)}`);
  if (password !== undefined) fields.push(`password: ${literal(password)}`);
  else if (passwordFile === undefined) fields.push('password');
  else fields.push(`password: ${call(fromSimple, 'decodeTextFile', readFile(passwordFile))}.split('\\n')[0]`);
  const object = `{\n${fields.map((field) => `  ${field},\n`).join('')}}`;

  const isText = reading.format !== 'raw';
  let body: string;
  if (isLarge) {
    const input = isStandardInput(path) ? 'process.stdin' : call(fromFs, 'createReadStream', literal(path));
    const format = `{ format: ${literal(reading.format)}, encoding: ${literal(reading.encoding)} }`;
    const decoding = isText ? `.pipe(${call(fromSimple, 'createDecodeStream', format)})` : '';
    body = `const decrypting = ${call(fromSimple, 'createDecryptStream', object)};\n${input}${decoding}.pipe(decrypting).pipe(process.stdout);`;
  } else {
    const file = readFile(path);
    const bytes = isText ? `${call(fromSimple, 'readPastedBytes', file, literal(reading.format))}.bytes` : file;
    body = `const plaintext = ${call(fromSimple, 'decrypt', bytes, object)};\nprocess.stdout.write(plaintext);`;
  }
  if (asks) {
    const asking = call(fromSimple, 'askPassword', ...(passwordEnv === undefined ? [] : [literal(passwordEnv)]));
    body = `${asking}.then((password) => {\n${body.replace(/^/gm, '  ')}\n});`;
  }
  const imports = Object.entries({ 'node:fs': fromFs, 'wincrypt/simple': fromSimple })
    .filter(([, names]) => names.size > 0)
    .map(([from, names]) => `import { ${[...names].sort().join(', ')} } from '${from}';\n`);
  return `${imports.join('')}\n${body}\n`;
}
