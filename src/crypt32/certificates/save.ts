// Saving a store.
import type { CspState } from '../../csp/state.js';
import { type Element, serializeStore } from '../../formats/serialized/elements.js';
import { fs } from '../../store/durable-files.js';
import { bytesField, handleArg, structArg } from '../../win32/arguments.js';
import { deliver, WIN32 } from '../../win32/buffers.js';
import * as c from '../../win32/constants/certificates.js';
import { E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { hostPath } from '../../win32/paths.js';
import { pkcs7 } from './carriers.js';
import { CERTIFICATES, type Content, CRLS, KINDS, type Kind } from './content.js';
import { descriptorOf, withFiles, writeFile } from './files.js';
import { given, textAt } from './pointers.js';
import { type Store, storeOf } from './store.js';

/** Content as it is serialized. */
export const elementOf = ({ kind, encoded, properties }: Content): Element => ({
  kind: kind.name,
  encoded,
  properties,
});

/** The bytes of a store in a `CERT_STORE_SAVE_AS_` format. */
export function encodeStore(store: Store, saveAs: number): Uint8Array {
  if (saveAs === c.CERT_STORE_SAVE_AS_STORE) {
    const contexts = Object.values(KINDS).flatMap((kind) => store.all(kind));
    return serializeStore([...contexts.map(({ content }) => elementOf(content)), ...store.others]);
  }
  if (saveAs !== c.CERT_STORE_SAVE_AS_PKCS7)
    fail(E_INVALIDARG, `dwSaveAs is ${saveAs}, not CERT_STORE_SAVE_AS_STORE or CERT_STORE_SAVE_AS_PKCS7`);
  const all = (kind: Kind): Uint8Array[] => store.all(kind).map(({ encoded }) => encoded);
  return pkcs7().writeCertificateBag({ certificates: all(CERTIFICATES), crls: all(CRLS) });
}

/** Runs the size protocol through a `CRYPT_DATA_BLOB`. */
export function saveToBlob(blob: { pbData?: unknown; cbData?: number }, bytes: Uint8Array): void {
  const target = blob.pbData ? bytesField(WIN32, blob, 'pbData', 'cbData') : null;
  blob.cbData = bytes.length;
  deliver(WIN32, target, { value: 0 }, bytes);
}

/** Writes a store to a file or into a blob. */
export function CertSaveStore(
  state: CspState,
  hCertStore: number,
  _dwEncodingType: number,
  dwSaveAs: number,
  dwSaveTo: number,
  pvSaveToPara: unknown,
  _dwFlags: number,
): void {
  const name = 'pvSaveToPara';
  const bytes = encodeStore(storeOf(state, hCertStore), dwSaveAs);
  if (dwSaveTo === c.CERT_STORE_SAVE_TO_MEMORY) saveToBlob(given(structArg(pvSaveToPara, name), name), bytes);
  else if (dwSaveTo === c.CERT_STORE_SAVE_TO_FILE)
    withFiles(() => fs().writeFileSync(descriptorOf(handleArg(pvSaveToPara, name)), bytes));
  else if (dwSaveTo === c.CERT_STORE_SAVE_TO_FILENAME_A || dwSaveTo === c.CERT_STORE_SAVE_TO_FILENAME_W)
    writeFile(hostPath(textAt(pvSaveToPara, name)), bytes);
  else fail(E_INVALIDARG, `dwSaveTo is ${dwSaveTo}, which is no CERT_STORE_SAVE_TO_ value`);
}
