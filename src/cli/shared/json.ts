import { printable } from '../../win32/text.js';

/** What `--json` prints. Characters that could drive a terminal are escaped, which JSON reads back as they were. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).split('\n').map(printable).join('\n')}\n`;
}
