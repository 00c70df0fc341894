// The text of a distinguished name, as CertStrToName reads it.
import type { filled } from '../../generated/structs.js';
import { fromHex } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { CRYPT_E_INVALID_X500_STRING } from '../../win32/constants/errors.js';
import { Failure } from '../../win32/failure.js';
import { dataBlob } from '../asn1/blobs.js';
import type { Der } from '../asn1/der.js';
import { BadCharacter } from '../asn1/leaves.js';
import { isDottedOid } from '../asn1/oid.js';
import { convertMailHost, valueOfText } from './names.js';
import { OIDS } from './oids.js';
import { NAME } from './structures.js';

/** A name's text that cannot be encoded, and the index of the first character at fault. */
export class BadName extends Failure {
  constructor(
    code: number,
    readonly at: number,
    problem: string,
  ) {
    super(code, `the name ${problem}, at character ${at}`);
  }
}

const MAX_ATTRIBUTES = 4096;
const SPACE = ' \t\n\v\f\r';
/** The flags of the text that choose a value's type, and those that they stand for. */
const TYPE_FLAGS = [
  [c.CERT_NAME_STR_ENABLE_T61_UNICODE_FLAG, c.CERT_RDN_ENABLE_T61_UNICODE_FLAG],
  [c.CERT_NAME_STR_ENABLE_UTF8_UNICODE_FLAG, c.CERT_RDN_ENABLE_UTF8_UNICODE_FLAG],
  [c.CERT_NAME_STR_FORCE_UTF8_DIR_STR_FLAG, c.CERT_RDN_FORCE_UTF8_UNICODE_FLAG],
];

function separatorsOf(dwStrType: number): string {
  if (dwStrType & c.CERT_NAME_STR_SEMICOLON_FLAG) return ';';
  if (dwStrType & c.CERT_NAME_STR_COMMA_FLAG) return ',';
  return dwStrType & c.CERT_NAME_STR_CRLF_FLAG ? '\r\n' : ',;';
}

function oidOfKey(key: string): string | undefined {
  const dotted = key.replace(/^oid\./i, '');
  if (isDottedOid(dotted)) return dotted;
  const wanted = key.toUpperCase();
  return OIDS.find(({ group, name }) => group === c.CRYPT_RDN_ATTR_OID_GROUP_ID && name.toUpperCase() === wanted)?.oid;
}

class NameReader {
  #at = 0;
  readonly #ends: string;

  constructor(
    private readonly text: string,
    private readonly flags: number,
  ) {
    this.#ends = separatorsOf(flags) + (flags & c.CERT_NAME_STR_NO_PLUS_FLAG ? '' : '+');
  }

  /** The attributes of each RDN. */
  read(): filled.CERT_RDN_ATTR[][] {
    const rdns: filled.CERT_RDN_ATTR[][] = [];
    for (let count = 0, isJoined = false; this.#skipSpace('') < this.text.length; count++) {
      if (count === MAX_ATTRIBUTES) this.#refuse(this.#at, `has over ${MAX_ATTRIBUTES} attributes`);
      if (!isJoined) rdns.push([]);
      rdns[rdns.length - 1].push(this.#attribute());
      isJoined = this.text[this.#at++] === '+';
    }
    return rdns;
  }

  #refuse(at: number, problem: string): never {
    throw new BadName(CRYPT_E_INVALID_X500_STRING, at, problem);
  }

  #skipSpace(except: string): number {
    while (SPACE.includes(this.text[this.#at] ?? '.') && !except.includes(this.text[this.#at])) this.#at++;
    return this.#at;
  }

  /** The text up to one of these characters or the end, without the spaces after it. */
  #until(ends: string): string {
    const start = this.#at;
    while (this.#at < this.text.length && !ends.includes(this.text[this.#at])) this.#at++;
    let end = this.#at;
    while (end > start && SPACE.includes(this.text[end - 1])) end--;
    return this.text.slice(start, end);
  }

  #quoted(): string {
    const start = this.#at;
    do {
      this.#at = this.text.indexOf('"', this.#at + 1) + 1 || this.#refuse(start, 'has a quote that is never closed');
    } while (this.text[this.#at] === '"');
    const value = this.text.slice(start + 1, this.#at - 1).replaceAll('""', '"');
    const next = this.#skipSpace(this.#ends);
    return this.#until(this.#ends) ? this.#refuse(next, 'has text after a closing quote') : value;
  }

  #attribute(): filled.CERT_RDN_ATTR {
    const keyStart = this.#at;
    const key = this.#until(`=${this.#ends}`);
    if (this.text[this.#at++] !== '=') this.#refuse(keyStart, 'has a part without "="');
    const pszObjId = oidOfKey(key) ?? this.#refuse(keyStart, 'has an unknown key');
    const start = this.#skipSpace(this.#ends);
    if (this.text[start] === '"' && !(this.flags & c.CERT_NAME_STR_NO_QUOTING_FLAG)) {
      return this.#typed(pszObjId, this.#quoted(), start + 1);
    }
    const value = this.#until(this.#ends);
    if (value[0] !== '#') return this.#typed(pszObjId, value, start);
    const digits = value.slice(1).replace(/\s/g, '');
    if (digits.length % 2 || /[^\da-f]/i.test(digits)) this.#refuse(start, 'has a value after "#" that is not hex');
    return { pszObjId, dwValueType: c.CERT_RDN_OCTET_STRING, Value: dataBlob(fromHex(digits)) };
  }

  #typed(pszObjId: string, value: string, start: number): filled.CERT_RDN_ATTR {
    let flags = TYPE_FLAGS.reduce((bits, [given, meant]) => (this.flags & given ? bits | meant : bits), 0);
    if (this.flags & c.CERT_NAME_STR_DISABLE_UTF8_DIR_STR_FLAG) flags &= ~c.CERT_RDN_FORCE_UTF8_UNICODE_FLAG;
    const isMail = this.flags & c.CERT_NAME_STR_ENABLE_PUNYCODE_FLAG && pszObjId === c.szOID_RSA_emailAddr;
    try {
      return { pszObjId, ...valueOfText(pszObjId, isMail ? convertMailHost(value, 'domainToASCII') : value, flags) };
    } catch (thrown) {
      if (!(thrown instanceof BadCharacter)) throw thrown;
      throw new BadName(thrown.code, start + thrown.place[0], 'has a character that its key does not take');
    }
  }
}

/** The encoding of a name's text. */
export function textToName(text: string, dwStrType: number): Der {
  const rdns = new NameReader(text, dwStrType).read();
  if (dwStrType & c.CERT_NAME_STR_REVERSE_FLAG) rdns.reverse();
  return NAME.encode({ rgRDN: rdns.map((rgRDNAttr) => ({ rgRDNAttr })) });
}
