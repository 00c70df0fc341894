// The key usage attribute of PKCS #8, in which Windows records what a key is for.
import { szOID_KEY_USAGE } from '../../win32/constants/encoding.js';
import { Der, TAGS } from '../asn1/der.js';

/** The bits of the attribute's first byte that Windows writes for each use. */
export const USAGE = { sign: 0x80, decrypt: 0x10, agree: 0x08 } as const;

/** The bits that Windows reads as each use: signing certificates and CRLs is signing, and enciphering keys decrypting. */
const READ_AS = { sign: 0x86, decrypt: 0x31, agree: 0x08 } as const;

/** The `USAGE` bits of a PrivateKeyInfo, or 0 if it states none. */
export function readUsage(info: Der): number {
  const attributes = info.items().find(({ tag }) => tag === TAGS.context);
  const attribute = attributes
    ?.items(0, Infinity, TAGS.context)
    .find((candidate) => candidate.items(2, 2)[0].oid() === szOID_KEY_USAGE);
  const stated = attribute?.items()[1].items(1, Infinity, TAGS.set)[0].view(TAGS.bits)[1] ?? 0;
  return (['sign', 'decrypt', 'agree'] as const).reduce((bits, use) => bits | (stated & READ_AS[use] && USAGE[use]), 0);
}

/** The attributes field of a PrivateKeyInfo that states these bits. */
export function usageField(usage: number): Der {
  const value = Der.setOf([Der.of(TAGS.bits, Uint8Array.of(0, usage))]);
  return Der.of(TAGS.context, [Der.sequence(Der.oid(szOID_KEY_USAGE), value)]);
}
