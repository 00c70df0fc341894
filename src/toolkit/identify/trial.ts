// Tries one key in one mode on the sample, from each place where the ciphertext may start and with each IV.
import { paddingLength } from '../../cng/padding.js';
import { asBuffer, pack } from '../../win32/bytes.js';
import { contentEvidence, GLIMPSE, mayBeContent } from './content.js';
import { type Evidence, weigh } from './evidence.js';
import type { Probe } from './probe.js';
import { HEAD_SIZE, repeats, type Sample } from './sample.js';
import { findSignature } from './signatures.js';

/** One way to read a decryption. */
export interface Reading extends Evidence {
  /** The start of the plaintext. */
  readonly plaintext: Uint8Array;
  /** The value of the recipe's field. Bytes are an IV worked out from the known text. */
  readonly iv?: string | Uint8Array;
  /** The length of the header before the ciphertext. */
  readonly skip: number;
  /** How many bytes of valid padding end the data. */
  readonly padding: number;
  /** Whether what was taken for a leading IV decrypts to 7-bit bytes, as text does under an IV that is text. */
  readonly hasTextualIv?: boolean;
}

/** An IV to try, and how likely it is, in bits. */
export interface TrialIv {
  readonly name: Reading['iv'];
  readonly bytes: Uint8Array;
  readonly bits: number;
}

/** A key, and how hard to try it. */
export interface Attempt {
  readonly probe: Probe;
  /** Whether to read on although the first bytes look like noise. */
  readonly isThorough: boolean;
  /** Whether it is likely enough for data that does not end in padding. */
  readonly isLikely: boolean;
  /** The IV that was given, or else zeros. */
  readonly usualIv: TrialIv;
  /** The IVs that are tried once the key looks right. */
  readonly moreIvs: () => readonly TrialIv[];
}

interface Start {
  readonly skip: number;
  readonly bits: number;
}

/** The longest header. */
const MAX_SKIP = 64;
/** Readings are compared on this many bytes, which reach past the longest header and an IV. */
const FRONT = 128;
/** The content models give up on an unlikely reading when its evidence is this low, after about six bytes of noise. */
const FLOOR = -7;
const GLANCE_BITS = { thorough: 2, other: 10 };
/** Readings that are further below a key's best than this are not weighed in full. */
const RIVAL_BITS = 20;
const SOUND_BLOCK_BITS = 4;
/** Programs that put an IV in front, against those that leave it at zero. */
const LEADING_IV_BITS = Math.log2(0.3);
/** How rare it is that a program never passed `Final`, or that a file lost its end. */
const UNPADDED_BITS = -5;
/** How far the known text must reach past the first block for an IV to be worked out from it. */
export const OVERHANG = 2;

/** The places where the ciphertext may start. Headers share a quarter of the weight, by their length and their looks. */
function startsOf(sample: Sample): Start[] {
  const head = asBuffer(sample.read(0, MAX_SKIP + 16));
  const weights = Array.from({ length: Math.min(MAX_SKIP, head.length - 1) }, (_, index) => {
    const skip = index + 1;
    const left = (sample.size ?? 0) - skip;
    const endsInLength =
      skip >= 4 && left - head.readUInt32LE(skip - 4) >= 0 && left - head.readUInt32LE(skip - 4) <= 32;
    const looks = Math.min(4, Math.max(0, contentEvidence(head.subarray(0, skip), new Uint8Array(skip))));
    return (skip % 4 === 0 ? 16 / skip ** 0.5 : 1) * 2 ** (endsInLength ? 8 : looks);
  });
  const total = 3 * weights.reduce((sum, weight) => sum + weight, 0);
  return [
    { skip: 0, bits: 0 },
    ...weights.map((weight, index) => ({ skip: index + 1, bits: Math.log2(weight / total) })),
  ];
}

/** Where the filling of a header ends: no cipher gives a block of one byte over and over. */
function fillingEnd(head: Uint8Array, block: number): number {
  let end = head.length;
  while (end > 0 && head.subarray(end - block, end).some((byte) => byte !== head[end - 1])) end -= block;
  return end;
}

