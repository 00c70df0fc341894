// The table of object identifiers, as programs ask it.
import type { CspState } from '../../csp/state.js';
import { dataBlob } from '../../formats/asn1/blobs.js';
import { algIdOfOid, OIDS, type OidInfo } from '../../formats/x509/oids.js';
import type { filled } from '../../generated/structs.js';
import { bytesArg, stringArg } from '../../win32/arguments.js';
import { required, WIN32 } from '../../win32/buffers.js';
import { ByteReader, pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { E_INVALIDARG, ERROR_INVALID_PARAMETER } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { structLayout } from '../../win32/fields.js';
import { statePart } from '../../win32/state.js';
import { untilNul } from '../../win32/text.js';
import { dwordAt } from '../certificates/pointers.js';
import { OID_NAMES } from './oid-names.js';
import { filledInput } from './structs.js';

const ALL = [...OIDS, ...OID_NAMES];
const LOW_WORD = 0xffff;

const pointersOf = statePart(() => new Map<OidInfo, object>());

/** An entry as programs see it: always the same object. */
function pointerTo(state: CspState, info: OidInfo): object {
  const { oid, name, group, algId, extra, cng } = info;
  const pointer =
    pointersOf(state).get(info) ??
    Object.freeze({
      cbSize: structLayout('CRYPT_OID_INFO').size,
      pszOID: oid,
      pwszName: name,
      dwGroupId: group,
      Algid: algId,
      dwValue: algId,
      dwLength: algId,
      ExtraInfo: Object.freeze(dataBlob(pack(...extra))),
      pwszCNGAlgid: cng[0],
      pwszCNGExtraAlgid: cng[1],
    });
  pointersOf(state).set(info, pointer);
  return pointer;
}

function matcher(keyType: number, pvKey: unknown): (info: OidInfo) => boolean {
  const text = (): string => untilNul(stringArg(pvKey, 'pvKey') ?? '').toLowerCase();
  const isSignature = ({ group }: OidInfo): boolean => group === c.CRYPT_SIGN_ALG_OID_GROUP_ID;
  const equalTo = (wanted: string | number, field: (info: OidInfo) => string | number) => (info: OidInfo) =>
    Boolean(wanted) && field(info) === wanted;
  switch (keyType) {
    case c.CRYPT_OID_INFO_OID_KEY:
      return equalTo(text(), ({ oid }) => oid);
    case c.CRYPT_OID_INFO_NAME_KEY:
      return equalTo(text(), ({ name }) => name.toLowerCase());
    case c.CRYPT_OID_INFO_CNG_ALGID_KEY:
      return equalTo(text(), ({ cng }) => cng[0].toLowerCase());
    case c.CRYPT_OID_INFO_ALGID_KEY:
      return equalTo(dwordAt(pvKey, 'pvKey'), ({ algId }) => algId);
    case c.CRYPT_OID_INFO_SIGN_KEY: {
      const reader = new ByteReader(bytesArg(pvKey, 'pvKey') as Uint8Array, ERROR_INVALID_PARAMETER, 'pvKey');
      const [hash, key] = [reader.dword(), reader.dword()];
      return (info) => isSignature(info) && info.algId === hash && info.extra[0] === key;
    }
    case c.CRYPT_OID_INFO_CNG_SIGN_KEY: {
      const names = filledInput<filled.WINCRYPT_CNG_SIGN_KEY>('WINCRYPT_CNG_SIGN_KEY', pvKey as object, 'pvKey');
      // Each curve's name, and plain ECDSA, stand for the signatures whose curve is in the key's parameters.
      const key = names.pwszPubKeyAlgid?.replace(/^ECDSA.*/i, c.CRYPT_OID_INFO_ECC_PARAMETERS_ALGORITHM);
      return equalTo(`${names.pwszHashAlgid} ${key}`.toLowerCase(), (info) =>
        isSignature(info) ? info.cng.join(' ').toLowerCase() : '',
      );
    }
    default:
      return fail(E_INVALIDARG, `${keyType} is no CRYPT_OID_INFO_ key type`);
  }
}

/** Finds the first entry that fits a key. `dwGroupId` may carry the size of an AES key. */
export function CryptFindOIDInfo(state: CspState, dwKeyType: number, pvKey: unknown, dwGroupId: number): object | null {
  const fits = matcher(dwKeyType & LOW_WORD, required(WIN32, pvKey, 'pvKey'));
  const group = dwGroupId & LOW_WORD;
  const bits = (dwGroupId & c.CRYPT_OID_INFO_OID_GROUP_BIT_LEN_MASK) >>> c.CRYPT_OID_INFO_OID_GROUP_BIT_LEN_SHIFT;
  const barred =
    (dwKeyType & c.CRYPT_OID_INFO_PUBKEY_SIGN_KEY_FLAG ? c.CRYPT_OID_PUBKEY_ENCRYPT_ONLY_FLAG : 0) |
    (dwKeyType & c.CRYPT_OID_INFO_PUBKEY_ENCRYPT_KEY_FLAG ? c.CRYPT_OID_PUBKEY_SIGN_ONLY_FLAG : 0);
  const found = ALL.find((info) => {
    if (!fits(info) || (group !== 0 && info.group !== group)) return false;
    const [first] = info.extra;
    if (info.group === c.CRYPT_ENCRYPT_ALG_OID_GROUP_ID) return bits === 0 || (first ?? bits) === bits;
    return info.group !== c.CRYPT_PUBKEY_ALG_OID_GROUP_ID || !(first & barred);
  });
  return found ? pointerTo(state, found) : null;
}

/** Calls back with each entry of a group, or of all. It is FALSE if the callback stopped it. */
export function CryptEnumOIDInfo(
  state: CspState,
  dwGroupId: number,
  _dwFlags: number,
  pvArg: unknown,
  pfnEnumOIDInfo: ((pInfo: object, pvArg: unknown) => unknown) | null,
): boolean {
  const tell = required(WIN32, pfnEnumOIDInfo, 'pfnEnumOIDInfo');
  return ALL.every((info) => (dwGroupId !== 0 && info.group !== dwGroupId) || tell(pointerTo(state, info), pvArg));
}

/** Gives an algorithm's `ALG_ID`, or 0. */
export const CertOIDToAlgId = (_state: CspState, pszObjId: string | null): number =>
  algIdOfOid(untilNul(pszObjId ?? ''));

/** Gives an algorithm's object identifier, or NULL. */
export function CertAlgIdToOID(_state: CspState, dwAlgId: number): string | null {
  return (dwAlgId !== 0 && OIDS.find(({ algId }) => algId === dwAlgId)?.oid) || null;
}
