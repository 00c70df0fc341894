// Every entry point with damaged arguments. A few conformance cases and some keys give valid calls and live handles;
// then those calls are replayed with arguments changed according to the signature table.
import assert from 'node:assert';
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, loadScript, shippedScripts } from '../../src/compat/conform/index.js';
import { PROFILE_NAMES } from '../../src/csp/profiles.js';
import * as w from '../../src/index.js';
import { counterOf, structLayout, zeroOf } from '../../src/win32/fields.js';
import { entryPoints } from '../../src/win32/signatures/index.js';
import { looksFailed, returnsStatus } from '../../src/win32/signatures/results.js';
import { resolveVariant } from '../../src/win32/signatures/variants.js';
import type { Dice } from '../support/dice.js';
import { ROOT, scratchFolder } from '../support/files.js';
import { useCertificates, useMessages, useNamedKeys } from './certificate-calls.js';
import { EDGES, mutate } from './mutate.js';
import { useSecrets } from './secret-calls.js';
import type { Probe } from './targets.js';

const ENTRIES = entryPoints();
const CASES = shippedScripts().flatMap((path) => loadScript(path).cases);
const CONSTANTS = Object.entries(w);
const TEXTS = CONSTANTS.map(([, value]) => value).filter((value) => typeof value === 'string');
const PSEUDO_HANDLES = CONSTANTS.filter(([name]) => name.endsWith('_ALG_HANDLE')).map(([, value]) => value);
const RSA_BLOB = readFileSync(join(ROOT, 'fixtures/key-files/rsa.blob'));
const EITHER = {
  BCRYPT_HANDLE: /^BCRYPT/,
  NCRYPT_HANDLE: /^NCRYPT/,
  HCRYPTPROV_LEGACY: /HCRYPTPROV/,
  HCRYPTPROV_OR_NCRYPT_KEY_HANDLE: /HCRYPTPROV|NCRYPT_KEY/,
};
const GUARD = 0xa5;
/** Work that is slow by design is kept small: key sizes for generation, and rounds of PBKDF2. */
const [MAX_GENERATED_BITS, MAX_ROUNDS] = [1024, 200];

const matching = new Map<unknown, number[]>();

/** The contexts that calls gave out, with their structs. Copies of one would be no context. */
const contexts = new WeakMap<object, string>();
let scratch: { folder: string; descriptor: number } | undefined;

/** The only file that a fuzzed call may read or write. */
function scratchFile() {
  const folder = scratch?.folder ?? scratchFolder();
  scratch ??= { folder, descriptor: openSync(join(folder, 'open'), 'w+') };
  return { path: join(folder, 'named'), descriptor: scratch.descriptor };
}

function constantsOf({ names = [] }): number[] {
  const fits = (name: string) =>
    names.some((pattern) => (pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern));
  if (!matching.has(names))
    matching.set(
      names,
      CONSTANTS.filter(([name, value]) => typeof value === 'number' && fits(name)).map(([, value]) => value as number),
    );
  return matching.get(names);
}

function clone(value) {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (Array.isArray(value)) return value.map(clone);
  if (contexts.has(value) || value instanceof Date) return value;
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([name, field]) => [name, clone(field)]))
    : value;
}

class World {
  readonly history = [];
  readonly corpus: Uint8Array[] = [RSA_BLOB];
  readonly contexts: object[] = [];
  /** The structs that valid calls took or gave, by name. */
  readonly structs = new Map<string, object[]>();

  constructor(
    readonly dice: Dice,
    readonly api: w.Emulator,
  ) {}

  /** A live handle, most often a recent one, which is likely to hold a damaged key. */
  handle(type: string): number | null {
    const open = this.api
      .openHandles()
      .filter((handle) => (EITHER[type] ?? new RegExp(type)).test(handle.type) || this.dice.oneIn(50));
    if (type === 'BCRYPT_ALG_HANDLE' && this.dice.oneIn(2)) return this.dice.pick(PSEUDO_HANDLES) as number;
    return this.dice.oneIn(12)
      ? this.dice.pick([0, null, 0xdeadbeef, -1])
      : (this.dice.pick(open.slice(this.dice.oneIn(2) ? -2 : 0))?.handle ?? 0);
  }

  /** Keeps the contexts and structs in a value that a valid call took or gave. */
  learn(shape, value): void {
    if (!value || typeof value !== 'object' || value instanceof Uint8Array || contexts.has(value)) return;
    if (shape.kind === 'cell') this.learn(shape.of, value.value);
    if (shape.kind === 'array') for (const element of value) this.learn(shape.of, element);
    if (!shape.struct) return;
    if (shape.kind === 'context') {
      contexts.set(value, 'pCrlInfo' in value ? 'CRL_CONTEXT' : shape.struct);
      this.contexts.push(value);
    } else {
      this.structs.set(shape.struct, [...(this.structs.get(shape.struct) ?? []).slice(-8), value]);
    }
    for (const field of structLayout(shape.struct).fields) this.learn(field.shape, value[field.name]);
  }

