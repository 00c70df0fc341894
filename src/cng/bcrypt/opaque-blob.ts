// BCRYPT_OPAQUE_KEY_BLOB. Its layout is private to each provider, and this one is ours:
// "WCOK", the version, then as length and bytes the algorithm's name, the mode's name, the key and the chaining value,
// then the CFB feedback (1 for a whole block) and RC2's effective bits, and for XTS alone its data unit.
import { pack } from '../../win32/bytes.js';
import { decodeText, encodeText } from '../../win32/text.js';
import { readerOf } from '../blobs/fields.js';
import { invalid } from '../status.js';
import { type CipherEntry, inRange, XTS_UNIT_SIZES } from './algorithms.js';
import { MAX_EFFECTIVE_BITS, type Provider } from './provider.js';
import { CipherKey } from './symmetric-key.js';

const MAGIC = 0x4b4f4357;
const VERSION = 1;
const MAX_NAME = 16;

/** A key with its settings and chaining value. An RC4 key is saved at the start of its stream. */
export function encodeOpaqueBlob({ provider, settings, secret, register }: CipherKey): Uint8Array {
  const parts = [encodeText(provider.algorithm.name, 'ansi'), encodeText(settings.mode, 'ansi'), secret, register];
  const counted = parts.flatMap((part) => [part.length, part]);
  const unit = settings.mode === 'xts' ? [settings.dataUnit] : [];
  return pack(MAGIC, VERSION, ...counted, Number(settings.fullFeedback), settings.effectiveBits, ...unit);
}

/** The key that `encodeOpaqueBlob` wrote. */
export function decodeOpaqueBlob(provider: Provider<CipherEntry>, blob: Uint8Array): CipherKey {
  const { algorithm } = provider;
  const reader = readerOf(blob);
  if (reader.dword() !== MAGIC) invalid("the opaque blob is not this emulator's; Windows' own cannot be read");
  if (reader.dword() !== VERSION) invalid(`the opaque blob is not of version ${VERSION}`);
  const [name, modeName, secret, register] = Array.from({ length: 4 }, () => reader.view(reader.dword()));
  const [fullFeedback, effectiveBits] = [reader.dword() !== 0, reader.dword()];
  const text = (bytes: Uint8Array): string => decodeText(bytes.subarray(0, MAX_NAME), 'ansi');
  if (text(name) !== algorithm.name) invalid(`the opaque blob is not of a key of ${algorithm.name}`);
  const mode = algorithm.modes.find((candidate) => candidate === text(modeName));
  const dataUnit = mode === 'xts' ? reader.dword() : 0;
  const sizesFit =
    (dataUnit === 0 || inRange(XTS_UNIT_SIZES, dataUnit)) &&
    inRange(algorithm.keyBits, 8 * secret.length) &&
    register.length === (algorithm.block?.blockSize ?? 0);
  if (!mode || !sizesFit || effectiveBits > MAX_EFFECTIVE_BITS) invalid('the opaque blob is damaged');
  const key = new CipherKey(provider, secret, { mode, fullFeedback, effectiveBits, dataUnit });
  key.register.set(register);
  return key;
}
