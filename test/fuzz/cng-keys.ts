// Damaged CNG blobs of every kind of key pair. Whatever imports is then put to every use, which may only give a status.
import assert from 'node:assert';
import * as w from '../../src/index.js';
import type { Dice } from '../support/dice.js';
import { mutate } from './mutate.js';
import type { Probe } from './targets.js';

const KINDS = [
  ['RSA', 512, 'RSAFULLPRIVATEBLOB', 'CAPIPRIVATEBLOB', 'RSAPUBLICBLOB'],
  ['DSA', 512, 'DSAPRIVATEBLOB', 'CAPIDSAPRIVATEBLOB', 'DSAPUBLICBLOB'],
  ['DH', 768, 'DHPRIVATEBLOB', 'CAPIDHPRIVATEBLOB', 'DHPUBLICBLOB'],
  ['ECDSA', 'nistP192', 'ECCPRIVATEBLOB', 'ECCFULLPRIVATEBLOB', 'ECCPUBLICBLOB'],
  ['ECDH', 'nistP224', 'ECCPRIVATEBLOB', 'ECCFULLPUBLICBLOB', 'ECCPUBLICBLOB'],
  ['ECDH', 'curve25519', 'ECCPRIVATEBLOB', 'ECCPUBLICBLOB'],
] as const;

/** Makes a key of one kind, and tries blobs of it with bytes changed. */
export function fuzzCngKeys(dice: Dice, probe: Probe): void {
  const api = w.createEmulator({ trace: false });
  const [name, size, ...types] = dice.pick(KINDS);
  const [algorithm, sound, key, length] = [w.out(), w.out(), w.out(), w.out()];
  const [digest, output] = [dice.bytes(20), Buffer.alloc(1024)];
  api.BCryptOpenAlgorithmProvider(algorithm, name, null, 0);
  if (typeof size === 'string') api.BCryptSetProperty(algorithm.value, w.BCRYPT_ECC_CURVE_NAME, size, 0, 0);
  api.BCryptGenerateKeyPair(algorithm.value, sound, typeof size === 'string' ? 0 : size, 0);
  assert.equal(api.BCryptFinalizeKeyPair(sound.value, 0), 0);

  for (let round = 0; round < 20; round++) {
    const type = dice.pick(types);
    assert.equal(api.BCryptExportKey(sound.value, 0, type, output, output.length, length, 0), 0);
    const blob = mutate(dice, Buffer.from(output.subarray(0, length.value)));
    const flags = dice.pick([0, w.BCRYPT_NO_KEY_VALIDATION]);
    probe(
      () => ({ name, size, type, flags, blob }),
      () => {
        if (api.BCryptImportKeyPair(algorithm.value, 0, type, key, blob, blob.length, flags) !== 0) return;
        const padding = [{ pszAlgId: 'SHA1' }, digest, digest.length, output] as const;
        const signed = api.BCryptSignHash(key.value, ...padding, output.length, length, w.BCRYPT_PAD_PKCS1) === 0;
        const status = api.BCryptVerifySignature(
          key.value,
          ...padding,
          Math.min(length.value, 1024),
          w.BCRYPT_PAD_PKCS1,
        );
        assert(!signed || status === 0, 'a key does not verify its own signature');
        api.BCryptSecretAgreement(key.value, sound.value, w.out(), 0);
        api.BCryptSecretAgreement(sound.value, key.value, w.out(), 0);
        for (const other of types) api.BCryptExportKey(key.value, 0, other, output, output.length, length, 0);
        api.BCryptDestroyKey(key.value);
      },
    );
  }
}