  /** Keeps what a valid call took and gave. */
  learnCall(entry, args, result): void {
    for (const [name, shape] of Object.entries(entry.params))
      this.learn(
        resolveVariant(shape, (other) => args[other]),
        args[name],
      );
    this.learn(entry.returns, result);
  }

  /** A context, which may have been freed, be of another kind, or be made up. */
  context(struct: string) {
    const { dice } = this;
    const known = dice.pick(this.contexts.filter((each) => contexts.get(each) === struct || dice.oneIn(30))) ?? null;
    return dice.oneIn(12) ? dice.pick([null, {}, { ...known }]) : known;
  }

  /** A callback, which may answer anything, and may close a handle under its caller's feet. */
  callback({ returns }) {
    return () => {
      if (this.dice.oneIn(10)) this.api.CertCloseStore(this.handle('HCERTSTORE'), 0);
      if (this.dice.oneIn(10)) this.api.CryptMsgClose(this.handle('HCRYPTMSG'));
      return returns.kind === 'context'
        ? this.api.CertDuplicateCertificateContext(this.context(returns.struct))
        : !this.dice.oneIn(6);
    };
  }

  /** A struct with a few fields changed. What a variant points to follows the fields and arguments around it. */
  struct(name: string, old, outer) {
    const { dice } = this;
    const isStruct = old && typeof old === 'object' && !(old instanceof Uint8Array) && !(old instanceof Date);
    const fields = clone((isStruct ? old : dice.pick(this.structs.get(name) ?? [])) ?? {});
    const { inOrderOfNeed } = structLayout(name);
    const lookup = (other) => fields[other] ?? outer(other);
    const isNew = Object.keys(fields).length === 0;
    for (const { name: field, shape } of inOrderOfNeed) {
      const isCount = field === 'cbSize' || inOrderOfNeed.some((other) => counterOf(other.shape) === field);
      if (shape.kind === 'variant') fields[field] = this.vary(resolveVariant(shape, lookup), undefined, lookup);
      else if (isCount ? dice.oneIn(12) : isNew || dice.oneIn(inOrderOfNeed.length))
        fields[field] = this.vary(shape, fields[field], lookup);
      else if (isCount && dice.oneIn(2)) delete fields[field];
    }
    return fields;
  }

  /** Another value of the right JavaScript type. */
  vary(shape, old, outer: (name: string) => unknown = () => undefined) {
    const { dice } = this;
    if (shape.kind === 'context') return this.context(shape.struct);
    if (shape.kind === 'opaque' || shape.kind === 'memory') return dice.pick([null, 0, {}, old ?? null]);
    if (shape.kind === 'handle') return this.handle(shape.type);
    if (shape.kind === 'bool') return dice.oneIn(2);
    if (shape.kind === 'qword') return dice.pick([0, 1, 2, 2n ** 63n, -1]);
    if (shape.kind === 'dword' || shape.kind === 'id') {
      const named = constantsOf(shape);
      if (named.length > 0 && !dice.oneIn(4))
        return shape.flags ? ((old ?? 0) ^ dice.pick(named)) >>> 0 : dice.pick(named);
      return dice.pick([dice.pick(EDGES), dice.pick(EDGES) << 16, Number(old ?? 0) + dice.pick([-1, 1]), 0, -1, 0.5]);
    }
    if (shape.kind === 'reserved') return dice.oneIn(8) ? {} : null;
    if (!shape.inline && dice.oneIn(6)) return null;
    if (shape.kind === 'string')
      return dice.oneIn(2) ? dice.pick(TEXTS) : mutate(dice, Buffer.from(old ?? '')).toString('latin1');
    if (shape.kind === 'callback') return this.callback(shape);
    if (shape.kind === 'cell') return { value: dice.pick(EDGES) };
    if (shape.kind === 'array') {
      const element = (index) => this.vary({ ...shape.of, inline: true }, old?.[index] ?? dice.pick(old ?? []), outer);
      return Array.from({ length: dice.below(4) }, (_, index) => element(index));
    }
    if (shape.kind === 'struct') return this.struct(shape.struct, old, outer);
    const sample = old instanceof Uint8Array && !dice.oneIn(4) ? old : dice.pick(this.corpus);
    return dice.pick([
      () => mutate(dice, sample),
      () => mutate(dice, sample),
      () => Buffer.from(sample),
      () => dice.bytes(dice.pick(EDGES.slice(0, 22))),
      () => w.dword(dice.pick(EDGES)),
    ])();
  }

