// Names to text and back.
import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { BadName, textToName } from '../../formats/x509/name-parser.js';
import { nameToText, valueToText } from '../../formats/x509/names.js';
import { deliver, required, WIN32 } from '../../win32/buffers.js';
import {
  CERT_RDN_ANY_TYPE,
  CERT_RDN_TYPE_MASK,
  CERT_RDN_UTF8_STRING,
  CERT_SIMPLE_NAME_STR,
} from '../../win32/constants/encoding.js';
import { E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { untilNul } from '../../win32/text.js';
import type { Charset, Out } from '../../win32/types.js';
import { checkEncoding } from './encoding-type.js';
import { blobInput } from './structs.js';
import { deliverText } from './text-out.js';

/** A failure sets the last error, and otherwise looks like an empty text. */
function textOrEmpty(state: CspState, call: string, text: () => string): string {
  try {
    return text();
  } catch (thrown) {
    state.errors.failedBool(call, thrown);
    return '';
  }
}

/** Gives an encoded name as text. */
export function CertNameToStr(
  state: CspState,
  charset: Charset,
  dwCertEncodingType: number,
  pName: object | null,
  dwStrType: number,
  psz: Uint8Array | null,
  _csz: number,
): number {
  const text = textOrEmpty(state, 'CertNameToStr', () => {
    checkEncoding(dwCertEncodingType);
    return nameToText(bytesOf(blobInput(pName, 'pName')), dwStrType);
  });
  return deliverText(charset, text, psz);
}

/** Gives one value of a name as text, never in quotes. That of an unknown type is empty. */
export function CertRDNValueToStr(
  state: CspState,
  charset: Charset,
  dwValueType: number,
  pValue: object | null,
  psz: Uint8Array | null,
  _csz: number,
): number {
  const text = textOrEmpty(state, 'CertRDNValueToStr', () => {
    const type = dwValueType & CERT_RDN_TYPE_MASK;
    const isKnown = type !== CERT_RDN_ANY_TYPE && type <= CERT_RDN_UTF8_STRING;
    return isKnown ? valueToText({ dwValueType, Value: blobInput(pValue, 'pValue') }) : '';
  });
  return deliverText(charset, text, psz);
}

/** Encodes a name that is given as text. As on Windows, the text is judged before the encoding type. */
export function CertStrToName(
  state: CspState,
  _charset: Charset,
  dwCertEncodingType: number,
  pszX500: string | null,
  dwStrType: number,
  _pvReserved: boolean,
  pbEncoded: Uint8Array | null,
  pcbEncoded: Out | null,
  ppszError: Out<string | null> | null,
): void {
  const text = untilNul(pszX500 ?? '');
  if (ppszError) ppszError.value = null;
  required(WIN32, pcbEncoded, 'pcbEncoded');
  if ((dwStrType & 0xff) === CERT_SIMPLE_NAME_STR) fail(E_INVALIDARG, 'a name without keys cannot be encoded');
  try {
    const { raw } = textToName(text, dwStrType);
    checkEncoding(dwCertEncodingType);
    deliver(WIN32, pbEncoded, pcbEncoded, raw);
  } catch (thrown) {
    if (thrown instanceof BadName && ppszError) ppszError.value = text.slice(thrown.at);
    throw thrown;
  }
  state.errors.set(0);
}
