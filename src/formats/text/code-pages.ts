// Windows' ANSI and OEM code pages. iconv-lite has their characters; what Windows adds to them is listed here.
// Every character of every page is compared with Wine's WideCharToMultiByte in the tests.
import { asBuffer, copy } from '../../win32/bytes.js';

/** Two-byte codes from `first` to `last` whose second byte is in the ranges. */
type Area = readonly [first: number, last: number, trails: readonly (readonly [number, number])[]];

interface CodePage {
  /** Bytes from 0xA0 on that have no character stand for private ones, from this one on. Those below stand for themselves. */
  readonly spare?: number;
  /** The unassigned codes of these areas are, in order, the user-defined characters from U+E000 on. */
  readonly areas?: readonly Area[];
  /** Which code Windows writes for a character that has two, where iconv-lite picks the other. */
  readonly preferred?: Readonly<Record<string, number>>;
}

const UPPER = [[0xa1, 0xfe]] as const;
const BIG5 = [[0x40, 0x7e], ...UPPER] as const;
const trailsTo = (last: number): Area[2] => [
  [0x40, 0x7e],
  [0x80, last],
];

// biome-ignore format: a row for each page
const CODE_PAGES: Readonly<Record<string, CodePage>> = {
  cp874: { spare: 0xf8c1 },
  cp1250: {}, cp1251: {}, cp1252: {}, cp1253: { spare: 0xf8f9 }, cp1254: {}, cp1255: { spare: 0xf88d }, cp1256: {},
  cp1257: { spare: 0xf8fc }, cp1258: {},
  cp437: {}, cp850: {}, cp852: {}, cp866: {},
  cp932: { spare: 0xf8f0, areas: [[0xf040, 0xf9fc, trailsTo(0xfc)]] },
  cp936: {
    spare: 0xf8f5,
    areas: [[0xaaa1, 0xaffe, UPPER], [0xf8a1, 0xfefe, UPPER], [0xa140, 0xa7a0, trailsTo(0xa0)], [0xa140, 0xfefe, trailsTo(0xfe)]],
  },
  cp949: { spare: 0xf8f7, areas: [[0xc9a1, 0xc9fe, UPPER], [0xfea1, 0xfefe, UPPER]] },
  cp950: {
    spare: 0xf8f8,
    areas: [[0xfa40, 0xfefe, BIG5], [0x8e40, 0xa0fe, BIG5], [0x8140, 0x8dfe, BIG5], [0xc6a1, 0xc8fe, BIG5]],
    preferred: { 十: 0xa451, 卅: 0xa4ca, '═': 0xf9f9, '╞': 0xf9e9, '╡': 0xf9eb, '╪': 0xf9ea },
  },
};

/** The names of the pages, such as `cp1251`. */
export const CODE_PAGE_NAMES: readonly string[] = Object.keys(CODE_PAGES);
/** The pages in which a character may take two bytes. */
export const DOUBLE_BYTE_PAGES: readonly string[] = CODE_PAGE_NAMES.filter((page) => CODE_PAGES[page].areas);

const UNDEFINED = '\ufffd';
const iconv = (): typeof import('iconv-lite') => require('iconv-lite');
const bytesOf = (code: number): Uint8Array => (code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code));
const decode = (bytes: Uint8Array, page: string): string => iconv().decode(asBuffer(bytes), page);
const isUnassigned = (code: number, page: string): boolean => /^[\ufffd\p{Co}]/u.test(decode(bytesOf(code), page));

function isLeadByte(byte: number, page: string): boolean {
  const isKana = page === 'cp932' && ((byte >= 0xa0 && byte <= 0xdf) || byte > 0xfc);
  return DOUBLE_BYTE_PAGES.includes(page) && byte > 0x80 && byte < 0xff && !isKana;
}

const additions = new Map<string, ReadonlyMap<string, number>>();

/** The codes that Windows gives to control and private characters. */
function additionsOf(page: string): ReadonlyMap<string, number> {
  const known = additions.get(page);
  if (known) return known;
  const { areas = [], spare = 0 } = CODE_PAGES[page];
  const codes = new Set<number>();
  for (const [first, last, trails] of areas) {
    for (let code = first; code <= last; code++) {
      const isInArea = trails.some(([low, high]) => (code & 0xff) >= low && (code & 0xff) <= high);
      if (isInArea && isUnassigned(code, page)) codes.add(code);
    }
  }
  const table = new Map([...codes].map((code, index) => [String.fromCharCode(0xe000 + index), code]));
  for (let byte = 0x80, next = spare; byte <= 0xff; byte++) {
    if (!isLeadByte(byte, page) && isUnassigned(byte, page))
      table.set(String.fromCharCode(byte < 0xa0 ? byte : next++), byte);
  }
  additions.set(page, table);
  return table;
}

/** A character's bytes in a code page, if the page has that very character. Windows' look-alikes are not used. */
export function encodeCharacter(character: string, page: string): Uint8Array | undefined {
  if (character < '\x80') return bytesOf(character.charCodeAt(0));
  const code =
    CODE_PAGES[page].preferred?.[character] ??
    (/[\p{Cc}\p{Co}]/u.test(character) ? additionsOf(page).get(character) : undefined);
  if (code !== undefined) return bytesOf(code);
  const bytes = copy(iconv().encode(character, page));
  return character !== UNDEFINED && decode(bytes, page) === character ? bytes : undefined;
}

/** The text of bytes in a code page, with U+FFFD for a code that has no character. */
export function decodeCodePage(bytes: Uint8Array, page: string): string {
  const text = decode(bytes, page);
  if (!text.includes(UNDEFINED)) return text;
  const added = new Map([...additionsOf(page)].map(([character, code]) => [code, character]));
  let whole = '';
  for (let at = 0; at < bytes.length; at++) {
    const code = isLeadByte(bytes[at], page) ? (bytes[at] << 8) | bytes[++at] : bytes[at];
    whole += added.get(code) ?? decode(bytesOf(code), page);
  }
  return whole;
}
