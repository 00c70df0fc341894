// The functions that make or check a hashed message in one call.
import type { CspState } from '../../csp/state.js';
import { messageParts } from '../../formats/pkcs7/write.js';
import type { filled } from '../../generated/structs.js';
import { attempt } from '../../store/key-store.js';
import * as c from '../../win32/constants/messages.js';
import { Failure } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { paraOf, zeroingOnFailure } from './checks.js';
import { Encoder } from './encoder.js';
import { using } from './open-message.js';
import { deliverParts } from './params.js';
import { type Bytes, decoding, jobOf } from './unwrap.js';

/** An optional buffer and its size. */
type Result = readonly [Bytes, Out | null];

/** Runs a call whose `work` gives each of its results. Every size is reported, even if an earlier buffer is short. */
function withResults(
  state: CspState,
  pHashPara: object | null,
  results: readonly Result[],
  work: (para: filled.CRYPT_HASH_MESSAGE_PARA) => Uint8Array[][],
): void {
  zeroingOnFailure(
    results.map(([, size]) => size),
    () => {
      const values = work(paraOf(state, 'CRYPT_HASH_MESSAGE_PARA', pHashPara));
      const outcomes = results.map(
        ([target, size], index) => size && attempt(() => deliverParts(target, size, values[index])),
      );
      for (const outcome of outcomes) if (outcome instanceof Failure) throw outcome;
    },
  );
}

/** Makes a hashed message, or its digest, or both. */
export function CryptHashMessage(
  state: CspState,
  pHashPara: object | null,
  fDetachedHash: boolean,
  _cToBeHashed: number,
  rgpbToBeHashed: Bytes[],
  _rgcbToBeHashed: number[],
  pbHashedBlob: Bytes,
  pcbHashedBlob: Out | null,
  pbComputedHash: Bytes,
  pcbComputedHash: Out | null,
): void {
  const blob: Result = [pbHashedBlob, pcbHashedBlob];
  withResults(state, pHashPara, [blob, [pbComputedHash, pcbComputedHash]], ({ HashAlgorithm }) =>
    using(new Encoder(state, fDetachedHash ? c.CMSG_DETACHED_FLAG : 0, c.CMSG_HASHED, { HashAlgorithm }), (open) => {
      open.updateAll(rgpbToBeHashed);
      return [messageParts(open.message, open.content), [open.message.digest]];
    }),
  );
}

/** Checks a hashed message, and gives its content and its digest. */
export function CryptVerifyMessageHash(
  state: CspState,
  pHashPara: object | null,
  pbHashedBlob: Bytes,
  cbHashedBlob: number,
  pbToBeHashed: Bytes,
  pcbToBeHashed: Out | null,
  pbComputedHash: Bytes,
  pcbComputedHash: Out | null,
): void {
  const content: Result = [pbToBeHashed, pcbToBeHashed];
  withResults(state, pHashPara, [content, [pbComputedHash, pcbComputedHash]], () =>
    decoding(state, jobOf(c.CMSG_HASHED_FLAG, pbHashedBlob, cbHashedBlob), (open) => {
      open.verifyHash();
      return [open.contentParts(), [open.message.digest]];
    }),
  );
}

/** Checks a hashed message against content that is given apart. */
export function CryptVerifyDetachedMessageHash(
  state: CspState,
  pHashPara: object | null,
  pbDetachedHashBlob: Bytes,
  cbDetachedHashBlob: number,
  _cToBeHashed: number,
  rgpbToBeHashed: Bytes[],
  _rgcbToBeHashed: number[],
  pbComputedHash: Bytes,
  pcbComputedHash: Out | null,
): void {
  withResults(state, pHashPara, [[pbComputedHash, pcbComputedHash]], () => {
    const job = { ...jobOf(c.CMSG_HASHED_FLAG, pbDetachedHashBlob, cbDetachedHashBlob), detached: rgpbToBeHashed };
    return decoding(state, job, (open) => {
      open.verifyHash();
      return [[open.message.digest]];
    });
  });
}
