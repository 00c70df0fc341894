import { charSize, encodeString } from '../../win32/text.js';
import type { Charset } from '../../win32/types.js';

/**
 * Writes a name into the caller's buffer, and gives the count of characters with the NUL; without a buffer, the count
 * that is needed. Seen on Windows: a short buffer gets the text cut, and in the A form then a NUL over its first byte.
 */
export function deliverText(charset: Charset, text: string, buffer: Uint8Array | null): number {
  const room = (buffer?.length ?? 0) / charSize(charset);
  if (!buffer || room === 0) return text.length + 1;
  buffer.set(encodeString(text.slice(0, room - 1), charset));
  if (text.length < room || charset === 'wide') return Math.min(text.length + 1, room);
  buffer[0] = 0;
  return 1;
}
