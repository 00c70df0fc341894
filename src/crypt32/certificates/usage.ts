// Enhanced key usage, which a certificate's extension and its property both limit.
import type { CspState } from '../../csp/state.js';
import { enhancedUsages } from '../../formats/x509/extensions.js';
import { USAGES } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import * as c from '../../win32/constants/certificates.js';
import { CRYPT_E_NOT_FOUND } from '../../win32/constants/errors.js';
import type { Out } from '../../win32/types.js';
import { deliverStruct } from '../encoding/structs.js';
import type { CertInfo, Content } from './content.js';
import { type Certificate, certificateOf } from './context.js';
import { structAt, textAt } from './pointers.js';
import { setProperty } from './properties.js';
import type { Test } from './store.js';

const EXTENSION_ONLY = c.CERT_FIND_EXT_ONLY_ENHKEY_USAGE_FLAG;
const PROPERTY_ONLY = c.CERT_FIND_PROP_ONLY_ENHKEY_USAGE_FLAG;

/** Undefined stands for every usage. */
type Usages = readonly string[] | undefined;

const common = (a: Usages, b: Usages): Usages => (a && b ? a.filter((oid) => b.includes(oid)) : (a ?? b));
const listAt = (pointer: unknown, name: string): string[] =>
  structAt<filled.CERT_ENHKEY_USAGE>('CERT_ENHKEY_USAGE', pointer, name).rgpszUsageIdentifier;

/** What a certificate is good for, or undefined where nothing limits that. `flags` may leave out one of the two limits. */
export function usagesOf({ info, properties }: Content<CertInfo>, flags = 0): Usages {
  const property = flags & EXTENSION_ONLY ? undefined : properties.get(c.CERT_ENHKEY_USAGE_PROP_ID);
  return common(
    flags & PROPERTY_ONLY ? undefined : enhancedUsages(info),
    property && USAGES.decode(property).rgpszUsageIdentifier,
  );
}

/** The search `CERT_FIND_ENHKEY_USAGE`. */
export function usageTest(para: unknown, flags: number): Test<CertInfo> {
  const wanted = para === null ? [] : listAt(para, 'pvFindPara');
  const takesUnlimited =
    c.CERT_FIND_OPTIONAL_ENHKEY_USAGE_FLAG | c.CERT_FIND_NO_ENHKEY_USAGE_FLAG | c.CERT_FIND_VALID_ENHKEY_USAGE_FLAG;
  return (content) => {
    const usages = usagesOf(content, flags);
    if (!usages) return (flags & takesUnlimited) !== 0;
    if (flags & c.CERT_FIND_NO_ENHKEY_USAGE_FLAG) return false;
    const has = (oid: string): boolean => usages.includes(oid);
    return flags & c.CERT_FIND_OR_ENHKEY_USAGE_FLAG && wanted.length > 0 ? wanted.some(has) : wanted.every(has);
  };
}

function setUsages(certificate: Certificate, usages: Usages): void {
  const encoded = usages && USAGES.encode({ rgpszUsageIdentifier: [...usages] }).raw;
  setProperty(certificate, c.CERT_ENHKEY_USAGE_PROP_ID, encoded ?? null);
}

/** Lists the usages. With none listed, a last error of `CRYPT_E_NOT_FOUND` means all, and 0 none. */
export function CertGetEnhancedKeyUsage(
  state: CspState,
  pCertContext: object | null,
  dwFlags: number,
  pUsage: object | null,
  pcbUsage: Out | null,
): void {
  const usages = usagesOf(certificateOf(state, pCertContext).content, dwFlags);
  const list = [...(usages ?? [])];
  const destination = { target: pUsage, name: 'pUsage', size: pcbUsage, allocate: false };
  deliverStruct(destination, 'CERT_ENHKEY_USAGE', { cUsageIdentifier: list.length, rgpszUsageIdentifier: list });
  if (list.length === 0)
    state.errors.set(
      usages ? 0 : CRYPT_E_NOT_FOUND,
      'CertGetEnhancedKeyUsage',
      'the call succeeded, and nothing limits the usages',
    );
}

/** Sets or removes the property. */
export function CertSetEnhancedKeyUsage(state: CspState, pCertContext: object | null, pUsage: object | null): void {
  setUsages(certificateOf(state, pCertContext), pUsage ? listAt(pUsage, 'pUsage') : undefined);
}

/** Adds a usage to the property. */
export function CertAddEnhancedKeyUsageIdentifier(
  state: CspState,
  pCertContext: object | null,
  pszUsageIdentifier: string | null,
): void {
  const certificate = certificateOf(state, pCertContext);
  const usages = usagesOf(certificate.content, PROPERTY_ONLY) ?? [];
  setUsages(certificate, [...new Set([...usages, textAt(pszUsageIdentifier, 'pszUsageIdentifier')])]);
}

/** Takes a usage out of the property. */
export function CertRemoveEnhancedKeyUsageIdentifier(
  state: CspState,
  pCertContext: object | null,
  pszUsageIdentifier: string | null,
): void {
  const certificate = certificateOf(state, pCertContext);
  const unwanted = textAt(pszUsageIdentifier, 'pszUsageIdentifier');
  const usages = usagesOf(certificate.content, PROPERTY_ONLY);
  if (usages)
    setUsages(
      certificate,
      usages.filter((oid) => oid !== unwanted),
    );
}
