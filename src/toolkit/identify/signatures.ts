// How files of well-known kinds begin.

/** The first bytes of a kind of file, as Latin-1. */
const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['PK\x03\x04\x14\0', 'a ZIP archive or Office document'],
  ['PK\x03\x04\x0a\0', 'a ZIP archive or Office document'],
  ['PK\x03\x04', 'a ZIP archive or Office document'],
  ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', 'an OLE compound file (old Office, MSI)'],
  ['%PDF-1.', 'a PDF document'],
  ['%PDF-', 'a PDF document'],
  ['{\\rtf1', 'an RTF document'],
  ['<?xml ', 'an XML document'],
  ['\x89PNG\r\n\x1a\n', 'a PNG image'],
  ['\xff\xd8\xff\xe0\0\x10JFIF\0', 'a JPEG image'],
  ['\xff\xd8\xff\xe0', 'a JPEG image'],
  ['\xff\xd8\xff\xe1', 'a JPEG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF87a', 'a GIF image'],
  ['GIF89a', 'a GIF image'],
  ['II*\0', 'a TIFF image'],
  ['MM\0*', 'a TIFF image'],
  ['RIFF', 'a RIFF file (WAV, AVI)'],
  ['ID3\x03\0', 'an MP3 file'],
  ['OggS\0', 'an Ogg file'],
  ['\x30\x26\xb2\x75\x8e\x66\xcf\x11', 'a Windows Media file'],
  ['MZ\x90\0', 'a Windows program'],
  ['MZP\0', 'a Windows program'],
  ['\x7fELF', 'an ELF program'],
  ['MSCF\0\0\0\0', 'a cabinet archive'],
  ['\x1f\x8b\x08\0', 'gzip data'],
  ['\x1f\x8b\x08', 'gzip data'],
  ['\x78\x9c', 'zlib data'],
  ['\x78\xda', 'zlib data'],
  ['BZh91AY&SY', 'bzip2 data'],
  ['\xfd7zXZ\0', 'xz data'],
  ['7z\xbc\xaf\x27\x1c', 'a 7-Zip archive'],
  ['Rar!\x1a\x07', 'a RAR archive'],
  ['SQLite format 3\0', 'an SQLite database'],
  ['\0\x01\0\0Standard ', 'an Access database'],
  ['\0\x01\0\0\0\xff\xff\xff\xff', 'serialised .NET objects'],
  ['\x0d\xf0\xad\xba', 'an SQL Server encrypted value'],
  ['\x07\x02\0\0', 'a private key blob'],
  ['\x06\x02\0\0', 'a public key blob'],
  ['\x08\x02\0\0', 'a session key blob'],
  ['\x30\x82', 'DER data (a key or certificate)'],
  ['\xef\xbb\xbf', 'UTF-8 text'],
  ['\xff\xfe', 'UTF-16 text'],
  ['\xfe\xff', 'UTF-16 text'],
];

const FIRST_BYTES = new Set(SIGNATURES.map(([start]) => start.charCodeAt(0)));

/** A signature at the start of some bytes. */
export interface Signature {
  readonly kind: string;
  readonly length: number;
  /** The luck, in bits, of having had the whole table to choose from. */
  readonly cost: number;
}

/** The longest signature that the bytes start with. */
export function findSignature(bytes: Uint8Array): Signature | undefined {
  if (!FIRST_BYTES.has(bytes[0])) return undefined;
  for (const [start, kind] of SIGNATURES) {
    let length = 0;
    while (length < start.length && bytes[length] === start.charCodeAt(length)) length++;
    if (length === start.length) return { kind, length, cost: Math.log2(SIGNATURES.length) };
  }
  return undefined;
}
