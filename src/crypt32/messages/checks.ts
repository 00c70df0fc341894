// What all message functions check.
import type { CspState } from '../../csp/state.js';
import { isBytes } from '../../win32/arguments.js';
import { complete } from '../../win32/complete.js';
import { PKCS_7_ASN_ENCODING } from '../../win32/constants/encoding.js';
import {
  CRYPT_E_INVALID_INDEX,
  E_INVALIDARG,
  ERROR_CALL_NOT_IMPLEMENTED,
  ERROR_MORE_DATA,
} from '../../win32/constants/errors.js';
import { Failure, fail, hex32 } from '../../win32/failure.js';
import { structSizes } from '../../win32/fields.js';
import type { Out } from '../../win32/types.js';
import { checkDesktop } from '../certificates/profiles.js';
import { structInput } from '../encoding/structs.js';

/** Refuses an encoding type whose high word is not that of PKCS #7. */
export function checkEncoding(type: number): void {
  if (type >>> 16 !== PKCS_7_ASN_ENCODING >>> 16) {
    fail(E_INVALIDARG, `the encoding type ${hex32(type)} lacks PKCS_7_ASN_ENCODING`);
  }
}

/** The pages of Windows CE describe the low-level calls from 5.0 on. */
export function checkLowLevel({ profile }: CspState): void {
  if (profile.name === 'ce3') fail(ERROR_CALL_NOT_IMPLEMENTED, 'Windows CE 3.0 has no message functions');
}

/** Refuses a `cbSize` that C cannot give this struct. */
export function checkSize(struct: string, { cbSize }: { cbSize: number }): void {
  const sizes = structSizes(struct);
  if (!sizes.includes(cbSize)) fail(E_INVALIDARG, `${struct}.cbSize is ${cbSize}, not ${sizes.join(' or ')}`);
}

/** A checked copy of a caller's struct that starts with `cbSize`. */
export function sized<T extends { cbSize: number }>(struct: string, pointer: unknown): T {
  const fields = structInput(struct, pointer ?? fail(E_INVALIDARG, `the pointer to the ${struct} is null`), struct);
  // The one flat struct that these point to may be bytes as well. RC2's and RC4's are alike.
  const { pvEncryptionAuxInfo: aux } = fields;
  const flat = isBytes(aux) && { pvEncryptionAuxInfo: structInput('CMSG_RC2_AUX_INFO', aux, 'pvEncryptionAuxInfo') };
  const value = complete<T>(struct, flat ? { ...fields, ...flat } : fields);
  checkSize(struct, value);
  return value;
}

/** Windows CE has none of the one-call functions. */
export function checkOneCall(state: CspState, encodingType: number): void {
  checkDesktop(state, 'one-call message functions');
  checkEncoding(encodingType);
}

/** A checked copy of the parameters of a one-call function, which start with `cbSize` and an encoding type. */
export function paraOf<T extends { cbSize: number }>(state: CspState, struct: string, pointer: object | null): T {
  const para = sized<T & { dwMsgEncodingType?: number; dwMsgAndCertEncodingType?: number }>(struct, pointer);
  checkOneCall(state, para.dwMsgEncodingType ?? para.dwMsgAndCertEncodingType ?? 0);
  return para;
}

/** Runs a one-call function. If it fails, and not for a short buffer, its sizes are 0. */
export function zeroingOnFailure(sizes: readonly (Out | null)[], work: () => void): void {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof Failure && thrown.code !== ERROR_MORE_DATA)
      for (const size of sizes) if (size) size.value = 0;
    throw thrown;
  }
}

/** An element of one of a message's lists. */
export function at<T>(list: readonly T[], index: number, what: string): T {
  return list[index] ?? fail(CRYPT_E_INVALID_INDEX, `there is no ${what} of index ${index}, among ${list.length}`);
}
