// Windows' rules for password encryption, written again over OpenSSL and node-forge, so that test ciphertexts owe
// nothing to the emulator or to identify's table. Only MD2 and MD4, which neither has, are ours.
import { createCipheriv, createHash } from 'node:crypto';
import forge from 'node-forge';
import { HASHES } from '../../../src/cng/primitives/hashes.js';

const FIXED_SIZES = { des: 8, '3des-112': 16, '3des': 24, 'aes-128': 16, 'aes-192': 24, 'aes-256': 32 };

/** A digest by its name in a recipe. */
export function digest(hash, data) {
  return hash === 'md2' || hash === 'md4'
    ? Buffer.from(HASHES[hash.toUpperCase()].digest(data))
    : createHash(hash).update(data).digest();
}

/** The key and salt that CryptDeriveKey makes, and the key's size. */
export function keyOf({ provider, hash, cipher, keyLength, salt }, password) {
  const base = digest(hash, password);
  const size = FIXED_SIZES[cipher] ?? (keyLength ?? (provider === 'base' ? 40 : 128)) / 8;
  const expands = (cipher === '3des' || cipher.startsWith('aes')) && base.length < 32;
  const half = (pad) =>
    digest(
      hash,
      Buffer.alloc(64, pad).map((byte, index) => byte ^ (base[index] ?? 0)),
    );
  const key = (expands ? Buffer.concat([half(0x36), half(0x5c)]) : base).subarray(0, size);
  if (size !== 5 || salt === 'none' || (salt === 'create' && provider === 'enhanced')) return { key, size };
  return { key: Buffer.concat([key, salt === 'create' ? base.subarray(5, 16) : Buffer.alloc(11)]), size };
}

function rc4(key, data) {
  const state = Array.from({ length: 256 }, (_, index) => index);
  const swap = (a, b) => ([state[a], state[b]] = [state[b], state[a]]);
  for (let i = 0, j = 0; i < 256; i++) {
    j = (j + state[i] + key[i % key.length]) % 256;
    swap(i, j);
  }
  let j = 0;
  return data.map((byte, index) => {
    const i = (index + 1) % 256;
    j = (j + state[i]) % 256;
    swap(i, j);
    return byte ^ state[(state[i] + state[j]) % 256];
  });
}

function blockFunction(cipher, key, effectiveBits) {
  if (cipher === 'rc2') {
    const rc2 = forge.rc2.createEncryptionCipher(key.toString('latin1'), effectiveBits);
    return (block) => {
      rc2.start(null);
      rc2.update(forge.util.createBuffer(block.toString('latin1')));
      return Buffer.from(rc2.output.getBytes(), 'latin1');
    };
  }
  // 3DES with a key that repeats is two-key 3DES, or single DES.
  const [name, bytes] = cipher.startsWith('aes') ? [`${cipher}-ecb`, key] : ['des-ede3', Buffer.alloc(24, key)];
  const openssl = createCipheriv(name, bytes, null).setAutoPadding(false);
  return (block) => openssl.update(block);
}

/** What Windows makes of a plaintext. `iv` is bytes; the recipe's `iv: 'leading'` puts them in front. */
export function referenceEncrypt(recipe, password: Buffer, plaintext: Buffer, iv?: Buffer): Buffer {
  return encryptUnder(recipe, keyOf(recipe, password), plaintext, iv);
}

/** The same under a given key. */
export function encryptUnder(recipe, { key, size }, plaintext: Buffer, iv?: Buffer): Buffer {
  if (recipe.cipher === 'rc4') return rc4(key, plaintext);
  const block = recipe.cipher.startsWith('aes') ? 16 : 8;
  const effectiveBits = recipe.effectiveKeyLength ?? (recipe.provider === 'base' ? 40 : 8 * size);
  const encryptBlock = blockFunction(recipe.cipher, key, effectiveBits);
  const padding = block - (plaintext.length % block);
  const first = iv?.subarray(0, block) ?? Buffer.alloc(block);
  const data = Buffer.concat([first, plaintext, Buffer.alloc(padding, padding)]);
  for (let at = block; at < data.length; at += recipe.mode === 'cfb' ? 1 : block) {
    const before = data.subarray(at - block, at);
    const current = data.subarray(at, at + block);
    if (recipe.mode === 'cfb') data[at] ^= encryptBlock(before)[0];
    else data.set(encryptBlock(recipe.mode === 'ecb' ? current : current.map((byte, i) => byte ^ before[i])), at);
  }
  return recipe.iv === 'leading' ? data : data.subarray(block);
}

