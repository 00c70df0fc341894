// The work of `hash`, `sign` and `verify`: a file of any size goes through a hash, piece by piece.

import { readPastedBytes } from '../../formats/text/index.js';
import type { Converter } from '../../toolkit/simple/converter.js';
import { CryptError } from '../../toolkit/simple/errors.js';
import { startHash } from '../../toolkit/simple/hashing.js';
import { type SignatureRecipe, startSign, startVerify, verify } from '../../toolkit/simple/signing.js';
import { isBytes } from '../../win32/arguments.js';
import { copy } from '../../win32/bytes.js';
import { NTE_BAD_SIGNATURE } from '../../win32/constants/errors.js';
import { printable } from '../../win32/text.js';
import { withKeyFile } from '../key/key-file.js';
import { report, UsageError } from '../shared/exit.js';
import { inputName, isStandardInput, readChunks, readWhole } from '../shared/input.js';
import { checkOutput, writeOutput } from '../shared/output.js';
import { type OutputFormat, textEncoder } from '../shared/output-formats.js';
import { withProgress } from '../shared/progress.js';
import { sizeOf } from '../shared/source.js';
import { warn } from '../shared/warn.js';
import type { HashOptions, SignatureOptions } from './options.js';

const MAX_SIGNATURE_FILE_SIZE = 1 << 16;
const MAX_HASHED_AGAIN = 1 << 24;

async function feed(converter: Converter, path: string): Promise<Buffer> {
  try {
    for await (const chunk of withProgress(readChunks(path), 'Hashing', sizeOf(path))) converter.update(chunk);
    return converter.final(new Uint8Array(0));
  } finally {
    converter.close();
  }
}

/** Prints each file's digest and name. A file that cannot be read does not stop the others. */
export async function hashFiles(paths: readonly string[], { hash, provider, profile }: HashOptions): Promise<void> {
  for (const path of paths.length > 0 ? paths : ['-']) {
    const converter = startHash({ hash, provider, profile });
    try {
      process.stdout.write(`${(await feed(converter, path)).toString('hex')}  ${printable(path)}\n`);
    } catch (error) {
      report(error);
    }
  }
}

/** Starts to sign or verify. A key file's password is asked for only if it turns out to need one. */
async function startWithKey(
  options: SignatureOptions,
  start: (recipe: SignatureRecipe) => Converter,
): Promise<Converter> {
  const { hash, provider, profile, description, byteOrder, machine, keySpec, container = '' } = options;
  const recipe = { hash, provider, profile, description, byteOrder, noHashOid: !options.hashOid };
  if (options.key !== undefined) {
    return withKeyFile(options.key, options, (key, password) => start({ ...recipe, key, password }));
  }
  return start({ ...recipe, container, machine, keySpec });
}

function checkOneStandardInput(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path !== undefined && isStandardInput(path)).length > 1) {
    throw new UsageError('standard input can carry only one of the data, the signature, the key and the password');
  }
}

/** Writes a file's signature. A terminal gets hex unless told otherwise. */
export async function signFile(
  path: string,
  options: SignatureOptions & { output?: string; outputFormat?: OutputFormat },
): Promise<void> {
  const inputs = [path, options.key, options.passwordFile];
  checkOneStandardInput(inputs);
  const toTerminal = checkOutput(options.output, { inputs }).target === 1 && process.stdout.isTTY;
  const signature = await feed(await startWithKey(options, startSign), path);
  const encoder = textEncoder(options.outputFormat ?? (toTerminal ? 'hex' : 'raw'));
  await writeOutput(options.output, [encoder.update(signature), encoder.final()], { inputs });
}

/** The hash with which a signature does hold. One of ECDSA does not say, so a file that is not large is hashed again. */
async function fittingHash(path: string, signature: Uint8Array, recipe: SignatureRecipe): Promise<string | undefined> {
  if ((sizeOf(path) ?? Infinity) > MAX_HASHED_AGAIN) return undefined;
  const data = await readWhole(path, MAX_HASHED_AGAIN, 'hashing again');
  return ['sha1', 'sha256', 'sha384', 'sha512'].find((hash) => {
    try {
      return verify(data, signature, { ...recipe, hash });
    } catch (error) {
      // The key or its provider does not go with this hash.
      if (error instanceof CryptError) return false;
      throw error;
    }
  });
}

/** Checks a file against a signature, which may be raw or written as text. */
export async function verifyFile(
  path: string,
  signaturePath: string,
  options: SignatureOptions & { inputFormat?: string },
): Promise<void> {
  checkOneStandardInput([path, signaturePath, options.key, options.passwordFile]);
  const { bytes, note } = readPastedBytes(
    await readWhole(signaturePath, MAX_SIGNATURE_FILE_SIZE, 'a signature'),
    options.inputFormat,
  );
  let used: SignatureRecipe | undefined;
  const start = (recipe: SignatureRecipe): Converter => {
    // The key file's content is wiped once it has been read.
    used = isBytes(recipe.key) ? { ...recipe, key: copy(recipe.key) } : recipe;
    return startVerify(bytes, recipe);
  };
  try {
    await feed(await startWithKey(options, start), path);
  } catch (error) {
    // A signature that verifies was read rightly, so the doubt matters only here.
    if (note) warn(note);
    const isMismatch = error instanceof CryptError && error.errno === NTE_BAD_SIGNATURE;
    const hash = isMismatch && used ? await fittingHash(path, bytes, used) : undefined;
    throw hash
      ? new Error(`NTE_BAD_SIGNATURE: the signature is valid for a hash of ${hash.toUpperCase()}: use --hash ${hash}`)
      : error;
  } finally {
    if (isBytes(used?.key)) used.key.fill(0);
  }
  process.stdout.write(`OK: the signature of ${inputName(path)} is valid\n`);
}
