// Scripts as text and as files.
import { closeSync, openSync, readdirSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { decodeTextFile } from '../../formats/text/index.js';
import { packagePath } from '../../package-folder.js';
import { isBytes } from '../../win32/arguments.js';
import { printable, quote } from '../../win32/text.js';
import { compileScript } from './compile.js';
import { invalid, type Script, ScriptError } from './format.js';

/** The largest script, in bytes. */
export const MAX_SCRIPT_SIZE = 4 << 20;

/** Reads and checks a script from JSON text, or from a file's bytes in any encoding that Windows saves. */
export function parseScript(source: string | Uint8Array): Script {
  if (source.length > MAX_SCRIPT_SIZE) invalid('the script', `may be at most ${MAX_SCRIPT_SIZE} bytes long`);
  // Old editors end a file with Ctrl-Z or NULs.
  const whole = isBytes(source) ? decodeTextFile(source) : source;
  let end = whole.length;
  while (end > 0 && (whole[end - 1] <= ' ' || whole[end - 1] === '\u00a0')) end--;
  const text = whole.slice(0, end).replace(/^\ufeff+/, '');
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    refuseJson(text, error instanceof Error ? error.message : String(error));
  }
  return compileScript(json).script;
}

/** The parser gives a position, or else quotes ten characters on each side. Those may be a key's, so they stay out. */
function refuseJson(text: string, message: string): never {
  const [, reason, position, dots, quoted] =
    /^(.*?)(?:(?: in JSON)? at position (\d+).*|, (\.{3})?"(.*)"\.* is not valid JSON|)$/s.exec(message) ?? [];
  const at = quoted === undefined ? Number(position ?? text.length) : dots ? text.indexOf(quoted) + 10 : 0;
  const shown = reason.startsWith('"') ? 'Unexpected text' : printable(reason);
  return invalid(`line ${text.slice(0, at).split('\n').length}`, `is not valid JSON: ${shown}`);
}

/** Runs `read`, and puts the file's name in front of what is wrong with the script. */
export function inFile<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ScriptError ? new ScriptError(`${name}: ${error.message}`) : error;
  }
}

/** Reads and checks a script from a file. */
export function loadScript(path: string | URL): Script {
  const bytes = new Uint8Array(MAX_SCRIPT_SIZE + 1);
  const descriptor = openSync(path, 'r');
  let size = 0;
  try {
    for (let got = -1; got !== 0 && size < bytes.length; size += got) got = readSync(descriptor, bytes.subarray(size));
  } finally {
    closeSync(descriptor);
  }
  return inFile(quote(String(path)), () => parseScript(bytes.subarray(0, size)));
}

/** A script as JSON with one call on each line, so that two recordings make a short diff. */
export function formatScript({ cases, ...head }: Script): string {
  const members = (fields: object, indent: string): string =>
    Object.entries(fields)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${indent}"${name}": ${JSON.stringify(value)},\n`)
      .join('');
  const blocks = cases.map(({ calls, ...rest }) => {
    const lines = calls.map((call) => `        ${JSON.stringify(call, null, 1).replace(/\n */g, ' ')}`);
    return `    {\n${members(rest, '      ')}      "calls": [\n${lines.join(',\n')}\n      ]\n    }`;
  });
  return `{\n${members(head, '  ')}  "cases": [\n${blocks.join(',\n')}\n  ]\n}\n`;
}

/** The paths of the conformance scripts that ship in the package. */
export function shippedScripts(): string[] {
  const folder = packagePath('conformance');
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  return names.sort().map((name) => join(folder, name));
}