/** A source of seeded random choices. */
export function seeded(seed: number) {
  let counter = 0;
  const bytes = (length) => createHash('shake128', { outputLength: length }).update(`${seed} ${counter++}`).digest();
  const below = (limit) => bytes(4).readUInt32LE() % limit;
  return { bytes, below, pick: (items) => items[below(items.length)] };
}

const TEXTS = [
  'The quarterly figures are attached. Please check the totals before Friday, and tell me if the old invoices still add up.\r\n',
  'Server=db01;Database=Orders;User Id=report;Password=Tr0ub4dor&3;Timeout=30;Encrypt=no;Application Name=Ledger 2.1\r\n',
  '1041,2003-11-07,"Okafor, N.",149.50,paid\r\n1042,2003-11-08,"Lindqvist, B.",12.00,open\r\n1043,2003-11-08,,980.25,void\r\n',
  '<settings><window left="120" top="48"/><recent>C:\\Data\\plan.doc</recent><user name="guest" level="2"/></settings>',
  'Die Prüfung der Geräte ist für Dienstag geplant; größere Mängel müssen vorher gemeldet werden. Schöne Grüße. ',
  'Договор подписан вчера вечером, копия хранится в архиве бухгалтерии вместе со всеми приложениями. ',
  '本日の会議は午後三時から第二会議室で行います。資料は事前に共有フォルダへ保存してください。',
];
const PASSWORDS = ['secret', 'Winter2004!', 'correct horse battery', 'x', 'pässwörd€', 'пароль', '1134-kelp'];

type Random = ReturnType<typeof seeded>;

/** A random way to call CryptDeriveKey. */
export function randomRecipe({ pick, below }: Random) {
  const provider = pick(['base', 'enhanced', 'strong', 'aes']);
  const cipher = pick([
    ...['rc2', 'rc4', 'rc2', 'rc4', 'des'],
    ...(provider === 'base' ? [] : ['3des', '3des-112']),
    ...(provider === 'aes' ? ['aes-128', 'aes-192', 'aes-256', 'aes-128', 'aes-192', 'aes-256'] : []),
  ]);
  const hash = pick(['md2', 'md4', 'md5', 'sha1', ...(provider === 'aes' ? ['sha256', 'sha384', 'sha512'] : [])]);
  const recipe: Record<string, unknown> = { provider, hash, cipher };
  if (cipher.startsWith('rc')) {
    recipe.keyLength = provider === 'base' ? pick([40, 48, 56]) : pick([40, 56, 128, 40 + 8 * below(12)]);
    if (recipe.keyLength === 40) recipe.salt = pick(['default', 'none', 'create']);
    if (cipher === 'rc2' && provider !== 'base' && below(2)) recipe.effectiveKeyLength = pick([40, 56, 64, 128]);
  }
  if (cipher !== 'rc4') recipe.mode = pick(['cbc', 'cbc', 'ecb', 'cfb']);
  if (cipher !== 'rc4' && recipe.mode !== 'ecb' && below(3) === 0) recipe.iv = 'leading';
  return recipe;
}

/** A random password and its bytes. How they were made is written into the recipe. */
export function randomPassword({ pick, below }: Random, recipe) {
  const password = pick(PASSWORDS) + below(100);
  recipe.passwordEncoding = pick(['utf8', 'utf16le', ...(password.startsWith('пароль') ? [] : ['ansi'])]);
  recipe.passwordNul = below(2) === 1;
  const typed = password + (recipe.passwordNul ? '\0' : '');
  const isAnsi = recipe.passwordEncoding === 'ansi';
  const passwordBytes = isAnsi
    ? Buffer.from(typed.replace('€', '\x80'), 'latin1')
    : Buffer.from(typed, recipe.passwordEncoding as 'utf8');
  return { password, passwordBytes };
}

/** A random text of so many characters. */
export function randomText({ pick, below }: Random, [shortest, longest]) {
  const source = pick(TEXTS);
  const start = below(source.length);
  const text = source.repeat(2 + longest / 40).slice(start, start + shortest + below(longest - shortest + 1));
  return Buffer.from(text, pick(['utf8', 'utf8', 'utf16le']));
}

/** A random recipe, password and text, with the ciphertext that Windows makes of them. */
export function randomCase(random: Random, lengths = [16, 200]) {
  const recipe = randomRecipe(random);
  const { password, passwordBytes } = randomPassword(random, recipe);
  const plaintext = randomText(random, lengths);
  const ciphertext = referenceEncrypt(recipe, passwordBytes, plaintext, recipe.iv ? random.bytes(16) : undefined);
  return { recipe, password, plaintext, ciphertext };
}
