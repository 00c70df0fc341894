// The physical stores that programs register with a system store.
import type { CspState } from '../../csp/state.js';
import { bytesOf, dataBlob } from '../../formats/asn1/blobs.js';
import type { filled } from '../../generated/structs.js';
import { attempt } from '../../store/key-store.js';
import type { StoredStore } from '../../store/system-stores.js';
import { ByteReader, pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/certificates.js';
import { ERROR_FILE_NOT_FOUND, ERROR_PATH_NOT_FOUND, NTE_KEYSET_ENTRY_BAD } from '../../win32/constants/errors.js';
import { Failure } from '../../win32/failure.js';
import { structLayout } from '../../win32/fields.js';
import { STORES } from '../../win32/signatures/stores.js';
import { resolveVariant } from '../../win32/signatures/variants.js';
import { statePart } from '../../win32/state.js';
import { decodeText, encodeText, untilNul } from '../../win32/text.js';
import { type Store, storeOf } from './store.js';

/** How a physical store is opened, and what it is to its collection. */
export type PhysicalInfo = filled.CERT_PHYSICAL_STORE_INFO;

/** Four `DWORD`s, then the name, the provider and its parameters, each after its length. */
export function encodeRegistration(name: string, info: PhysicalInfo): Uint8Array {
  const texts = [name, String(info.pszOpenStoreProvider)].map((text) => encodeText(text, 'wide'));
  const parts = [...texts, bytesOf(info.OpenParameters)].flatMap((bytes) => [bytes.length, bytes]);
  return pack(info.dwOpenEncodingType, info.dwOpenFlags, info.dwFlags, info.dwPriority, ...parts);
}

/** The registered physical stores, by name. */
export function registrationsOf(stored: StoredStore): [string, PhysicalInfo][] {
  return stored.members().map((bytes) => {
    const reader = new ByteReader(bytes, NTE_KEYSET_ENTRY_BAD, 'a registered physical store');
    const [dwOpenEncodingType, dwOpenFlags, dwFlags, dwPriority] = [0, 1, 2, 3].map(() => reader.dword());
    const [name, provider] = [0, 1].map(() => decodeText(reader.view(reader.dword()), 'wide'));
    const info = {
      cbSize: structLayout('CERT_PHYSICAL_STORE_INFO').size,
      pszOpenStoreProvider: /^\d+$/.test(provider) ? Number(provider) : provider,
      dwOpenEncodingType,
      dwOpenFlags,
      OpenParameters: dataBlob(reader.view(reader.dword())),
      dwFlags,
      dwPriority,
    };
    return [name, info];
  });
}

/** The registrations that are being opened, since they may lead back to themselves. */
const opening = statePart((_state: CspState) => new Set<string>());

/** Opens a registered store. One that is disabled, missing or already being opened gives nothing. */
export function openRegistered(state: CspState, info: PhysicalInfo, flags: number): Store | undefined {
  const { CertOpenStore }: typeof import('./store-calls.js') = require('./store-calls.js');
  const [provider, pbData] = [info.pszOpenStoreProvider ?? 0, bytesOf(info.OpenParameters)];
  const key = `${provider} ${info.dwOpenFlags} ${pbData.toString('hex')}`;
  if (info.dwFlags & c.CERT_PHYSICAL_STORE_OPEN_DISABLE_FLAG || opening(state).has(key)) return undefined;
  const shape = resolveVariant(STORES.CertOpenStore.params.pvPara, () => provider);
  // A handle cannot have been kept.
  const blob = shape.kind === 'struct' ? { pbData } : null;
  const para =
    shape.kind === 'string' ? untilNul(decodeText(pbData, shape.charset === 'ansi' ? 'ansi' : 'wide')) : blob;
  const readOnly = flags & c.CERT_STORE_READONLY_FLAG;
  const ignored =
    c.CERT_STORE_DELETE_FLAG | c.CERT_STORE_CREATE_NEW_FLAG | (readOnly && c.CERT_FILE_STORE_COMMIT_ENABLE_FLAG);
  opening(state).add(key);
  const handle = attempt(() => CertOpenStore(state, provider, 0, 0, (info.dwOpenFlags & ~ignored) | readOnly, para));
  opening(state).delete(key);
  if (!(handle instanceof Failure)) return storeOf(state, handle);
  if (handle.code === ERROR_FILE_NOT_FOUND || handle.code === ERROR_PATH_NOT_FOUND) return undefined;
  throw handle;
}
