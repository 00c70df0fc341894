// The memory that the kernels share with ../kernels.ts. Nothing lives here between calls: the caller copies one
// object's state in, runs a kernel over the window, copies the results out and calls `wipe`.

// The size of a slot in ../slots.ts.
const STATE_SIZE: usize = 512;
/** The most data that one call takes. It fits the first-level cache. */
export const WINDOW_SIZE: usize = 16384;

const LEAD_SIZE: usize = 64;
// Room for a kernel that works on several blocks at once, or pads, to run past the end of the data.
const OVERRUN_SIZE: usize = 128;

/** One object's state or key schedule, in a layout that is the kernel's own. */
export const STATE: usize = memory.data(<i32>(STATE_SIZE + LEAD_SIZE + WINDOW_SIZE + OVERRUN_SIZE), 16);
/** The data, which is transformed in place. A kernel may put up to 64 bytes in front of it. */
export const WINDOW: usize = STATE + STATE_SIZE + LEAD_SIZE;
/** A block cipher's IV. It stands where the block before the first would. */
export const REGISTER: usize = WINDOW - 8;
/** The same for AES. */
export const WIDE_REGISTER: usize = WINDOW - 16;

/** Erases the state, and whatever a kernel made of `length` bytes of data. */
export function wipe(length: usize): void {
  memory.fill(STATE, 0, STATE_SIZE + LEAD_SIZE + length + OVERRUN_SIZE);
}
