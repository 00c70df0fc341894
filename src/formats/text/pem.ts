// PEM blocks (RFC 7468), with any text around them.
import { base64Syntax } from './digits.js';
import { unescapeText } from './escapes.js';
import { Mistake, type Syntax } from './syntax.js';

/** Matches a block's first line, and captures its label. */
export const PEM_BEGIN = /-----BEGIN ([^\r\n-]{0,64})-----/;
const PEM_END = '-----END ';
const LONGEST_BEGIN = 80;
const NOTHING = new Uint8Array(0);

/** The body of the only block in the text. */
export function pemSyntax(): Syntax {
  const base64 = base64Syntax();
  let place: 'above' | 'inside' | 'below' = 'above';
  return (text, last) => {
    const skipped = last ? text.length : text.length - LONGEST_BEGIN;
    let bytes: Uint8Array = NOTHING;
    let used = 0;
    if (place === 'above') {
      const begin = PEM_BEGIN.exec(text);
      if (!begin && last) throw new Mistake(0, 'there is no -----BEGIN line');
      if (!begin) return { bytes, used: Math.max(0, skipped) };
      used = begin.index + begin[0].length;
      place = 'inside';
    }
    if (place === 'inside') {
      const end = text.indexOf(PEM_END, used);
      if (end < 0 && last) throw new Mistake(text.length, 'the -----END line is missing');
      try {
        const step = base64(text.slice(used, end < 0 ? Math.max(used, skipped) : end), end >= 0);
        bytes = step.bytes;
        used += step.used;
      } catch (error) {
        throw error instanceof Mistake ? new Mistake(used + error.index, error.message) : error;
      }
      if (end < 0) return { bytes, used };
      place = 'below';
    }
    const second = text.slice(used).search(PEM_BEGIN);
    if (second >= 0) throw new Mistake(used + second, 'a second block starts; keep only one in the file');
    return { bytes, used: Math.max(used, skipped) };
  };
}

/** One block of a PEM file. */
export interface PemBlock {
  /** What follows `BEGIN`, such as `RSA PRIVATE KEY`. */
  readonly label: string;
  /** The fields of RFC 1421, such as `DEK-Info`. */
  readonly headers: ReadonlyMap<string, string>;
  /** The base64 text. */
  readonly body: string;
  /** The number of the line on which the body starts. */
  readonly line: number;
  /** False when the text stops before the block's END line. */
  readonly complete: boolean;
}

/** The first `limit` blocks of a text, also where they sit in a quoted mail, a comment or string literals. */
export function pemBlocks(text: string, limit = 1024): PemBlock[] {
  const [above, ...parts] = text.split(PEM_BEGIN, 2 * limit + 1);
  const lineEnds = (part: string): number => part.split('\n').length - 1;
  const blocks: PemBlock[] = [];
  let line = 1 + lineEnds(above);
  for (let index = 0; index < parts.length; index += 2) {
    const rest = parts[index + 1];
    const end = rest.indexOf(PEM_END);
    const headers = new Map<string, string>();
    const body = unescapeText(end < 0 ? rest : rest.slice(0, end))
      .replaceAll('\r', ' ')
      .replace(/(Proc-Type|DEK-Info): *([\w,-]+)/g, (_field, name: string, value: string) => {
        headers.set(name, value);
        return '';
      })
      .replace(/["'][ \t+&_,]*\n[ \t+&]*["']|^[ \t]*[>#*][> ]*/gm, (joint) => (joint.includes('\n') ? '\n' : ''));
    blocks.push({ label: parts[index].trim(), headers, body, line, complete: end >= 0 });
    line += lineEnds(rest);
  }
  return blocks;
}