  /** Arguments for a function that has not been called: those of the same name or kind in valid calls, or else zeros. */
  borrowed(entry) {
    const { dice } = this;
    const args = {};
    for (const [name, shape] of Object.entries(entry.params)) {
      const isAlike = (other) =>
        other?.kind === shape.kind && other.struct === shape.struct && other.direction === shape.direction;
      const lender = dice.pick(this.history.filter((call) => isAlike(call.entry.params[name])));
      if (name in args) continue;
      if (/^dw.*EncodingType/.test(name)) args[name] = w.X509_ASN_ENCODING | w.PKCS_7_ASN_ENCODING;
      else if (shape.direction === 'out' && shape.kind === 'bytes') args[name] = Buffer.alloc(2000);
      else if (shape.kind === 'cell') args[name] = w.out();
      else if (lender && shape.kind !== 'variant' && !shape.flags && !shape.freed)
        args[name] = clone(lender.args[name]);
      else if (shape.kind === 'variant')
        args[name] = this.vary(
          resolveVariant(shape, (other) => args[other]),
          undefined,
        );
      else if (shape.kind === 'bytes') args[name] = Buffer.from(dice.pick(this.corpus));
      else if (shape.kind === 'struct')
        args[name] = clone(dice.pick(this.structs.get(shape.struct) ?? [])) ?? this.vary(shape, undefined);
      else if (shape.flags || (shape.kind === 'dword' && !shape.names) || /^pPrev|Reserved/.test(name))
        args[name] = zeroOf(shape);
      else args[name] = this.vary(shape, undefined);
    }
    for (const [name, declared] of Object.entries(entry.params)) {
      const shape = resolveVariant(declared, (other) => args[other]);
      const length = Math.floor((args[name]?.length ?? 0) / (shape.size?.unit ? 2 : 1));
      const counter = counterOf(shape);
      if (counter) args[counter] = entry.params[counter].kind === 'cell' ? w.out(length) : length;
      if (shape.of?.kind === 'bytes' && shape.kind === 'array') args[counterOf(shape.of)] = null;
    }
    return { entry, args };
  }

  /** An earlier call, or another of its DLL with borrowed arguments, with a few changes. */
  nextCall() {
    const { dice } = this;
    const valid = dice.pick(this.history);
    const others = ENTRIES.filter(({ dlls }) => dlls[0] === valid?.entry.dlls[0] || dice.oneIn(10));
    const earlier = valid && !dice.oneIn(3) ? valid : this.borrowed(dice.pick(others));
    const { entry } = earlier;
    const args = clone(earlier.args);
    const params = Object.entries(entry.params);
    const changed = new Set(params.filter(() => dice.oneIn(params.length + 1)).map(([name]) => name));
    for (const [name, shape] of params)
      if (changed.has(name) && shape.kind !== 'variant')
        args[name] = this.vary(shape, args[name], (other) => args[other]);
    for (const [name, declared] of params) {
      const shape = resolveVariant(declared, (other) => args[other]);
      // What a variant points to follows the other arguments.
      const wasAnother = shape !== resolveVariant(declared, (other) => earlier.args[other]);
      if (declared.kind === 'variant' && (changed.has(name) || wasAnother))
        args[name] = this.vary(shape, wasAnother ? undefined : args[name], (other) => args[other]);
      if (shape.kind === 'array' && changed.has(name) && !dice.oneIn(8)) args[shape.count] = args[name]?.length ?? 0;
      const from = shape.size?.from;
      if (from && args[name] instanceof Uint8Array && (changed.has(name) || wasAnother) && !dice.oneIn(8)) {
        const length = Math.floor(args[name].length / (shape.size.unit ? 2 : 1));
        args[from] = entry.params[from].kind === 'cell' ? { value: length } : length;
      }
    }
    return { entry, args: bounded(entry, args) };
  }
}

