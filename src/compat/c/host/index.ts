// The callback through which a library reaches the JavaScript part of its run-time.
import type { ProfileName } from '../../../csp/profiles.js';
import { Failure } from '../../../win32/failure.js';
import { readString } from '../../../win32/memory.js';
import { type Koffi, type KoffiMemory, prototypeOf } from '../../marshal/koffi.js';
import { Call, type Program, type Services } from './call.js';
import { FILE_SERVICES, windowsError } from './files.js';
import { FOLDER_SERVICES } from './folders.js';
import { SYSTEM_SERVICES } from './system.js';
import { TEXT_SERVICES } from './text.js';
import { TIME_SERVICES } from './time.js';

/** Every function that JavaScript serves. */
export const SERVICES: Services = {
  ...FILE_SERVICES,
  ...FOLDER_SERVICES,
  ...SYSTEM_SERVICES,
  ...TEXT_SERVICES,
  ...TIME_SERVICES,
};

/** The parts of a prototype such as `BOOL DeleteFile(const XCHAR *)`. */
export function parsePrototype(prototype: string): { returns: string; name: string; params: string[] } {
  const [, returns, name, params] = /^(.*?) ?(\w+)\((.*)\)$/.exec(prototype) ?? [];
  return { returns, name, params: params ? params.split(', ') : [] };
}

const BY_NAME = new Map(
  Object.entries(SERVICES).map(([prototype, run]) => {
    const { name, params } = parsePrototype(prototype);
    return [name, { run, count: params.length }];
  }),
);

/** The JavaScript part of one loaded library's run-time. */
export class Host {
  readonly program: Program;
  /** The address of the callback. */
  readonly address: bigint;
  #fault: { readonly error: unknown } | undefined;

  constructor(
    koffi: Koffi,
    private readonly memory: KoffiMemory,
    profile: ProfileName,
    path: string,
  ) {
    this.program = { profile, isAnsi: false, argv: [path], searches: new Map() };
    const type = koffi.pointer(prototypeOf(koffi, 'int64_t', ['uintptr_t', 'uintptr_t']));
    const callback = koffi.register((name: number, words: number) => this.#receive(name, words), type);
    this.address = koffi.address(callback);
  }

  /** Throws a fault of our own that had to wait, since C cannot be unwound. */
  throwFault(): void {
    const fault = this.#fault;
    this.#fault = undefined;
    if (fault) throw fault.error;
  }

  /** The words are the last error to set, the size of a character, and the arguments. */
  #receive(nameAddress: number, wordsAddress: number): number {
    const name = readString(this.memory, nameAddress, 'ansi');
    const service = BY_NAME.get(name);
    const count = 2 + (service?.count ?? 0);
    const { buffer, byteOffset } = this.memory.view(wordsAddress, 8 * count);
    const words = new DataView(buffer, byteOffset);
    const [, unit, ...args] = Array.from({ length: count }, (_, index) => Number(words.getBigInt64(8 * index, true)));
    const call = new Call(this.program, this.memory, unit);
    try {
      if (!service) throw new Error(`The library calls ${name}, which this version of wincrypt lacks`);
      const result = service.run(call, ...args);
      return typeof result === 'number' ? result : 1;
    } catch (error) {
      call.lastError = error instanceof Failure ? error.code : windowsError(error);
      if (call.lastError === undefined) this.#fault ??= { error };
      return call.failure;
    } finally {
      if (call.lastError !== undefined) words.setBigInt64(0, BigInt(call.lastError), true);
    }
  }
}
