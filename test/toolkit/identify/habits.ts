// The habits of old programs, written again over OpenSSL, so that test files owe nothing to the code that opens them.
import { pbkdf2Sync } from 'node:crypto';
import forge from 'node-forge';
import { digest, encryptUnder, keyOf, randomPassword, randomRecipe, randomText, type seeded } from './reference.js';

type Random = ReturnType<typeof seeded>;

const SIZES = { des: 8, '3des-112': 16, '3des': 24, 'aes-128': 16, 'aes-192': 24, 'aes-256': 32, rc2: 16, rc4: 16 };
const CP1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
const fitted = (bytes: Buffer, size: number) => Buffer.concat([bytes], size);
const dword = (value: number) => Buffer.from(Uint32Array.of(value).buffer);

/** A key and then an IV from .NET's PasswordDeriveBytes with SHA-1, for the sizes that it can give. */
function passwordDeriveBytes(password: Buffer, salt: Buffer, iterations: number, size: number, block: number) {
  let base = digest('sha1', Buffer.concat([password, salt]));
  for (let round = 2; round < iterations; round++) base = digest('sha1', base);
  const stream = Buffer.concat(
    ['', '1', '2'].map((count) => digest('sha1', Buffer.concat([Buffer.from(count), base]))),
  );
  const spare = 20 - (size % 20);
  const iv = Buffer.from(stream.subarray(size, size + block));
  if (spare < block) stream.copy(iv, 0, spare, 2 * spare);
  return { key: stream.subarray(0, size), iv };
}

/** What each habit changes in a job. Those of a group exclude each other. */
const PASSWORD_HABITS = {
  wcslen: (job) => (job.secret = Buffer.from(job.password, 'utf16le').subarray(0, job.password.length)),
  pointer: (job, { pick }: Random) => (job.secret = fitted(Buffer.from(job.password, 'utf16le'), pick([4, 8]))),
  hexPassword(job, { pick, below }: Random) {
    const text = digest(pick(['md5', 'md5', 'sha1', 'sha256']), Buffer.from(job.password)).toString('hex');
    job.secret = Buffer.from(below(2) ? text : text.toUpperCase());
  },
};
const KEY_HABITS = {
  passwordKey: (job) => (job.key = fitted(job.secret, SIZES[job.recipe.cipher])),
  digestKey: (job) => (job.key = fitted(digest(job.recipe.hash, job.secret), SIZES[job.recipe.cipher])),
  hexKey: (job) =>
    (job.key = fitted(Buffer.from(digest('md5', Buffer.from(job.password)).toString('hex')), SIZES[job.recipe.cipher])),
  pbkdf2(job, { bytes, pick }: Random) {
    const size = SIZES[job.recipe.cipher];
    job.hints = { kdfSalt: bytes(8), iterations: pick([1, 500, 1000]) };
    const stream = pbkdf2Sync(
      job.password,
      job.hints.kdfSalt,
      job.hints.iterations,
      size + 16,
      pick(['sha1', 'sha1', 'sha256']),
    );
    [job.key, job.iv] = [stream.subarray(0, size), stream.subarray(size)];
  },
  pbkdf1(job, { bytes, pick }: Random) {
    job.hints = { kdfSalt: bytes(8), iterations: pick([2, 100]) };
    Object.assign(
      job,
      passwordDeriveBytes(
        Buffer.from(job.password),
        job.hints.kdfSalt,
        job.hints.iterations,
        SIZES[job.recipe.cipher],
        job.block,
      ),
    );
  },
};
const IV_HABITS = {
  digestIv: (job, { below }: Random) =>
    (job.iv = digest(job.recipe.hash, job.secret).subarray(below(2) ? 0 : -job.block)),
};
const LAYOUT_HABITS = {
  pieces(job, { pick, below }: Random) {
    job.pieceSize = pick([32, 64, 100, 256, 1000, 1024, 4096, 8192, 40 + below(2000)]);
    job.length = job.pieceSize + 8 + below(3 * job.pieceSize);
  },
};
const HEADER_HABITS = {
  lengthPrefix: (job) => (job.frame = (data) => Buffer.concat([dword(data.length), data])),
  header(job, { bytes, below, pick }: Random) {
    const header = pick([fitted(Buffer.from('MYAPP\0\x01'), 4 + 4 * below(16)), bytes(1 + below(64))]);
    job.frame = (data) => Buffer.concat([header, data]);
  },
};
const SAVING_HABITS = {
  vb6(job, { pick }: Random) {
    const encoding = pick(['utf16le', 'utf8']);
    const characterOf = (byte) => CP1252_HIGH[byte - 0x80] ?? String.fromCharCode(byte);
    job.save = (data) => Buffer.from(pick(['', '\ufeff']) + [...data].map(characterOf).join(''), encoding);
  },
};
const GROUPS = [PASSWORD_HABITS, KEY_HABITS, IV_HABITS, LAYOUT_HABITS, HEADER_HABITS, SAVING_HABITS];

