// The parameters of CngKey.Create.
import type { Emulator } from '../../emulator.js';
import type { KeyPolicy } from '../../ncrypt/records.js';
import { wrongType } from '../../win32/arguments.js';
import { dword } from '../../win32/buffers.js';
import { ByteReader } from '../../win32/bytes.js';
import { BCRYPT_ECC_CURVE_NAME } from '../../win32/constants/cng.js';
import { NTE_BAD_KEY, NTE_INVALID_PARAMETER, NTE_PROV_DLL_NOT_FOUND } from '../../win32/constants/errors.js';
import { decodeText, encodeString, quote, untilNul } from '../../win32/text.js';
import { bytesOf, integerOf, notNull, stringOf } from './arguments.js';
import {
  CngExportPolicies,
  CngKeyCreationOptions,
  CngKeyUsages,
  CngProvider,
  type Flags,
  flagsOf,
  nameOf,
} from './enums.js';
import { refuse, translating } from './exceptions.js';
import { generateKey, generateOnCurve, importKey, isPrivateFormat, type LiveKey } from './key-handles.js';

/** A property to set on a new key: `Length`, `ECCCurveName`, DSA's or DH's parameters, or a private blob by its type. */
export class CngProperty {
  constructor(
    readonly Name: string,
    /** A number stands for its four bytes, and a string for its UTF-16. */
    readonly Value: Uint8Array | number | string,
    /** .NET's `CngPropertyOptions`, which change nothing here. */
    readonly Options?: Flags,
  ) {}
}

/** How to create a key. A plain object with any of these fields does as well. */
export class CngKeyCreationParameters {
  /** Left out, the key can be exported. */
  ExportPolicy?: Flags | null;
  KeyCreationOptions?: Flags;
  KeyUsage?: Flags | null;
  Provider?: string;
  Parameters: Pick<CngProperty, 'Name' | 'Value'>[] = [];
  /** Short for the property `Length`: the key's size in bits. */
  Length?: number;

  constructor(fields: Partial<CngKeyCreationParameters> = {}) {
    Object.assign(this, fields);
  }
}

/** The policy of a key that was given none. */
export const OPEN_POLICY: KeyPolicy = {
  exportPolicy: CngExportPolicies.AllowExport | CngExportPolicies.AllowPlaintextExport,
  usage: CngKeyUsages.AllUsages,
};

/** Refuses any provider but the one that the emulator has. */
export function checkProvider(provider: unknown): void {
  const name = nameOf(CngProvider, provider, 'provider');
  if (name !== CngProvider.MicrosoftSoftwareKeyStorageProvider) {
    refuse(NTE_PROV_DLL_NOT_FOUND, `the emulator has no key storage provider ${quote(name)}`);
  }
}

/** Checks the parameters, and gives the key's policy and the `CngKeyCreationOptions`. */
export function readCreation(parameters: Partial<CngKeyCreationParameters>): { policy: KeyPolicy; options: number } {
  if (typeof parameters !== 'object') wrongType('creationParameters', 'an object', parameters);
  if (parameters.Provider !== undefined) checkProvider(parameters.Provider);
  return {
    policy: {
      exportPolicy: flagsOf(CngExportPolicies, parameters.ExportPolicy ?? OPEN_POLICY.exportPolicy, 'ExportPolicy'),
      usage: flagsOf(CngKeyUsages, parameters.KeyUsage ?? OPEN_POLICY.usage, 'KeyUsage'),
    },
    options: flagsOf(CngKeyCreationOptions, parameters.KeyCreationOptions ?? 0, 'KeyCreationOptions'),
  };
}

function valueBytes(value: unknown): Uint8Array {
  if (typeof value === 'number') return dword(integerOf(value, 'Value'));
  return typeof value === 'string' ? encodeString(value, 'wide') : bytesOf(value, 'Value');
}

function importProperty(emulator: Emulator, algorithm: string, blob: Uint8Array, format: string): LiveKey {
  const live = importKey(emulator, blob, format);
  if (live.algorithm === algorithm || live.algorithm.startsWith(`${algorithm}_`)) return live;
  live.safe.dispose();
  return refuse(NTE_BAD_KEY, `the blob holds a key of ${live.algorithm}, not of ${quote(algorithm)}`);
}

/** Generates the key that the parameters describe, or imports the blob among them. */
export function createKey(
  emulator: Emulator,
  algorithm: string,
  parameters: Partial<CngKeyCreationParameters>,
): LiveKey {
  const properties = new Map<string, Uint8Array>();
  if (parameters.Length !== undefined) properties.set('Length', valueBytes(parameters.Length));
  for (const property of parameters.Parameters ?? []) {
    properties.set(stringOf(notNull(property, 'Parameters').Name, 'Name'), valueBytes(property.Value));
  }
  const blob = [...properties].find(([name]) => isPrivateFormat(name));
  if (blob) return importProperty(emulator, algorithm, blob[1], blob[0]);
  const [length, curve] = [properties.get('Length'), properties.get(BCRYPT_ECC_CURVE_NAME)];
  properties.delete('Length');
  properties.delete(BCRYPT_ECC_CURVE_NAME);
  const bits = length && translating(() => new ByteReader(length, NTE_INVALID_PARAMETER, 'Length').dword());
  return curve
    ? generateOnCurve(emulator, algorithm, untilNul(decodeText(curve, 'wide')), bits, properties)
    : generateKey(emulator, algorithm, bits, properties);
}
