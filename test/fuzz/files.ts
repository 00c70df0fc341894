// Every kind of file that users bring, damaged. Each reader may throw only its own kind of error.
import assert from 'node:assert';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, parseScript, ScriptError, shippedScripts } from '../../src/compat/conform/index.js';
import { INPUT_FORMATS } from '../../src/formats/text/index.js';
import * as w from '../../src/index.js';
import { decodeRecord, encodeRecord } from '../../src/store/record.js';
import {
  CryptError,
  convertKey,
  decrypt,
  encrypt,
  InputFormatError,
  inspectKey,
  KEY_FORMATS,
  type KeyedRecipe,
  KeyFileError,
  readKey,
  readPastedBytes,
} from '../../src/toolkit/simple/index.js';
import type { Dice } from '../support/dice.js';
import { ROOT, scratchFolder } from '../support/files.js';
import { EDGES, mutate } from './mutate.js';
import type { Probe } from './targets.js';

const PASSWORD = 'secret';

function tolerating(kind: new (...args: never[]) => Error, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof kind) || error.message.length === 0) throw error;
  }
}

let keyFiles: Buffer[] | undefined;

/** The sample keys, and each of them in every format that can hold it. */
function sampleKeys(): Buffer[] {
  if (keyFiles) return keyFiles;
  const folder = join(ROOT, 'fixtures/key-files');
  const samples = readdirSync(folder)
    .filter((name) => !name.endsWith('.md'))
    .map((name) => readFileSync(join(folder, name)));
  keyFiles = [...samples];
  for (const sample of samples) {
    for (const format of KEY_FORMATS)
      tolerating(KeyFileError, () => keyFiles.push(convertKey(sample, format, { password: PASSWORD })));
  }
  return keyFiles;
}

function pasted(dice: Dice, bytes: Buffer): Buffer {
  const pairs = bytes.toString('hex').match(/../g) ?? [];
  const base64 = bytes.toString('base64').replace(/.{64}/g, '$&\r\n');
  const text = dice.pick([
    base64,
    pairs.join(dice.pick(['', ' ', ':'])),
    JSON.stringify(base64).replaceAll('+', '\\u002B'),
    encodeURIComponent(base64),
    `0x00000000  ${pairs.join(' ')}  ${bytes.toString('latin1').replace(/[^ -~]/g, '.')}`,
    `BYTE key[] = { 0x${pairs.join(', 0x')} };`,
    `Bag\n-----BEGIN PRIVATE KEY-----\n${base64}\n-----END PRIVATE KEY-----\n`,
  ]);
  return Buffer.from(dice.pick(['', '\ufeff']) + text, dice.pick(['utf8', 'utf8', 'utf16le'] as const));
}

/** Fuzzes the readers of blobs, PVK, XML, JWK, PEM, DER and PKCS #12, and the writers with what they let through. */
export function fuzzKeyFiles(dice: Dice, probe: Probe): void {
  for (let count = 0; count < 20; count++) {
    const damaged = mutate(dice, dice.pick(sampleKeys()));
    const file = dice.oneIn(5) ? pasted(dice, damaged) : damaged;
    const format = dice.pick(KEY_FORMATS);
    const read = dice.pick([inspectKey, readKey, (content, options) => convertKey(content, format, options)]);
    probe(
      () => ({ format, file }),
      () => tolerating(KeyFileError, () => read(file, { password: PASSWORD })),
    );
  }
}

let wrapped: { file: Buffer; recipe: KeyedRecipe }[] | undefined;

/** Fuzzes the wrappers of ciphertext. */
export function fuzzWrappers(dice: Dice, probe: Probe): void {
  const rsaKey = readKey(readFileSync(join(ROOT, 'fixtures/key-files/rsa.pem')));
  wrapped ??= [
    ...['capicom', 'sql-server', 'length'].map((wrapper) => ({ wrapper, password: PASSWORD })),
    ...['rsa', 'simpleblob'].map((wrapper) => ({ wrapper, rsaKey })),
    { vb6String: 'utf8', pieceSize: 20, password: PASSWORD },
  ].map((recipe) => ({ recipe, file: encrypt('Some text of more than one piece.', recipe) }));
  for (let count = 0; count < 10; count++) {
    const { file: sample, recipe } = dice.pick(wrapped);
    const file = mutate(dice, sample);
    probe(
      () => ({ wrapper: recipe.wrapper, file }),
      () => tolerating(CryptError, () => decrypt(file, recipe)),
    );
  }
}