function bounded({ name, params }, args) {
  for (const param of ['pvPara', 'pvSaveToPara', 'pvObject'].filter((each) => args[each])) {
    const shape = resolveVariant(params[param], (other) => args[other]);
    const isSystemStore = name === 'CertOpenStore' && !/^(7|8|file)$/i.test(args.lpszStoreProvider);
    if (shape.type === 'HANDLE') args[param] = scratchFile().descriptor;
    else if (shape.kind === 'string' && !isSystemStore) args[param] = scratchFile().path;
  }
  // Another provider could name a file.
  if (name === 'CertRegisterPhysicalStore' && args.pStoreInfo) args.pStoreInfo.pszOpenStoreProvider = 'System';
  if (name === 'NCryptSetProperty' && args.pszProperty === w.NCRYPT_LENGTH_PROPERTY) args.pbInput = w.dword(512);
  const small = (bits: number) => (bits > MAX_GENERATED_BITS && bits <= 16384 ? 512 : bits);
  if (name === 'CryptGenKey' && Number.isInteger(args.dwFlags))
    args.dwFlags = (small(args.dwFlags >>> 16) << 16) | (args.dwFlags & 0xffff);
  if (name === 'BCryptGenerateKeyPair') args.dwLength = small(args.dwLength);
  if (name === 'BCryptSetProperty' && args.pszProperty === w.BCRYPT_KEY_LENGTH) args.pbInput = w.dword(512);
  if (name === 'BCryptDeriveKeyPBKDF2' && args.cIterations < 2 ** 32)
    args.cIterations = Math.min(Number(args.cIterations), MAX_ROUNDS);
  if (name.endsWith('CryptKeyDerivation') && args.pParameterList?.pBuffers) {
    const others = args.pParameterList.pBuffers.filter(({ BufferType }) => BufferType !== w.KDF_ITERATION_COUNT);
    args.pParameterList = {
      pBuffers: [{ BufferType: w.KDF_ITERATION_COUNT, pvBuffer: Buffer.of(2, 0, 0, 0, 0, 0, 0, 0) }, ...others],
    };
  }
  return args;
}

/** Makes a call with each buffer inside guard bytes, and checks that it wrote only where it may. */
function callGuarded(world: World, { entry, args }): void {
  const passed = clone(args);
  const guards = Object.entries(entry.params).flatMap(([name, declared]) => {
    if (!(args[name] instanceof Uint8Array)) return [];
    const arena = Buffer.concat([Buffer.alloc(8, GUARD), args[name], Buffer.alloc(8, GUARD)]);
    passed[name] = arena.subarray(8, -8);
    const shape =
      declared.kind === 'variant' && declared.otherwise.direction === 'out'
        ? declared.otherwise
        : resolveVariant(declared, (other) => args[other]);
    const stated = shape.size?.fixed ?? args[shape.size?.from]?.value ?? args[shape.size?.from];
    const writable =
      shape.direction === 'in'
        ? 0
        : Math.min(args[name].length, (stated >>> 0) * (shape.size?.unit && entry.charset === 'wide' ? 2 : 1));
    return [{ name, arena, before: Buffer.from(arena), writable }];
  });
  const result = world.api[entry.name](...Object.keys(entry.params).map((name) => passed[name]));
  for (const { name, arena, before, writable } of guards) {
    assert(
      arena.subarray(8 + writable).equals(before.subarray(8 + writable)) &&
        arena.subarray(0, 8).equals(before.subarray(0, 8)),
      `a write outside ${name}`,
    );
  }
  if (looksFailed(entry, result)) {
    const failure = world.api.lastFailure();
    // NULL, 0 and FALSE may be answers.
    if (entry.returns !== 'BOOL' && !returnsStatus(entry)) return;
    assert(
      failure.call === entry.name &&
        (failure.name !== 'unknown error' || /callback/.test(failure.cause)) &&
        failure.cause.length > 0,
      `an unexplained failure: ${JSON.stringify(failure)}`,
    );
  } else {
    world.learnCall(entry, passed, result);
    world.history.push({ entry, args });
    for (const [name, shape] of Object.entries(entry.params)) {
      const length = passed[shape.written]?.value;
      if (passed[name] && length > 0) world.corpus.push(passed[name].subarray(0, length));
    }
  }
}

/** The emulator's functions, recording each call. Nothing is closed, so that every handle stays alive. */
function recording(world: World) {
  const { api, history, corpus } = world;
  const calls = ENTRIES.flatMap((entry) => {
    const call = (...values) => {
      if (/Destroy|Release|Close|Free/.test(entry.name)) return entry.returns === 'BOOL' ? true : 0;
      history.push({
        entry,
        args: Object.fromEntries(Object.keys(entry.params).map((name, index) => [name, clone(values[index])])),
      });
      const result = api[entry.name](...values);
      world.learnCall(
        entry,
        Object.fromEntries(Object.keys(entry.params).map((name, index) => [name, values[index]])),
        result,
      );
      corpus.push(...values.filter((value) => value instanceof Uint8Array));
      return result;
    };
    return [
      [entry.name, call],
      [entry.baseName, call],
    ];
  });
  return Object.fromEntries(calls);
}

