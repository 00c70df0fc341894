// Short forms of the NCrypt calls. Each helper that returns a plain value expects its call to succeed.
import { createPublicKey } from 'node:crypto';
import { expect } from 'chai';
import { readKey } from '../../src/formats/keyfiles/index.js';
import * as w from '../../src/index.js';

const CONSTANTS = { ...w };

export const wide = (text) => Buffer.from(`${text}\0`, 'utf16le');
export const list = (buffers) => ({
  pBuffers: Object.entries(buffers).map(([type, pvBuffer]) => ({ BufferType: CONSTANTS[type], pvBuffer })),
});
export const PKCS8 = w.NCRYPT_PKCS8_PRIVATE_KEY_BLOB;
export const pkcs8Of = (key) => key.export({ format: 'der', type: 'pkcs8' });

/** An emulator with the provider open, and helpers bound to both. */
export function storage(api = w.createEmulator()) {
  const ok = (status) => expect(status, status ? api.explainLastError() : '').to.equal(0);
  const made = (call) => {
    const handle = w.out();
    ok(call(handle));
    return handle.value;
  };
  const read = (call) => {
    const size = w.out();
    ok(call(null, 0, size));
    const buffer = Buffer.alloc(size.value);
    ok(call(buffer, buffer.length, size));
    return buffer.subarray(0, size.value);
  };
  const provider = made((result) => api.NCryptOpenStorageProvider(result, null, 0));
  const set = (handle, name, value, flags = 0) => {
    const bytes = typeof value === 'number' ? w.dword(value) : typeof value === 'string' ? wide(value) : value;
    return api.NCryptSetProperty(handle, name, bytes, bytes.length, flags);
  };
  const get = (handle, name, flags = 0) => read((...output) => api.NCryptGetProperty(handle, name, ...output, flags));
  const draft = (algorithm, name = null, flags = 0, keySpec = 0) =>
    made((result) => api.NCryptCreatePersistedKey(provider, result, algorithm, name, keySpec, flags));
  const tryImport = (type, blob, buffers = {}, flags = 0, result = w.out()) =>
    api.NCryptImportKey(provider, 0, type, list(buffers), result, blob, blob.length, flags);
  const exportKey = (key, type, buffers = {}) =>
    read((...output) => api.NCryptExportKey(key, 0, type, list(buffers), ...output, 0));
  return {
    api,
    provider,
    ok,
    made,
    read,
    set,
    get,
    draft,
    tryImport,
    exportKey,
    number: (handle, name) => get(handle, name).readUInt32LE(),
    text: (handle, name) => get(handle, name).toString('utf16le').split('\0')[0],
    tryGet: (handle, name, flags = 0) => api.NCryptGetProperty(handle, name, null, 0, w.out(), flags),
    create(algorithm, name = null, properties = {}, flags = 0) {
      const key = draft(algorithm, name, flags);
      for (const [property, value] of Object.entries(properties)) ok(set(key, property, value));
      ok(api.NCryptFinalizeKey(key, 0));
      return key;
    },
    open: (name, keySpec = 0, flags = 0) => made((result) => api.NCryptOpenKey(provider, result, name, keySpec, flags)),
    tryOpen: (name, keySpec = 0, flags = 0) => api.NCryptOpenKey(provider, w.out(), name, keySpec, flags),
    importKey: (type, blob, buffers = {}, flags = 0) => made((result) => tryImport(type, blob, buffers, flags, result)),
    tryExport: (key, type, buffers = {}) =>
      api.NCryptExportKey(key, 0, type, list(buffers), Buffer.alloc(4096), 4096, w.out(), 0),
    publicKey: (key) => createPublicKey(readKey(exportKey(key, 'PUBLICBLOB')).export({ format: 'pem', type: 'spki' })),
    sign: (key, digest, info = null, flags = 0) =>
      read((...output) => api.NCryptSignHash(key, info, digest, digest.length, ...output, flags)),
    trySign: (key, flags = w.NCRYPT_PAD_PKCS1_FLAG) =>
      api.NCryptSignHash(key, { pszAlgId: 'SHA1' }, Buffer.alloc(20), 20, Buffer.alloc(512), 512, w.out(), flags),
  };
}