/** Fuzzes the reader of pasted text. */
export function fuzzPastedText(dice: Dice, probe: Probe): void {
  for (let count = 0; count < 50; count++) {
    const [file, format] = [
      mutate(dice, pasted(dice, dice.bytes(dice.below(400)))),
      dice.oneIn(2) ? 'auto' : dice.pick(INPUT_FORMATS),
    ];
    probe(
      () => ({ format, file }),
      () => tolerating(InputFormatError, () => readPastedBytes(file, format)),
    );
  }
}

let home: string | undefined;

/** Fuzzes container files: their text, and under a valid checksum the keys in them. */
export function fuzzContainers(dice: Dice, probe: Probe): void {
  if (!home) {
    home = scratchFolder();
    cpSync(join(ROOT, 'fixtures/key-store/v1'), home, { recursive: true });
  }
  const files = readdirSync(home, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.json'))
    .sort();
  for (let count = 0; count < 10; count++) {
    const file = join(home, dice.pick(files));
    const [original, slot] = [readFileSync(file), /(\w+)\.json$/.exec(file)[1]];
    const damaged = dice.oneIn(2)
      ? mutate(dice, original)
      : Buffer.from(encodeRecord(slot, mutate(dice, decodeRecord(Buffer.from(original), slot, file))));
    writeFileSync(file, damaged);
    const open = () => {
      const [api, prov, hash, key] = [
        w.createEmulator({ keyStore: w.createDiskKeyStore(home) }),
        w.out(),
        w.out(),
        w.out(),
      ];
      const opened = file.includes('dss')
        ? api.CryptAcquireContext(prov, 'Образец', null, 13, w.CRYPT_MACHINE_KEYSET)
        : api.CryptAcquireContext(prov, 'Sample', null, 1, 0);
      assert(opened || api.GetLastError() === w.NTE_KEYSET_ENTRY_BAD, api.explainLastError());
      api.CryptCreateHash(prov.value, w.CALG_SHA1, 0, 0, hash);
      api.CryptGetProvParam(prov.value, w.PP_ENUMCONTAINERS, Buffer.alloc(261), w.out(261), w.CRYPT_FIRST);
      for (const spec of [w.AT_KEYEXCHANGE, w.AT_SIGNATURE]) {
        api.CryptSignHash(hash.value, spec, null, 0, Buffer.alloc(2048), w.out(2048));
        if (api.CryptGetUserKey(prov.value, spec, key))
          api.CryptExportKey(key.value, 0, w.PUBLICKEYBLOB, 0, null, w.out());
      }
      assert(readFileSync(file).equals(damaged), 'the damaged file was overwritten');
    };
    probe(() => ({ file, damaged }), open);
    writeFileSync(file, original);
  }
}

const SCRIPT_CASES = shippedScripts().flatMap((path) => JSON.parse(readFileSync(path, 'utf8')).cases);

/** Fuzzes call scripts, as text and value by value, and runs those that pass. */
export function fuzzScripts(dice: Dice, probe: Probe): void {
  for (let count = 0; count < 10; count++) {
    const script = { version: 1, cases: [dice.pick(SCRIPT_CASES)] };
    const odd = () =>
      dice.pick([
        null,
        true,
        dice.pick(EDGES),
        -1,
        1e300,
        '',
        '$nothing',
        '$prov',
        'zz',
        'CALG_MD5',
        '__proto__',
        [],
        [[]],
        {},
        { text: 1 },
        { value: {} },
      ]);
    const text = dice.oneIn(3)
      ? mutate(dice, Buffer.from(JSON.stringify(script)))
      : JSON.stringify(script, (_, value) => (dice.oneIn(60) ? odd() : value));
    const run = () => {
      const parsed = parseScript(text);
      // Generating a large key, or many rounds of PBKDF2, is slow by design.
      if (!/GenKey|GenerateKeyPair|PBKDF2/.test(String(text))) check(parsed, { on: 'emulator' });
    };
    probe(
      () => String(text),
      () => tolerating(ScriptError, run),
    );
  }
}
