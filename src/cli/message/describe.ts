// The parts of a message, in words.
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { readCipher } from '../../formats/pkcs7/ciphers.js';
import type { CertId } from '../../formats/pkcs7/identity.js';
import { decodeRecipient } from '../../formats/pkcs7/structures.js';
import { hashOfOid, OIDS } from '../../formats/x509/oids.js';
import type { filled } from '../../generated/structs.js';
import { reversed } from '../../win32/bytes.js';
import { printable } from '../../win32/text.js';
import { hex, nameOf } from '../certs/store.js';

/** How a message names a certificate. */
export function idText({ IssuerSerialNumber: id, KeyId }: CertId): string {
  return id
    ? `serial number ${hex(reversed(bytesOf(id.SerialNumber)))} of ${nameOf(id.Issuer)}`
    : `key identifier ${KeyId && hex(bytesOf(KeyId))}`;
}

/** An algorithm's name in Windows' table, or else its identifier. */
export const algorithmText = ({ pszObjId }: filled.CRYPT_ALGORITHM_IDENTIFIER): string =>
  OIDS.find(({ oid }) => oid === pszObjId)?.name ?? pszObjId;

/** A digest's name as `--hash` has it. */
export const hashText = ({ pszObjId }: filled.CRYPT_ALGORITHM_IDENTIFIER): string =>
  hashOfOid(pszObjId)?.name.toLowerCase() ?? pszObjId;

/** A cipher's name as `--cipher` has it. */
export function cipherText(algorithm: filled.CRYPT_ALGORITHM_IDENTIFIER): string {
  const cipher = unlessMalformed(() => readCipher(algorithm));
  if (!cipher) return algorithmText(algorithm);
  return (cipher.name.includes('DES') ? cipher.name : `${cipher.name}-${8 * cipher.keySize}`).toLowerCase();
}

/** One entry for each key that a RecipientInfo wraps the content key for. */
export function describeRecipient(recipient: Uint8Array): { id: string; kind: string; algorithm: string | null }[] {
  const { pKeyTrans, pKeyAgree, pMailList } = unlessMalformed(() => decodeRecipient(recipient)) ?? {};
  const info = pKeyTrans ?? pKeyAgree ?? pMailList;
  const algorithm = info ? algorithmText(info.KeyEncryptionAlgorithm) : null;
  if (pKeyTrans) return [{ id: idText(pKeyTrans.RecipientId), kind: 'key transport', algorithm }];
  if (pMailList) return [{ id: `key identifier ${hex(bytesOf(pMailList.KeyId))}`, kind: 'mail list', algorithm }];
  if (!pKeyAgree) return [{ id: 'unknown', kind: 'a password, or damaged', algorithm }];
  return pKeyAgree.rgpRecipientEncryptedKeys.flatMap((key) =>
    key ? { id: idText(key.RecipientId), kind: 'key agreement', algorithm } : [],
  );
}

/** Lines of `label: value`, safe for a terminal. Those without a value are left out. */
export function labelled(lines: readonly (readonly [label: string, value: unknown])[]): string {
  const shown = lines.filter(([, value]) => value !== undefined && value !== null && value !== '');
  return shown.map(([label, value]) => `${`${label}:`.padEnd(18)} ${printable(String(value))}\n`).join('');
}
