// MD5 and the SHA family, on OpenSSL. A Hash object of node:crypto costs as much as hashing several kilobytes, so a
// message is collected in a slot and hashed in one call, and gets such an object only when it outgrows the slot.
import type { Hash } from 'node:crypto';
import { nodeCrypto } from '../../win32/node.js';
import { pieceOf } from './pieces.js';
import { liveSlot, releaseSlot, SLOT_SIZE, slotStart, slotWith, takeSlot } from './slots.js';
import type { Hasher } from './types.js';

// `update` refuses 2 GiB and more.
const LARGEST_UPDATE = 2 ** 30;

/**
 * Asking for a string is five times as fast as asking for a Buffer. The price is a copy of the digest that cannot be
 * wiped, and stays in V8's young generation until new objects overwrite it.
 */
function hashAtOnce(name: string, message: Uint8Array, slot?: Uint8Array): Uint8Array {
  const text = nodeCrypto().hash(name, message, 'binary');
  const { length } = text;
  const digest = slot ? slotStart(slot, length) : new Uint8Array(length);
  for (let index = 0; index < length; index++) digest[index] = text.charCodeAt(index);
  return digest;
}

class OpenSslHasher implements Hasher {
  constructor(
    private readonly name: string,
    private pending: Uint8Array,
    private pendingLength: number,
    private running: Hash | undefined,
  ) {}

  update(data: Uint8Array): void {
    if (data.length <= SLOT_SIZE - this.pendingLength) {
      liveSlot(this.pending).set(data, this.pendingLength);
      this.pendingLength += data.length;
      return;
    }
    const running = this.flush();
    for (let offset = 0; offset < data.length; offset += LARGEST_UPDATE) {
      running.update(pieceOf(data, offset, LARGEST_UPDATE));
    }
  }

  digest(): Uint8Array {
    const digest = this.running ? this.finishRunning() : hashAtOnce(this.name, this.pendingBytes());
    this.wipe();
    return digest;
  }

  lendDigest(): Uint8Array {
    if (!this.running) return hashAtOnce(this.name, this.pendingBytes(), this.pending);
    const digest = this.finishRunning();
    this.pending.set(digest);
    return slotStart(this.pending, digest.fill(0).length);
  }

  clone(): Hasher {
    return new OpenSslHasher(this.name, slotWith(liveSlot(this.pending)), this.pendingLength, this.running?.copy());
  }

  wipe(): void {
    // Finishing is the only way to make OpenSSL clear the input that it holds.
    if (this.running) this.finishRunning().fill(0);
    this.pending = releaseSlot(this.pending);
  }

  private pendingBytes(): Uint8Array {
    return slotStart(this.pending, this.pendingLength);
  }

  private flush(): Hash {
    const pending = this.pendingBytes();
    this.running ??= nodeCrypto().createHash(this.name);
    if (pending.length > 0) this.running.update(pending);
    this.pendingLength = 0;
    return this.running;
  }

  private finishRunning(): Uint8Array {
    const result = this.flush().digest();
    this.running = undefined;
    const digest = new Uint8Array(result);
    result.fill(0);
    return digest;
  }
}

/** Starts a hash that OpenSSL knows by this name. */
export function createOpenSslHasher(name: string): Hasher {
  return new OpenSslHasher(name, takeSlot(), 0, undefined);
}
