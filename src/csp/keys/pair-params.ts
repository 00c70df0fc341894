// The parameters of a public key or key pair. Numbers are little-endian here and big-endian in the core.
import type { Group } from '../../cng/keys/group.js';
import { checkGroup, GroupKey } from '../../cng/keys/group-key.js';
import { GROUP_MAGIC, readVersion3Group } from '../../cng/legacy-blobs/group.js';
import { BLOB_HEADER_SIZE } from '../../cng/legacy-blobs/header.js';
import { bytesFor, padded, toBigInt, trimmed } from '../../cng/numbers.js';
import { isPrime } from '../../cng/primitives/public-key.js';
import { ByteReader, copy, reversed } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_DATA, NTE_BAD_KEY_STATE, NTE_BAD_TYPE } from '../../win32/constants/errors.js';
import { fail, failingAs } from '../../win32/failure.js';
import { blobData } from '../param-data.js';
import type { KeyParam, KeyParams } from './key-param.js';
import type { PairKey } from './pair-key.js';

function groupKind({ algorithm }: PairKey): GroupKey['kind'] {
  return algorithm.core === 'rsa'
    ? fail(NTE_BAD_TYPE, 'that parameter belongs to DSS and Diffie-Hellman keys')
    : algorithm.core;
}

/** The parameters of a finished key, or those set so far. */
function parametersOf(pair: PairKey): Partial<Group> {
  groupKind(pair);
  return pair.key instanceof GroupKey ? pair.key.group : pair.draft;
}

function unfinishedKind(pair: PairKey): GroupKey['kind'] {
  const kind = groupKind(pair);
  return pair.key
    ? fail(NTE_BAD_KEY_STATE, 'the key is complete; parameters are set on a key made with CRYPT_PREGEN')
    : kind;
}

function notSet(name: string): never {
  return fail(NTE_BAD_KEY_STATE, `KP_${name.toUpperCase()} has not been set on this key`);
}

function completeGroup(pair: PairKey): Group {
  const known = parametersOf(pair);
  if (groupKind(pair) === 'dsa' && !known.q) notSet('q');
  const group = { ...known, bits: pair.bits, p: known.p ?? notSet('p'), g: known.g ?? notSet('g') };
  failingAs(NTE_BAD_DATA, () => checkGroup(group));
  return group;
}

function numberParam(name: 'p' | 'q' | 'g'): KeyParam<PairKey> {
  return {
    get(pair) {
      const number = parametersOf(pair)[name];
      return number?.length ? reversed(number) : notSet(name);
    },
    set(pair, data) {
      unfinishedKind(pair);
      const number = reversed(blobData(data));
      const size = bytesFor(pair.bits);
      if (name === 'p' ? number.length !== size : number.length === 0 || number.length > size) {
        fail(
          NTE_BAD_DATA,
          `${name} has ${number.length} bytes, and the key was made with ${pair.bits} bits: its size goes in the upper half of CryptGenKey's flags`,
        );
      }
      pair.draft = { ...pair.draft, [name]: name === 'q' ? trimmed(number) : padded(number, size) };
    },
  };
}

/** The parameters that only public keys and key pairs have. */
export const PAIR_PARAMS: KeyParams<PairKey> = {
  [c.KP_BLOCKLEN]: { get: (pair) => pair.bits },
  [c.KP_OAEP_PARAMS]: {
    set(pair, data) {
      if (pair.algorithm.core !== 'rsa') fail(NTE_BAD_TYPE, 'KP_OAEP_PARAMS belongs to RSA keys');
      pair.oaepLabel = copy(blobData(data));
    },
  },
  [c.KP_P]: numberParam('p'),
  [c.KP_Q]: numberParam('q'),
  [c.KP_G]: numberParam('g'),
  [c.KP_Y]: {
    get(pair) {
      groupKind(pair);
      return reversed((pair.requireKey() as GroupKey).y);
    },
  },
  [c.KP_PUB_PARAMS]: {
    // A version 3 public blob without y. Microsoft's pages show it both with and without the BLOBHEADER.
    set(pair, data) {
      const kind = unfinishedKind(pair);
      const blob = blobData(data);
      const reader = new ByteReader(blob.subarray(blob[0] === c.PUBLICKEYBLOB ? BLOB_HEADER_SIZE : 0), NTE_BAD_DATA);
      if (reader.dword() !== GROUP_MAGIC[kind][3].public)
        fail(NTE_BAD_DATA, "the data is not a version 3 public blob of the key's algorithm");
      const group = readVersion3Group(reader, false);
      if (group.bits !== pair.bits)
        fail(NTE_BAD_DATA, `the parameters have ${group.bits} bits, and the key was made with ${pair.bits}`);
      pair.draft = group;
    },
  },
  [c.KP_X]: {
    // Completes the key: null generates the secret, a blob gives it.
    set(pair, data) {
      const kind = unfinishedKind(pair);
      const group = completeGroup(pair);
      const key =
        data === null ? GroupKey.generate(kind, group) : new GroupKey(kind, group, undefined, reversed(blobData(data)));
      failingAs(NTE_BAD_DATA, () => key.checkedSecret());
      pair.key = key;
      pair.store(3);
    },
  },
  [c.KP_VERIFY_PARAMS]: {
    get(pair) {
      const { p, q } = completeGroup(pair);
      if (![q, p].every((number) => !number || isPrime(toBigInt(number)))) fail(NTE_BAD_DATA, 'p or q is not prime');
      return new Uint8Array(0);
    },
  },
};
