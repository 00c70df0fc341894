import { input, NT } from '../../win32/buffers.js';
import { copy } from '../../win32/bytes.js';
import type { Out } from '../../win32/types.js';

/** The arguments of `BCryptEncrypt` or `BCryptDecrypt`. */
export interface CipherCall {
  readonly encrypt: boolean;
  readonly input: Uint8Array | null;
  readonly length: number;
  readonly info: object | null;
  readonly iv: Uint8Array | null;
  readonly output: Uint8Array | null;
  readonly result: Out;
  readonly flags: number;
}

/** The input of a call that is not a size query. It is a copy if the output overlaps it without being it. */
export function inputOf(call: CipherCall): Uint8Array {
  const data = input(NT, call.input, call.length, 'pbInput');
  const shift = call.output?.buffer === data.buffer ? Math.abs(call.output.byteOffset - data.byteOffset) : 0;
  return shift > 0 && shift < data.length ? copy(data) : data;
}
