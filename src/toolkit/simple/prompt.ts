// Asking a person for a password.
import { openSync } from 'node:fs';
import type { ReadStream } from 'node:tty';
import { hostPlatform } from '../../win32/node.js';
import { CryptError } from './errors.js';

/** The variable that holds a password for programs that would otherwise ask. */
export const PASSWORD_VARIABLE = 'WINCRYPT_PASSWORD';

/** The password in an environment variable, or else one typed at the terminal without echo. */
export async function askPassword(variable: string = PASSWORD_VARIABLE): Promise<string> {
  const password = process.env[variable] || (await prompt(['Password: ']))?.[0];
  if (password !== undefined) return intactPassword(password);
  throw new CryptError('ERR_NO_PASSWORD', `a password is needed: set ${variable}, or run this on a terminal`);
}

/** Refuses a password from the environment or a terminal that was not UTF-8: Node has made one character of all its odd bytes. */
export function intactPassword(password: string): string {
  if (!password.includes('\ufffd')) return password;
  throw new CryptError(
    'ERR_PASSWORD_ENCODING',
    'the password is not UTF-8; set the terminal to UTF-8, or read it from a file',
  );
}

/** The terminal, also when standard input carries data. A program whose messages nobody sees does not ask. */
function openTerminal(): ReadStream | undefined {
  if (process.stdin.isTTY) return process.stdin;
  if (!process.stderr.isTTY) return undefined;
  try {
    const device = hostPlatform() === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty';
    return new (process.getBuiltinModule('node:tty').ReadStream)(openSync(device, 'r+'));
  } catch {
    return undefined;
  }
}

/** Asks each question without echo. The result is undefined if there is no terminal, or its input ends. */
export async function prompt(questions: readonly string[]): Promise<string[] | undefined> {
  const terminal = openTerminal();
  if (!terminal) return undefined;
  // Readline does the line editing. It is given no output, so nothing is shown.
  const reader = process
    .getBuiltinModule('node:readline')
    .createInterface({ input: terminal, terminal: true, historySize: 0 });
  reader.on('SIGINT', () => {
    terminal.setRawMode(false);
    process.stderr.write('\n');
    process.kill(process.pid, 'SIGINT');
  });
  const lines = reader[Symbol.asyncIterator]();
  const answers: string[] = [];
  try {
    for (const question of questions) {
      process.stderr.write(question);
      const line = await lines.next();
      process.stderr.write('\n');
      if (line.done) return undefined;
      answers.push(line.value);
    }
    return answers;
  } finally {
    reader.close();
    if (terminal !== process.stdin) terminal.destroy();
  }
}
