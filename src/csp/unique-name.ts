// The name that PP_UNIQUE_CONTAINER reports, which on Windows is that of the container's file.
import { HASHES } from '../cng/primitives/hashes.js';
import type { ContainerId, KeyStore } from '../store/key-store.js';
import { asBuffer } from '../win32/bytes.js';
import { decodeText, encodeString } from '../win32/text.js';

const UNIQUE_NAME = /^[0-9a-f]{32}_[0-9a-f-]{36}$/i;

/** Text that the code page lacks is hashed as UTF-16, or all such names of one length would be the same question marks. */
function md5(text: string): Buffer {
  const ansi = encodeString(text, 'ansi');
  return asBuffer(HASHES.MD5.digest(decodeText(ansi, 'ansi') === `${text}\0` ? ansi : encodeString(text, 'wide')));
}

const namePart = (name: string): string => md5(name).swap32().toString('hex');

/** The MD5 of the name as four little-endian `DWORD`s, then the machine's GUID, which here comes from the host name. */
export function uniqueName(name: string): string {
  const machine = md5(process.getBuiltinModule('node:os').hostname()).toString('hex');
  return `${namePart(name)}_${machine.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}`;
}

/** The container that a unique name stands for, or else `id` itself. The GUID is ignored, since a store may have moved. */
export function resolveUniqueName(store: KeyStore, id: ContainerId): ContainerId {
  if (!UNIQUE_NAME.test(id.name)) return id;
  const wanted = id.name.toLowerCase();
  const names = store.list(id.scope, id.family);
  if (names.some((name) => name.toLowerCase() === wanted)) return id;
  return { ...id, name: names.find((name) => wanted.startsWith(namePart(name))) ?? id.name };
}