/** CAPICOM's EncryptedData, through node-forge's ASN.1. */
export function capicom(
  password: string,
  plaintext: Buffer,
  cipher: string,
  bits: number,
  salt: Buffer,
  iv: Buffer,
  more = {},
) {
  const { asn1 } = forge;
  const id = { rc2: 0x6602, rc4: 0x6801, des: 0x6601, '3des': 0x6603, 'aes-256': 0x6610 }[cipher];
  const recipe = { hash: 'sha1', cipher, keyLength: bits, ...more };
  const ciphertext = encryptUnder(
    recipe,
    keyOf(recipe, Buffer.concat([Buffer.from(password, 'utf16le'), salt])),
    plaintext,
    iv,
  );
  const leaf = (type, content) => asn1.create(0, type, false, content);
  const typed = (oid, inner) =>
    asn1.create(0, 16, true, [leaf(6, asn1.oidToDer(oid).getBytes()), asn1.create(0x80, 0, true, [inner])]);
  const fields = [
    ...[0x20001, id, bits].map((number) => leaf(2, asn1.integerToDer(number).getBytes())),
    ...[iv, salt, ciphertext].map((bytes) => leaf(4, bytes.toString('latin1'))),
  ];
  const whole = typed('1.3.6.1.4.1.311.88.3', typed('1.3.6.1.4.1.311.88.3.1', asn1.create(0, 16, true, fields)));
  return Buffer.from(asn1.toDer(whole).getBytes(), 'latin1');
}

/** A value of SQL Server's EncryptByPassPhrase. */
export function sqlServer(
  password: string,
  plaintext: Buffer,
  version: number,
  iv: Buffer,
  authenticator = Buffer.alloc(0),
) {
  const [hash, cipher] = version === 1 ? ['sha1', '3des-112'] : ['sha256', 'aes-256'];
  const key = digest(hash, Buffer.from(password, 'utf16le')).subarray(0, SIZES[cipher]);
  const inner = Buffer.concat([
    dword(0xbaadf00d),
    dword((plaintext.length << 16) | authenticator.length),
    authenticator,
    plaintext,
  ]);
  return Buffer.concat([dword(version), encryptUnder({ cipher, iv: 'leading' }, { key, size: key.length }, inner, iv)]);
}

const WRAPPERS = {
  capicom(password, plaintext, { pick, bytes }: Random) {
    const [cipher, bits, block] = pick([
      ['rc2', 128, 8],
      ['rc2', 56, 8],
      ['rc4', 128, 0],
      ['des', 64, 8],
      ['3des', 192, 8],
      ['aes-256', 256, 16],
    ]);
    return capicom(password, plaintext, cipher, bits, bytes(16), bytes(block));
  },
  sqlServer: (password, plaintext, { below, bytes }: Random) => sqlServer(password, plaintext, 1 + below(2), bytes(16)),
};

/** The names of all the habits. */
export const HABITS = [...GROUPS.flatMap(Object.keys), ...Object.keys(WRAPPERS)];

/** The file of a program with a habit, and one time in three with a second one. */
export function habitCase(random: Random, lengths: [number, number] = [16, 200], first = random.pick(HABITS)) {
  const { pick, below, bytes } = random;
  const { password, passwordBytes } = randomPassword(random, {});
  if (first in WRAPPERS) {
    const plaintext = randomText(random, lengths);
    return {
      recipe: { habits: [first] },
      password,
      plaintext,
      ciphertext: WRAPPERS[first](password, plaintext, random),
    };
  }
  const second = below(3) === 0 ? pick(GROUPS.filter((group) => !(first in group)).flatMap(Object.keys)) : undefined;
  const habits = [first, second].filter(Boolean);
  const hasRawKey = habits.some((habit) => habit in KEY_HABITS);
  const recipe = hasRawKey
    ? { hash: pick(['md5', 'sha1', 'sha256']), cipher: pick(Object.keys(SIZES)), mode: pick(['cbc', 'cbc', 'ecb']) }
    : randomRecipe(random);
  if (habits.includes('pbkdf1') && recipe.cipher === 'des') recipe.cipher = '3des';
  const block = recipe.cipher === 'rc4' ? 0 : recipe.cipher.startsWith('aes') ? 16 : 8;
  const job = {
    recipe,
    password,
    block,
    secret: passwordBytes,
    frame: (data) => data,
    save: (data) => data,
  };
  // A PBKDF gives its own IV, and the digest of a hex key would be another habit.
  const applies = (habit) =>
    habits.includes(habit) &&
    !(habit === 'digestIv' && (job.iv || habits.includes('hexKey') || habits.includes('passwordKey')));
  for (const group of GROUPS) for (const [name, apply] of Object.entries(group)) if (applies(name)) apply(job, random);

  const plaintext = job.length
    ? randomText(random, [job.length, job.length]).subarray(0, job.length)
    : randomText(random, lengths);
  const key = job.key ? { key: job.key, size: job.key.length } : keyOf(recipe, job.secret);
  const iv = job.iv ?? (recipe.iv ? bytes(16) : undefined);
  const step = job.pieceSize ?? plaintext.length;
  const pieces = Array.from({ length: Math.ceil(plaintext.length / step) }, (_, index) =>
    encryptUnder(
      { ...recipe, iv: index === 0 && !job.iv ? recipe.iv : undefined },
      key,
      plaintext.subarray(index * step, (index + 1) * step),
      iv,
    ),
  );
  const ciphertext = job.save(job.frame(Buffer.concat(pieces)));
  return { recipe: { ...recipe, habits, pieceSize: job.pieceSize }, password, hints: job.hints, plaintext, ciphertext };
}
