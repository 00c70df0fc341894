// The values of SQL Server's EncryptByPassPhrase: a version, an IV, and the data behind a header of its own
// (stackoverflow.com/questions/21684733).
import { asBuffer, pack } from '../../../win32/bytes.js';
import { NTE_BAD_DATA } from '../../../win32/constants/errors.js';
import { Cipher } from '../cipher.js';
import { badFormat } from '../converter.js';
import { badRecipe, CryptError } from '../errors.js';
import { planKey } from '../plan.js';
import { type KeyedRecipe, onlyFields, type Recipe } from '../recipe.js';

/** Version 2 came with SQL Server 2017. */
const VERSIONS: Readonly<Record<number, Recipe | undefined>> = {
  1: { hash: 'sha1', cipher: '3des-112' },
  2: { hash: 'sha256', cipher: 'aes-256' },
};
const FIXED = { passwordEncoding: 'utf16le', iv: 'leading' } as const;
const MAGIC = 0xbaadf00d;
/** The magic number, then the lengths of the authenticator's hash and of the data. */
const HEADER_SIZE = 8;

/** The longest plaintext, and with room to spare the longest value. */
export const SQL_SERVER_LIMITS = { plaintext: 8000, value: 8192 } as const;

const versionOf = (head: Uint8Array): Recipe | undefined =>
  head.length < 4 ? undefined : VERSIONS[asBuffer(head).readUInt32LE()];

/** Whether some bytes start as a value does. */
export function isSqlServer(head: Uint8Array): boolean {
  return versionOf(head) !== undefined;
}

/** Opens a value. The hash of an authenticator is dropped, and not checked. */
export function decryptSqlServer(value: Uint8Array, recipe: KeyedRecipe): Uint8Array {
  onlyFields(recipe, ['passwordEncoding'], "an SQL Server value's version fixes that");
  const version = versionOf(value) ?? badFormat('an SQL Server value starts with 0x01000000 or 0x02000000');
  try {
    const inner = new Cipher('CryptDecrypt', { ...FIXED, ...recipe, ...version }).final(value.subarray(4));
    if (inner.length >= HEADER_SIZE && inner.readUInt32LE() === MAGIC) {
      const data = inner.subarray(HEADER_SIZE + inner.readUInt16LE(4));
      if (data.length === inner.readUInt16LE(6)) return data;
    }
  } catch (error) {
    if (!(error instanceof CryptError && error.call === 'CryptDecrypt')) throw error;
  }
  const cause =
    "the data starts as SQL Server's EncryptByPassPhrase writes it, but the password does not open it, or it is cut short";
  throw new CryptError('NTE_BAD_DATA', `NTE_BAD_DATA: ${cause}`, NTE_BAD_DATA, 'CryptDecrypt');
}

/** Writes a value of version 2, or with the cipher `3des-112` of version 1. */
export function encryptSqlServer(plaintext: Uint8Array, recipe: KeyedRecipe): Uint8Array {
  onlyFields(recipe, ['passwordEncoding', 'cipher'], 'SQL Server fixes that');
  const { cipher } = planKey({ cipher: recipe.cipher, hash: 'sha1' });
  const version =
    [1, 2].find((number) => planKey(VERSIONS[number] as Recipe).cipher === cipher) ??
    badRecipe('SQL Server has the ciphers 3des-112 (version 1) and aes-256 (version 2)');
  const inner = pack(MAGIC, plaintext.length << 16, plaintext);
  return pack(version, new Cipher('CryptEncrypt', { ...FIXED, ...recipe, ...VERSIONS[version] }).final(inner));
}
