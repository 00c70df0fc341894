// CRYPT_KEY_PROV_INFO as it is serialized: seven DWORDs, with offsets in place of pointers, then what they point to.
import type { filled } from '../../generated/structs.js';
import { asBuffer, ByteReader, pack } from '../../win32/bytes.js';
import { CRYPT_E_FILE_ERROR } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { decodeText, encodeString, untilNul } from '../../win32/text.js';

/** Where a certificate's private key is kept. */
export type KeyProvInfo = filled.CRYPT_KEY_PROV_INFO;

const HEAD_SIZE = 28;
const PARAM_SIZE = 16;
const ALIGNMENT = 8;
const MAX_PARAMS = 64;

function checkCount(count: number): number {
  if (count > MAX_PARAMS)
    fail(CRYPT_E_FILE_ERROR, `a key has ${count} provider parameters, and the limit is ${MAX_PARAMS}`);
  return count;
}

/** The value of the property's record. */
export function encodeKeyProvInfo(info: KeyProvInfo): Uint8Array {
  const params = info.rgProvParam ?? [];
  const pieces: Uint8Array[] = [];
  let end = HEAD_SIZE + PARAM_SIZE * checkCount(params.length);
  const place = (bytes: Uint8Array | null): number => {
    if (!bytes) return 0;
    const piece = pack(bytes, new Uint8Array(-bytes.length & (ALIGNMENT - 1)));
    pieces.push(piece);
    end += piece.length;
    return end - piece.length;
  };
  const table = params.flatMap(({ dwParam, pbData, dwFlags }) => [
    dwParam,
    place(pbData),
    pbData?.length ?? 0,
    dwFlags,
  ]);
  const names = [info.pwszContainerName, info.pwszProvName].map((name) =>
    place(name === null ? null : encodeString(untilNul(name), 'wide')),
  );
  const tableOffset = params.length > 0 ? HEAD_SIZE : 0;
  return pack(...names, info.dwProvType, info.dwFlags, params.length, tableOffset, info.dwKeySpec, ...table, ...pieces);
}

/** The struct in the property's record. */
export function decodeKeyProvInfo(value: Uint8Array): KeyProvInfo {
  const from = (offset: number): ByteReader => {
    const reader = new ByteReader(value, CRYPT_E_FILE_ERROR, "the key's provider information");
    reader.view(offset);
    return reader;
  };
  const dwords = (reader: ByteReader, count: number): number[] => Array.from({ length: count }, () => reader.dword());
  const name = (offset: number): string | null => {
    const reader = from(offset);
    return offset === 0 ? null : untilNul(decodeText(reader.view(reader.remaining), 'wide'));
  };
  const [container, provider, dwProvType, dwFlags, cProvParam, tableOffset, dwKeySpec] = dwords(from(0), HEAD_SIZE / 4);
  const table = from(cProvParam > 0 ? tableOffset : 0);
  const rgProvParam = Array.from({ length: checkCount(cProvParam) }, () => {
    const [dwParam, offset, cbData, dwFlags] = dwords(table, PARAM_SIZE / 4);
    return { dwParam, pbData: cbData > 0 ? asBuffer(from(offset).bytes(cbData)) : null, cbData, dwFlags };
  });
  return {
    pwszContainerName: name(container),
    pwszProvName: name(provider),
    dwProvType,
    dwFlags,
    cProvParam,
    rgProvParam,
    dwKeySpec,
  };
}
