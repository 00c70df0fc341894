const NOTHING = new Uint8Array(0);

/** Joins pieces in linear time, however small they are, and outside Node's shared Buffer pool. */
export class Gatherer {
  #bytes: Uint8Array = NOTHING;
  #length = 0;

  /** `expected` is the room to make when a first copy is needed. */
  constructor(private readonly expected = 0) {}

  /** Adds a piece that stays unchanged while the result is in use. If it is the only one, it is never copied. */
  add(piece: Uint8Array): void {
    if (this.#length > 0) {
      this.addCopy(piece);
    } else {
      this.#bytes = piece;
      this.#length = piece.length;
    }
  }

  /** Adds a copy of a piece. */
  addCopy(piece: Uint8Array): void {
    const length = this.#length + piece.length;
    if (length > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(length, this.expected > length ? this.expected : 2 * this.#length));
      larger.set(this.#bytes.subarray(0, this.#length));
      this.#bytes = larger;
    }
    this.#bytes.set(piece, this.#length);
    this.#length = length;
  }

  /** All that was added since the last call. */
  take(): Uint8Array {
    const all = this.#bytes.subarray(0, this.#length);
    this.#bytes = NOTHING;
    this.#length = 0;
    return all;
  }
}