/** Exports and re-imports a pair of each kind through both APIs, and uses it, so that damaged blobs get used too. */
function useKeyPairs(api, dice: Dice): void {
  const [prov, key, hash, size, room] = [w.out(), w.out(), w.out(), w.out(), () => Buffer.alloc(1200)];
  const read = (call) => {
    const buffer = room();
    size.value = buffer.length;
    call(buffer);
    return buffer.subarray(0, size.value);
  };
  const [type, algId] = dice.pick([
    [1, w.CALG_RSA_KEYX],
    [13, w.CALG_DSS_SIGN],
    [13, w.CALG_DH_SF],
  ]);
  api.CryptAcquireContextW(prov, null, null, type, w.CRYPT_VERIFYCONTEXT);
  api.CryptGenKey(prov.value, algId, (512 << 16) | w.CRYPT_EXPORTABLE, key);
  for (const blobType of [w.PRIVATEKEYBLOB, w.PUBLICKEYBLOB]) {
    const blob = read((buffer) =>
      api.CryptExportKey(key.value, 0, blobType, type === 13 ? dice.pick([0, w.CRYPT_BLOB_VER3]) : 0, buffer, size),
    );
    for (const _ of [1, 2, 3])
      api.CryptImportKey(
        prov.value,
        blob,
        blob.length,
        blobType === w.PUBLICKEYBLOB ? dice.pick([0, key.value]) : 0,
        1,
        w.out(),
      );
  }
  api.CryptCreateHash(prov.value, w.CALG_SHA1, 0, 0, hash);
  const signature = read((buffer) =>
    api.CryptSignHashW(hash.value, algId === w.CALG_DSS_SIGN ? 2 : 1, null, 0, buffer, size),
  );
  api.CryptVerifySignatureW(hash.value, signature, signature.length, key.value, null, 0);
  const ciphertext = read((buffer) =>
    api.CryptEncrypt(key.value, 0, true, 0, buffer, Object.assign(size, { value: 5 }), buffer.length),
  );
  api.CryptDecrypt(key.value, 0, true, 0, ciphertext, size);

  const [algorithm, bits] = dice.pick([
    [w.BCRYPT_RSA_ALG_HANDLE, 512],
    [w.BCRYPT_DSA_ALG_HANDLE, 512],
    [w.BCRYPT_DH_ALG_HANDLE, 768],
    [w.BCRYPT_ECDSA_P256_ALG_HANDLE, 256],
    [w.BCRYPT_ECDH_P384_ALG_HANDLE, 384],
  ]);
  api.BCryptGenerateKeyPair(algorithm, key, bits, 0);
  api.BCryptFinalizeKeyPair(key.value, 0);
  for (const blobType of [w.BCRYPT_PRIVATE_KEY_BLOB, w.BCRYPT_PUBLIC_KEY_BLOB]) {
    const blob = read((buffer) => api.BCryptExportKey(key.value, 0, blobType, buffer, buffer.length, size, 0));
    for (const flags of [0, 0, w.BCRYPT_NO_KEY_VALIDATION])
      api.BCryptImportKeyPair(algorithm, 0, blobType, w.out(), blob, blob.length, flags);
  }
  const [info, flags] =
    bits === 512 && algorithm === w.BCRYPT_RSA_ALG_HANDLE
      ? [{ pszAlgId: 'SHA1', cbSalt: 8 }, dice.pick([w.BCRYPT_PAD_PKCS1, w.BCRYPT_PAD_PSS])]
      : [null, 0];
  const signed = read((buffer) =>
    api.BCryptSignHash(key.value, info, Buffer.alloc(20, 1), 20, buffer, buffer.length, size, flags),
  );
  api.BCryptVerifySignature(key.value, info, Buffer.alloc(20, 1), 20, signed, signed.length, flags);
  api.BCryptSecretAgreement(key.value, key.value, w.out(), 0);
}

/** Fuzzes the entry points. */
export function fuzzCalls(dice: Dice, probe: Probe): void {
  const world = new World(dice, w.createEmulator({ profile: dice.oneIn(4) ? dice.pick(PROFILE_NAMES) : 'win10' }));
  const functions = recording(world);
  const useCase = () => check({ version: 1, cases: [dice.pick(CASES)] }, { on: functions });
  dice.pick([useKeyPairs, useCase, useCase, useCertificates, useMessages, useNamedKeys, useSecrets])(functions, dice);
  for (let count = 0; count < 250; count++) {
    const call = world.nextCall();
    probe(
      () => ({ [call.entry.name]: call.args }),
      () => callGuarded(world, call),
    );
  }
}
