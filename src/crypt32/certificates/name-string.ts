// CertGetNameString.

import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { altNames } from '../../formats/x509/extensions.js';
import { nameAttributes, nameToText, valueToText } from '../../formats/x509/names.js';
import { structure } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { attempt } from '../../store/key-store.js';
import * as c from '../../win32/constants/certificates.js';
import * as x from '../../win32/constants/encoding.js';
import { Failure } from '../../win32/failure.js';
import { decodeText, untilNul } from '../../win32/text.js';
import type { Charset } from '../../win32/types.js';
import { deliverText } from '../encoding/text-out.js';
import type { CertInfo, Content } from './content.js';
import { certificateOf } from './context.js';
import { dwordAt, textAt } from './pointers.js';

const NAME_VALUE = structure<filled.CERT_NAME_VALUE>('CERT_NAME_VALUE');
const DISPLAYED = [x.szOID_COMMON_NAME, x.szOID_ORGANIZATIONAL_UNIT_NAME, x.szOID_ORGANIZATION_NAME];

/** The names of a certificate's subject, or of its issuer. */
class Names {
  readonly #alternatives: filled.CERT_ALT_NAME_ENTRY[];
  /** An empty name gives way to an alternative one. */
  readonly encoded: Uint8Array;

  constructor(
    readonly content: Content<CertInfo>,
    private readonly flags: number,
  ) {
    const isIssuer = flags & c.CERT_NAME_ISSUER_FLAG;
    this.#alternatives = unlessMalformed(() => altNames(content.info, isIssuer ? 'issuer' : 'subject')) ?? [];
    const own = isIssuer ? content.info.Issuer : content.info.Subject;
    this.encoded = bytesOf(own.cbData > 2 ? own : (this.alternatives('DirectoryName')[0] ?? own));
  }

  alternatives<Field extends keyof filled.CERT_ALT_NAME_ENTRY>(
    field: Field,
  ): NonNullable<filled.CERT_ALT_NAME_ENTRY[Field]>[] {
    return this.#alternatives.map((entry) => entry[field]).filter((value) => value !== undefined && value !== null);
  }

  /** Of several, the last in the encoding, which is the first as Windows shows a name. .NET's copy of this call agrees. */
  attribute(oid: string): string | undefined {
    return nameAttributes(this.encoded).findLast((attribute) => attribute.oid === oid)?.text;
  }

  /** A text with the labels of its host out of Punycode, if the flags ask for that. */
  readable(text: string | undefined): string | undefined {
    if (!(this.flags & x.CERT_NAME_STR_ENABLE_PUNYCODE_FLAG)) return text;
    const { domainToUnicode } = process.getBuiltinModule('node:url');
    return text?.replace(/(?<=^|[.@/])xn--[\w-]+/gi, (label) => domainToUnicode(label) || label);
  }
}

function simpleName(names: Names): string | undefined {
  const displayed = DISPLAYED.map((oid) => names.attribute(oid)).find((text) => text !== undefined);
  const address = names.attribute(x.szOID_RSA_emailAddr) ?? names.alternatives('pwszRfc822Name')[0];
  return displayed ?? names.readable(address) ?? nameAttributes(names.encoded)[0]?.text;
}

function dnsNames(names: Names): string[] {
  const listed = names.alternatives('pwszDNSName').map((name) => names.readable(name) as string);
  const common = listed.length === 0 && names.attribute(x.szOID_COMMON_NAME);
  return common ? [common] : listed;
}

const TYPES: Readonly<Record<number, ((names: Names, para: unknown) => string | undefined) | undefined>> = {
  [c.CERT_NAME_EMAIL_TYPE]: (names) =>
    names.readable(names.alternatives('pwszRfc822Name')[0] ?? names.attribute(x.szOID_RSA_emailAddr)),
  [c.CERT_NAME_RDN_TYPE]: (names, para) => nameToText(names.encoded, para === null ? 0 : dwordAt(para, 'pvTypePara')),
  [c.CERT_NAME_ATTR_TYPE]: (names, para) =>
    para === null
      ? (names.attribute(x.szOID_RSA_emailAddr) ?? names.attribute(x.szOID_COMMON_NAME))
      : names.attribute(textAt(para, 'pvTypePara')),
  [c.CERT_NAME_SIMPLE_DISPLAY_TYPE]: simpleName,
  [c.CERT_NAME_FRIENDLY_DISPLAY_TYPE]: (names) => {
    const friendly = names.content.properties.get(c.CERT_FRIENDLY_NAME_PROP_ID);
    return (friendly && untilNul(decodeText(friendly, 'wide'))) || simpleName(names);
  },
  [c.CERT_NAME_DNS_TYPE]: (names) => dnsNames(names)[0],
  [c.CERT_NAME_URL_TYPE]: (names) => names.readable(names.alternatives('pwszURL')[0]),
  [c.CERT_NAME_UPN_TYPE]: (names) => {
    const principal = names.alternatives('pOtherName').find(({ pszObjId }) => pszObjId === x.szOID_NT_PRINCIPAL_NAME);
    return principal && valueToText(NAME_VALUE.decode(bytesOf(principal.Value)));
  },
};

/** A name of a `CERT_NAME_` type. One that is missing is empty. */
function nameString(content: Content<CertInfo>, type: number, flags: number, para: unknown): string {
  const names = new Names(content, flags);
  if (!(flags & c.CERT_NAME_SEARCH_ALL_NAMES_FLAG)) return TYPES[type]?.(names, para) ?? '';
  return type === c.CERT_NAME_DNS_TYPE
    ? dnsNames(names)
        .map((name) => `${name}\0`)
        .join('')
    : '';
}

/** Writes a name, and gives its length with the NUL. A failure looks like an empty name. */
export function CertGetNameString(
  state: CspState,
  charset: Charset,
  pCertContext: object | null,
  dwType: number,
  dwFlags: number,
  pvTypePara: unknown,
  pszNameString: Uint8Array | null,
  _cchNameString: number,
): number {
  const name = attempt(() => nameString(certificateOf(state, pCertContext).content, dwType, dwFlags, pvTypePara));
  if (name instanceof Failure) state.errors.failedBool('CertGetNameString', name);
  return deliverText(charset, name instanceof Failure ? '' : name, pszNameString);
}
