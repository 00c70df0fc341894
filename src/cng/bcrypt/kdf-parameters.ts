// Reading a BCryptBufferDesc. Seen on Windows: its version is not checked.
import { bytesField, dwordArg, structArg, wrongType } from '../../win32/arguments.js';
import { NT } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/cng.js';
import { STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { encodeText, quote } from '../../win32/text.js';
import type { HashAlgorithm } from '../primitives/types.js';
import { invalid } from '../status.js';
import { findAlgorithm, type HashEntry, type MacEntry } from './algorithms.js';
import { hashNamed, nameArg } from './checks.js';

/** The name of a buffer type. */
export type ParameterName = Exclude<Extract<keyof typeof c, `KDF_${string}`>, `${string}_FLAG`>;

/** The most buffers in one list. */
const MAX_PARAMETERS = 1024;

const BUFFER_TYPES: Readonly<Record<ParameterName, number>> = c;
const NOTHING = new Uint8Array(0);

function readBuffer(item: unknown): { type: number; bytes: Uint8Array } {
  const fields = structArg<Record<string, unknown>>(item, 'a BCryptBuffer') ?? invalid('pBuffers holds a null');
  const type = dwordArg(NT, fields.BufferType, 'BufferType');
  const { pvBuffer } = fields;
  // The two parameters that Windows defines as text may be given as strings.
  if (typeof pvBuffer === 'string' && (type === c.KDF_HASH_ALGORITHM || type === c.KDF_TLS_PRF_LABEL)) {
    return { type, bytes: encodeText(pvBuffer, type === c.KDF_HASH_ALGORITHM ? 'wide' : 'ansi') };
  }
  return { type, bytes: bytesField(NT, fields, 'pvBuffer', 'cbBuffer') ?? NOTHING };
}

/** The parameters of one derivation. Those that it does not ask for are ignored. */
export class KdfParameters {
  readonly #buffers: readonly { type: number; bytes: Uint8Array }[];

  constructor(list: { cBuffers?: unknown; pBuffers?: unknown } | null) {
    const items = list?.pBuffers ?? [];
    if (!Array.isArray(items)) wrongType('pBuffers', 'an array or null', items);
    const count = dwordArg(NT, list?.cBuffers ?? items.length, 'cBuffers');
    if (count > items.length) invalid(`pBuffers holds ${items.length} buffers, but cBuffers is ${count}`);
    if (count > MAX_PARAMETERS) invalid(`the list has ${count} buffers, and the limit is ${MAX_PARAMETERS}`);
    this.#buffers = [...items.slice(0, count)].map(readBuffer);
  }

  /** Every buffer of a type, in order. */
  all(name: ParameterName): Uint8Array[] {
    return this.#buffers.filter(({ type }) => type === BUFFER_TYPES[name]).map(({ bytes }) => bytes);
  }

  /** The buffer of a type that may come once. */
  optional(name: ParameterName): Uint8Array | undefined {
    const wanted = BUFFER_TYPES[name];
    let found: Uint8Array | undefined;
    for (const { type, bytes } of this.#buffers) {
      if (type === wanted) found = found ? invalid(`the parameter list has more than one ${name}`) : bytes;
    }
    return found;
  }

  /** The buffer of a type that must come once. It may be empty. */
  required(name: ParameterName): Uint8Array {
    return this.optional(name) ?? invalid(`the parameter list lacks ${name}`);
  }

  /** A little-endian number of exactly `size` bytes. */
  number(name: ParameterName, size: number): number | undefined {
    const bytes = this.optional(name);
    if (bytes && bytes.length !== size) invalid(`${name} takes ${size} bytes, not ${bytes.length}`);
    return bytes?.reduceRight((value, byte) => 256 * value + byte, 0);
  }

  /** The hash that `KDF_HASH_ALGORITHM` names. Without a default it is required. */
  hash(fallback?: HashAlgorithm): HashAlgorithm {
    if (fallback && !this.optional('KDF_HASH_ALGORITHM')) return fallback;
    return hashNamed(nameArg(this.required('KDF_HASH_ALGORITHM'), 'pvBuffer'));
  }

  /** What `KDF_HASH_ALGORITHM` names where a MAC is needed: a hash for its HMAC, or from Windows 10 AES-CMAC. */
  mac(): HashEntry | MacEntry {
    const name = nameArg(this.required('KDF_HASH_ALGORITHM'), 'pvBuffer');
    const algorithm = findAlgorithm(name);
    return algorithm?.kind === 'hash' || (algorithm?.kind === 'mac' && algorithm.name === c.BCRYPT_AES_CMAC_ALGORITHM)
      ? algorithm
      : fail(STATUS_NOT_SUPPORTED, `${quote(name)} is neither a hash nor ${c.BCRYPT_AES_CMAC_ALGORITHM}`);
  }

  /** The label and then the seed of TLS, either of which may be left out. */
  tlsSeed(): Uint8Array {
    return pack(this.optional('KDF_TLS_PRF_LABEL') ?? NOTHING, this.optional('KDF_TLS_PRF_SEED') ?? NOTHING);
  }

  /** `KDF_GENERIC_PARAMETER`, which stands for the named ones and cannot be mixed with them. */
  generic(...instead: readonly ParameterName[]): Uint8Array | undefined {
    const generic = this.optional('KDF_GENERIC_PARAMETER');
    const clash = generic && instead.find((name) => this.optional(name));
    return clash ? invalid(`the parameter list has both KDF_GENERIC_PARAMETER and ${clash}`) : generic;
  }

  /** The OtherInfo of SP 800-56A. */
  otherInfo(): Uint8Array {
    const needed = ['KDF_ALGORITHMID', 'KDF_PARTYUINFO', 'KDF_PARTYVINFO'] as const;
    const extras = ['KDF_SUPPPUBINFO', 'KDF_SUPPPRIVINFO'] as const;
    return (
      this.generic(...needed, ...extras) ??
      pack(...needed.map((name) => this.required(name)), ...extras.map((name) => this.optional(name) ?? NOTHING))
    );
  }
}
