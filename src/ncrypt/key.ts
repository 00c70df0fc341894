import type { KeyObject } from '../cng/bcrypt/objects.js';
import type { AsymmetricKey } from '../cng/blobs/index.js';
import { EcKey } from '../cng/keys/ec.js';
import type { ContainerId } from '../store/key-store.js';
import {
  NTE_BAD_KEY_STATE,
  NTE_NO_KEY,
  NTE_NOT_SUPPORTED,
  NTE_PERM,
  NTE_SILENT_CONTEXT,
} from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail } from '../win32/failure.js';
import { type Offer, offerOf } from './algorithms.js';
import type { KeyAttributes } from './records.js';

/** What the private half of a key can be used for, with the bit of `Key Usage` that allows it. */
const USES = {
  sign: c.NCRYPT_ALLOW_SIGNING_FLAG,
  decrypt: c.NCRYPT_ALLOW_DECRYPT_FLAG,
  agree: c.NCRYPT_ALLOW_KEY_AGREEMENT_FLAG,
} as const;

/** Erases the secret of one of the core's keys. */
export function wipeObject(object: KeyObject): void {
  (object.type === 'pair' ? object.key : object)?.wipe();
}

/** What stands behind an `NCRYPT_KEY_HANDLE`: one of the core's keys, with its policy and its place in the store. */
export class StorageKey implements KeyAttributes {
  exportPolicy = 0;
  usage: number = c.NCRYPT_ALLOW_ALL_USAGES;
  keySpec = 0;
  settings = new Map<string, Uint8Array>();
  own = new Map<string, Uint8Array>();
  /** The properties that belong to this handle alone. */
  readonly local = new Map<string, Uint8Array>();
  finalized = false;
  imported = false;
  /** Whether the export policy can no longer be widened. */
  sealed = false;
  /** Where the key is stored or will be: among the named keys, or in a CryptoAPI container. */
  home: ContainerId | undefined;
  /** The flags that it was created or opened with. */
  flags = 0;
  /** The provider handle that it came from, which may have been freed since. */
  hProvider = 0;

  constructor(public object: KeyObject) {}

  get offer(): Offer {
    return offerOf(this.object.provider.algorithm.name);
  }

  /** The core's key, once it can be used. */
  get ready(): KeyObject {
    return this.finalized ? this.object : fail(NTE_BAD_KEY_STATE, 'the key has not been through NCryptFinalizeKey');
  }

  /** Whether there is anything to keep secret. */
  get isSecret(): boolean {
    return this.object.type !== 'pair' || this.object.key?.isPrivate !== false;
  }

  /** The numbers of a pair, whatever its policy. They stay the key's own. */
  get numbers(): AsymmetricKey {
    const { ready } = this;
    return (
      (ready.type === 'pair' && ready.key) ||
      fail(NTE_NOT_SUPPORTED, `a key of ${this.offer.algorithm.name} is not a pair`)
    );
  }

  /** The public half of a pair. */
  get publicKey(): AsymmetricKey {
    return this.numbers.publicHalf();
  }

  /** There is never a dialog, but a call that forbids one fails where Windows would have to show it. */
  checkSilence(flags: number): void {
    const wantsDialog = this.settings.get(c.NCRYPT_UI_POLICY_PROPERTY)?.[0] && !this.local.has(c.NCRYPT_PIN_PROPERTY);
    if (wantsDialog && flags & c.NCRYPT_SILENT_FLAG) fail(NTE_SILENT_CONTEXT, "the key's UI Policy asks for a dialog");
  }

  /** The core's key, if its secret may be used in this way by a call with these flags. */
  usable(use: keyof typeof USES, flags = 0): KeyObject {
    const { ready } = this;
    if (!this.isSecret) fail(NTE_NO_KEY, 'the key has no private half');
    if (!(this.usage & USES[use])) fail(NTE_PERM, `the key's Key Usage does not allow it to ${use}`);
    this.checkSilence(flags);
    return ready;
  }

  /** The numbers of a pair that may be used in this way. They stay the key's own. */
  privateKey(use: 'sign' | 'decrypt'): AsymmetricKey {
    this.usable(use);
    return asSigner(this.numbers);
  }

  /** Puts another key in the place of one that is not finalised. */
  replace(object: KeyObject): void {
    wipeObject(this.object);
    this.object = object;
  }
}

/** The provider lets an ECDH key sign, which bcrypt.dll does not. The two share their numbers. */
export function asSigner(key: AsymmetricKey): AsymmetricKey {
  return key.kind === 'ecdh' && key.curve.prime ? new EcKey('ecdsa', key.curve, key.x, key.y, key.d) : key;
}
