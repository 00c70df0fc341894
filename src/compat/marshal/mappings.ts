// Which addresses can be read. A wrong declaration turns a number or some text into a pointer, and following that would
// end the process. Linux lists its mappings; elsewhere every address is trusted.
import { hostPlatform } from '../../win32/node.js';

type Range = [start: number, end: number];

/** The readable ranges when they were last listed, or `undefined` where they cannot be. */
let ranges: Range[] | undefined = hostPlatform() === 'linux' ? [] : undefined;

function listRanges(): Range[] | undefined {
  let text: string;
  try {
    text = process.getBuiltinModule('node:fs').readFileSync('/proc/self/maps', 'latin1');
  } catch {
    return undefined;
  }
  const found: Range[] = [];
  for (const [, from, to] of text.matchAll(/^(\w+)-(\w+) r/gm)) {
    const [start, end, last] = [Number.parseInt(from, 16), Number.parseInt(to, 16), found.at(-1)];
    if (last?.[1] === start) last[1] = end;
    else found.push([start, end]);
  }
  return found;
}

function roomAt(address: number): number {
  if (!ranges) return Number.POSITIVE_INFINITY;
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle][1] <= address) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low][0] <= address ? ranges[low][1] - address : 0;
}

/** How many of `length` bytes at an address can be read. Memory that was unmapped since the last listing still counts. */
export function mappedLength(address: number, length: number): number {
  if (roomAt(address) >= length) return length;
  ranges = listRanges();
  return Math.min(length, roomAt(address));
}
