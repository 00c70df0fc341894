// Whether a certificate is for a server (RFC 6125).
import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { nameAttributes } from '../../formats/x509/names.js';
import { szOID_COMMON_NAME } from '../../win32/constants/encoding.js';
import type { CertInfo } from '../certificates/content.js';
import { factsOf } from './facts.js';
import { hostForm, LOOKS_LIKE_HOST, withoutRoot } from './name-constraints.js';

/** An address in the one spelling that URLs give it. */
const spelled = (address: string): string => (address.includes(':') ? domainToASCII(`[${address}]`) : address);

function addressText(bytes: Buffer): string | undefined {
  if (bytes.length === 4) return bytes.join('.');
  return bytes.length === 16 ? spelled(bytes.toString('hex').replace(/(.{4})(?!$)/g, '$1:')) : undefined;
}

/** A wildcard is the whole first label, stands for one label, and has at least two after it. */
function fits(host: string, pattern: string | undefined): boolean {
  return host === pattern || (/^[^.]+\.[^.]+\.[^.]/.test(host) && host.replace(/^[^.]+/, '*') === pattern);
}

/**
 * Whether a certificate names a host or an address. Its common names count only if it has no DNS name. Under name
 * constraints a name counts only as what they took it for, or a CA could name any address and any host without a dot.
 */
export function namesServer(info: CertInfo, server: string, isConstrained: boolean): boolean {
  const { altNames } = factsOf(info);
  const dnsNames = altNames.flatMap(({ pwszDNSName }) => pwszDNSName ?? []);
  const commonNames = (): string[] =>
    (unlessMalformed(() => nameAttributes(bytesOf(info.Subject))) ?? [])
      .filter(({ oid, text }) => oid === szOID_COMMON_NAME && (!isConstrained || LOOKS_LIKE_HOST.test(text)))
      .map(({ text }) => text);
  const patterns = (dnsNames.length > 0 ? dnsNames : commonNames())
    .map(hostForm)
    .map((host) => host && withoutRoot(host));
  const address = server.replace(/^\[(.*)\]$/, '$1');
  if (isIP(address)) {
    const addresses = altNames.flatMap(({ IPAddress }) => (IPAddress ? [addressText(bytesOf(IPAddress))] : []));
    return addresses.length > 0 || isConstrained
      ? addresses.includes(spelled(address))
      : patterns.includes(address.toLowerCase());
  }
  const host = withoutRoot(hostForm(server) ?? domainToASCII(server));
  return host !== '' && patterns.some((pattern) => fits(host, pattern));
}
