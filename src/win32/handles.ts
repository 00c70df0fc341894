import { NTE_NO_MEMORY } from './constants/errors.js';
import { fail } from './failure.js';

/** One kind of handle. Its tag is part of the handle's number, so a dead handle still tells what it was. */
export interface HandleKind<T extends object> {
  /** Windows' name for the handle type. */
  readonly type: HandleType;
  readonly tag: number;
  /** Never set: ties the kind to the type of its objects. */
  readonly object?: T;
}

const HANDLE_TYPES = [
  'HCRYPTPROV',
  'HCRYPTKEY',
  'HCRYPTHASH',
  'BCRYPT_ALG_HANDLE',
  'BCRYPT_KEY_HANDLE',
  'BCRYPT_HASH_HANDLE',
  'BCRYPT_SECRET_HANDLE',
  'NCRYPT_PROV_HANDLE',
  'NCRYPT_KEY_HANDLE',
  'NCRYPT_SECRET_HANDLE',
  'HCERTSTORE',
  'HCRYPTMSG',
  'HCERTCHAINENGINE',
] as const;

/** Windows' names for the kinds of handle. */
export type HandleType = (typeof HANDLE_TYPES)[number];

/** A handle that has not been closed. */
export interface OpenHandle {
  readonly handle: number;
  readonly type: HandleType;
}

// A handle is a multiple of 32 plus an even tag, which keeps it clear of CNG's pseudo-handles (all odd). It stays
// above anything a caller could mistake for a flag, and below 2^31 so that a signed 32-bit `int` carries it.
const STEP = 32;
// No tag is 16, so no handle looks like the address of a block of memory.
const TAGS = [2, 4, 6, 8, 10, 12, 14, 18, 20, 22, 24, 26, 28, 30];
const FIRST = 0x10000;
const LIMIT = 0x80000000;
const MAX_OPEN = 2 ** 23;

// Most handles are closed soon, and a Map is slow to add to and delete from. So the latest few stay in a ring, and move
// to the Map only if they are still open when their place comes round again.
const RING_SIZE = 64;

function placeInRing(handle: number): number {
  return (handle >> 5) & (RING_SIZE - 1);
}

// Tables start far apart, so a handle passed to the wrong emulator is refused rather than taken for another object.
let tablesMade = 0;

/** Declares the objects that stand behind one Windows handle type. */
export function handleKind<T extends object>(type: HandleType): HandleKind<T> {
  return { type, tag: TAGS[HANDLE_TYPES.indexOf(type)] };
}

/** The open handles of one emulator. A number is not handed out again before the counter wraps. */
export class HandleTable {
  readonly #older = new Map<number, object>();
  readonly #ringHandles = new Int32Array(RING_SIZE);
  readonly #ringObjects = new Array<object | undefined>(RING_SIZE).fill(undefined);
  #count = 0;
  readonly #start: number;
  #next: number;
  #wrapped = false;

  constructor(start = FIRST + (tablesMade++ % 64) * 0x200000) {
    this.#start = start;
    this.#next = start;
  }

  /** Opens a handle on an object. */
  add<T extends object>(kind: HandleKind<T>, object: T): number {
    if (this.#count >= MAX_OPEN) fail(NTE_NO_MEMORY, `${MAX_OPEN} handles are open, which is the limit`);
    let handle: number;
    do {
      handle = this.#next + kind.tag;
      this.#next += STEP;
      if (this.#next === LIMIT) {
        this.#next = FIRST;
        this.#wrapped = true;
      }
    } while (this.#wrapped && this.#find(handle));
    const place = placeInRing(handle);
    const survivor = this.#ringObjects[place];
    if (survivor) this.#older.set(this.#ringHandles[place], survivor);
    this.#ringHandles[place] = handle;
    this.#ringObjects[place] = object;
    this.#count++;
    return handle;
  }

  /** The object behind a handle, if it is open and of this kind. */
  get<T extends object>(kind: HandleKind<T>, handle: number): T | undefined {
    return (handle & (STEP - 1)) === kind.tag ? (this.#find(handle) as T | undefined) : undefined;
  }

  /** Puts another object behind an open handle. */
  replace(handle: number, object: object): void {
    const place = placeInRing(handle);
    if (this.#ringHandles[place] === handle) this.#ringObjects[place] = object;
    else this.#older.set(handle, object);
  }

  /** Closes a handle. */
  remove(handle: number): void {
    const place = placeInRing(handle);
    if (this.#ringHandles[place] === handle && this.#ringObjects[place]) this.#ringObjects[place] = undefined;
    else if (!this.#older.delete(handle)) return;
    this.#count--;
  }

  /** Whether a number has the form of a handle of this kind, within the range handed out so far. */
  wasIssued(kind: HandleKind<object>, handle: number): boolean {
    const [low, high] = this.#wrapped ? [FIRST, LIMIT] : [this.#start, this.#next];
    return handle >= low && handle < high && handle % STEP === kind.tag;
  }

  /** Says why `get` found nothing, for an error message. */
  whyNotOpen(kind: HandleKind<object>, handle: number, name: string): string {
    if (handle === 0) return `${name} is 0`;
    if (this.#find(handle)) return `${name} is a handle of type ${typeOf(handle)}, not ${kind.type}`;
    return this.wasIssued(kind, handle) ? `${name} has been closed` : `${name} is not a handle of this emulator`;
  }

  /** Every open handle, oldest first. */
  list(): OpenHandle[] {
    const places = Array.from({ length: RING_SIZE }, (_, age) => placeInRing(this.#next + age * STEP));
    const recent = places.filter((place) => this.#ringObjects[place]).map((place) => this.#ringHandles[place]);
    return [...this.#older.keys(), ...recent].map((handle) => ({ handle, type: typeOf(handle) }));
  }

  #find(handle: number): object | undefined {
    const place = placeInRing(handle);
    return this.#ringHandles[place] === handle ? this.#ringObjects[place] : this.#older.get(handle);
  }
}

function typeOf(handle: number): HandleType {
  return HANDLE_TYPES[TAGS.indexOf(handle % STEP)];
}