/** Whether the start of a plaintext deserves the models' time. */
function isWorthWeighing(bytes: Uint8Array, known: readonly Uint8Array[]): boolean {
  return mayBeContent(bytes) || findSignature(bytes) !== undefined || known.some((text) => text[0] === bytes[0]);
}

/** What all trials of a stream cipher share. */
export class StreamTrial {
  readonly #starts: readonly (Start & { glimpse: Uint8Array; scratch: Uint8Array })[];
  readonly #head: Uint8Array;
  readonly #skipped = new Uint8Array(HEAD_SIZE);

  constructor(
    private readonly sample: Sample,
    private readonly known: readonly Uint8Array[],
    mayHaveHeader: boolean,
  ) {
    this.#head = sample.read(0, HEAD_SIZE);
    this.#starts = startsOf(sample)
      .map((start) => {
        const glimpse = this.#head.subarray(start.skip, start.skip + GLIMPSE);
        return { ...start, glimpse, scratch: new Uint8Array(glimpse.length) };
      })
      .filter(({ skip, glimpse }) => skip === 0 || (mayHaveHeader && 2 * glimpse.length >= GLIMPSE));
  }

  /** The readings under a key, or none if a glance shows noise. */
  readings({ probe, isThorough }: Attempt): Reading[] {
    const readings: Reading[] = [];
    for (const { skip, bits, glimpse, scratch } of this.#starts) {
      const isPromising =
        isThorough && skip === 0
          ? this.#weigh(probe, 0, this.known.length > 0 ? HEAD_SIZE : FRONT, FRONT).bits >= GLANCE_BITS.thorough
          : isWorthWeighing(probe.decryptStream(0, glimpse, scratch), this.known) &&
            this.#weigh(probe, skip, 32, 32, FLOOR).bits >= GLANCE_BITS.other;
      if (!isPromising) continue;
      const evidence = this.#weigh(probe, skip, HEAD_SIZE, HEAD_SIZE);
      const plaintext = probe.decryptStream(0, this.#head.subarray(skip));
      readings.push({ ...evidence, bits: evidence.bits + bits, plaintext, skip, padding: 0 });
      // A later start that reads as well is the second piece of a program that started the key again.
      if (evidence.bits + bits > RIVAL_BITS) break;
    }
    return readings;
  }

  #weigh(probe: Probe, skip: number, length: number, limit: number, floor?: number): Evidence {
    const plaintext = probe.decryptStream(0, this.#head.subarray(skip, skip + length));
    const isCut = skip + plaintext.length !== this.sample.size;
    return weigh(plaintext, { known: this.known, isCut, skipped: this.#skipped, limit, floor });
  }
}

/** What all trials of one block size and mode share. Blocks are counted from the end, so a header leaves them in place. */
export class BlockTrial {
  readonly #starts: readonly Start[];
  /** Where the first whole block starts, and the blocks from there on. */
  readonly #offset: number;
  readonly #head: Uint8Array;
  readonly #size: number;
  readonly #skipped: Uint8Array;
  /** The last two blocks, if the end was reached. */
  readonly #beforeLast: Uint8Array | undefined;
  readonly #last: Uint8Array | undefined;
  readonly #endingRepeats: Uint8Array;

  constructor(
    sample: Sample,
    private readonly block: number,
    private readonly mode: string,
    private readonly known: readonly Uint8Array[],
    mayHaveHeader: boolean,
  ) {
    this.#offset = (sample.size ?? 0) % block;
    this.#size = (sample.size ?? Infinity) - this.#offset;
    const head = sample.read(this.#offset, HEAD_SIZE);
    this.#head = head.subarray(0, head.length - (head.length % block));
    const filled = fillingEnd(this.#head.subarray(0, MAX_SKIP), block);
    const repeated = repeats(this.#head.subarray(0, FRONT), block, false);
    this.#starts = startsOf(sample).filter(({ skip }) => {
      const at = skip - this.#offset;
      if (at % block !== 0 || at < 0 || at >= this.#head.length) return false;
      // One block of zeros may be a leading IV.
      if (skip === 0) return !mayHaveHeader || filled <= block;
      // CFB turns zeros after a zero IV into a run of one byte, whatever the key.
      return (
        mayHaveHeader &&
        at >= filled &&
        !repeated[at] &&
        !(mode === 'cfb' && this.#head[at] === 0 && this.#head[at + 1] === 0)
      );
    });
    this.#skipped = repeats(this.#head, block, mode === 'cfb');
    const length = Math.min(2 * block, this.#size);
    const ending = sample.size === undefined ? undefined : sample.read(sample.size - length, length);
    this.#last = ending?.subarray(-block);
    this.#beforeLast = length > block ? ending?.subarray(0, block) : undefined;
    this.#endingRepeats = mode === 'cfb' && ending ? repeats(ending, block, true) : new Uint8Array(length);
  }

  /** The readings under a key, or none if neither its padding nor a glance speaks for it. */
  readings(attempt: Attempt): Reading[] {
    const { block, mode } = this;
    const { probe, usualIv, isThorough } = attempt;
    if (this.#starts.length === 0) return [];
    const isOneBlock = this.#size === block;
    const ending = this.#last && probe.decrypt(this.#beforeLast ?? usualIv.bytes, this.#last);
    const padding = ending ? paddingLength(ending, block) : 0;
    const isWorthReading =
      padding > 0 ||
      (ending && this.#standsAlone(attempt, ending)) ||
      (attempt.isLikely && (isOneBlock || this.#startsWell(attempt)));
    if (!isWorthReading) return [];

    const isPatient = isThorough && padding > 0;
    const read = (start: Start, iv: TrialIv): { start: Start; iv: TrialIv; bits: number; plaintext: Uint8Array } => {
      const { bits, plaintext } = this.#read(probe, start, iv, padding, FRONT, isPatient ? undefined : FLOOR);
      return { start, iv, bits, plaintext };
    };
    const hasChoice = mode !== 'ecb' && usualIv.bits < 0;
    const readings = this.#starts.flatMap((start) => {
      const first = this.#head.subarray(start.skip - this.#offset).subarray(0, 2 * block);
      const leading = { name: 'leading', bytes: first.subarray(0, block), bits: LEADING_IV_BITS };
      return [usualIv, ...(hasChoice && first.length > block ? [leading] : [])].map((iv) => read(start, iv));
    });
    const best = (): number => Math.max(...readings.map(({ bits }) => bits));
    // A block that decrypts well is no header and no IV, even if the models like the text after it better without it.
    const bar = Math.max(best() - RIVAL_BITS, GLANCE_BITS.other);
    const rivals = readings.filter(({ bits }) => bits > bar);
    const sound = rivals.find(
      ({ plaintext }) => contentEvidence(plaintext.subarray(0, block), new Uint8Array(block)) > SOUND_BLOCK_BITS,
    );
    if (hasChoice && (isOneBlock ? attempt.isLikely : best() >= GLANCE_BITS.other || this.known.length > 0)) {
      const ivs = attempt.moreIvs();
      for (const start of this.#starts)
        readings.push(...[...ivs, ...this.#ivFromKnown(probe, start)].map((iv) => read(start, iv)));
    }
    // With nothing to choose by, the likeliest reading may still show its worth further on.
    const least = Math.max(best() - RIVAL_BITS, isPatient ? Math.min(best(), GLANCE_BITS.other) : GLANCE_BITS.other);
    return readings
      .filter(({ bits, plaintext }) => bits >= least && plaintext.length >= (sound?.plaintext.length ?? 0))
      .sort((a, b) => b.bits - a.bits)
      .slice(0, 3)
      .map(({ start, iv }) => this.#read(probe, start, iv, padding, HEAD_SIZE));
  }

  /** Whether the last block is a padded piece of its own, which starts from the IV again. */
  #standsAlone({ probe, usualIv, isLikely }: Attempt, decrypted: Uint8Array): boolean {
    const [before, last] = [this.#beforeLast, this.#last as Uint8Array];
    if (!before || this.mode === 'ecb') return false;
    if (this.mode === 'cfb') return isLikely && paddingLength(probe.decrypt(usualIv.bytes, last), this.block) > 0;
    for (let at = 0; at < this.block; at++) decrypted[at] ^= before[at] ^ usualIv.bytes[at];
    return paddingLength(decrypted, this.block) > 0;
  }

  /** Whether the first or the second block is no noise. */
  #startsWell({ probe, usualIv }: Attempt): boolean {
    const { block, known } = this;
    const plaintext = probe.decrypt(usualIv.bytes, this.#head.subarray(0, block + 32));
    return [0, block].some((at) => {
      const bytes = plaintext.subarray(at);
      if (!isWorthWeighing(bytes, known)) return false;
      return (
        weigh(bytes, { known, isCut: true, skipped: this.#skipped.subarray(at), limit: 32, floor: FLOOR }).bits >=
        GLANCE_BITS.other
      );
    });
  }

  /** In CBC, the IV that makes the first block the start of a known text, if the next block goes on with that text. */
  #ivFromKnown(probe: Probe, { skip }: Start): TrialIv[] {
    const { block } = this;
    if (this.mode !== 'cbc' || this.known.length === 0) return [];
    const plaintext = probe.decrypt(
      new Uint8Array(block),
      this.#head.subarray(skip - this.#offset).subarray(0, 2 * block),
    );
    const continues = (text: Uint8Array): boolean =>
      Math.min(text.length, plaintext.length) >= block + OVERHANG &&
      asBuffer(plaintext.subarray(block, text.length)).equals(text.subarray(block, 2 * block));
    const bytes = this.known
      .find(continues)
      ?.slice(0, block)
      .map((byte, index) => byte ^ plaintext[index]);
    return bytes ? [{ name: bytes, bytes, bits: LEADING_IV_BITS + 1 }] : [];
  }

  /** Weighs the plaintext that comes of the first `length` bytes of blocks. */
  #read(probe: Probe, start: Start, iv: TrialIv, endPadding: number, length: number, floor?: number): Reading {
    const { block, known } = this;
    const from = start.skip - this.#offset + (iv.name === 'leading' ? block : 0);
    const decrypted = probe.decrypt(iv.bytes, this.#head.subarray(from, length));
    // The padding of a single block depends on its IV.
    const padding = from + block === this.#size ? paddingLength(decrypted, block) : endPadding;
    const plaintext = decrypted.subarray(0, Math.min(decrypted.length, this.#size - from - padding));
    const fresh = this.#endingRepeats.subarray(-padding).filter((mark) => mark === 0).length;
    const paddingBits = padding > 0 ? 8 * fresh - Math.log2(block) : this.#last ? UNPADDED_BITS : 0;
    const isWorkedOut = typeof iv.name === 'object';
    // An IV that was worked out makes the first block right by construction, so that block is no evidence.
    const skipped = isWorkedOut ? pack(this.#skipped.subarray(from)).fill(1, 0, block) : this.#skipped.subarray(from);
    const isCut = from + decrypted.length < this.#size;
    const evidence = weigh(plaintext, { known, isCut, skipped, limit: length, floor });
    const hasTextualIv =
      iv.name === 'leading' &&
      length === HEAD_SIZE &&
      this.mode === 'cbc' &&
      probe.decrypt(new Uint8Array(block), iv.bytes).every((byte) => byte < 0x80);
    const bits = evidence.bits + paddingBits + start.bits + iv.bits;
    const { signature, hasKnownText } = evidence;
    return { bits, signature, hasKnownText, plaintext, iv: iv.name, skip: start.skip, padding, hasTextualIv };
  }
}
