// The ways in which a file may hold its ciphertext, told without a key.
import { asBuffer } from '../../win32/bytes.js';
import { CryptError } from '../simple/errors.js';
import { recordLength } from '../simple/pieces.js';
import type { Recipe } from '../simple/recipe.js';
import { EVIDENT_TEXT, fromVb6String, vb6Formats } from '../simple/wrappers/vb6-string.js';
import { type Sample, sampleOf, trimmed } from './sample.js';

/** A ciphertext inside a file, and the fields that get at it. */
export interface View {
  readonly sample: Sample;
  readonly recipe: Pick<Recipe, 'vb6String' | 'skipEnd' | 'wrapper'>;
  /** For records, whose sample is the first: as many whole ones as were looked at. */
  readonly records?: Uint8Array;
}

/** How much of a file is turned from text into bytes, or followed from record to record. */
const REACH = 1 << 22;
const MAX_TEXT_VIEWS = 3;

/** The part of a sample that comes after its VB6 string, its header and its end have been taken off. */
export function viewOf(sample: Sample, { vb6String, skip = 0, skipEnd = 0 }: Recipe): Sample {
  if (vb6String === undefined) return trimmed(sample, skip, skipEnd);
  const text = sample.read(0, REACH);
  const isWhole = text.length === sample.size;
  const bytes = sampleOf(fromVb6String(vb6String)[isWhole ? 'final' : 'update'](text));
  return trimmed(isWhole ? bytes : { ...bytes, size: undefined }, skip, skipEnd);
}

function textViews(sample: Sample): View[] {
  return vb6Formats(sample.read(0, 4096))
    .slice(0, MAX_TEXT_VIEWS)
    .flatMap((vb6String) => {
      try {
        return [{ sample: viewOf(sample, { vb6String }), recipe: { vb6String } }];
      } catch (error) {
        if (error instanceof CryptError) return [];
        throw error;
      }
    });
}

/** The view of a file that is two or more records, each after its length. One record is a header and a ciphertext. */
function recordsView({ sample, recipe }: View): View | undefined {
  const first = recordLength(sample.read(0, 4));
  if (first <= 4 || first >= (sample.size ?? Infinity) || first > REACH) return undefined;
  const bytes = sample.read(0, 2 * REACH + 8);
  let end = first;
  for (let next = 0; end < bytes.length; end += next) {
    next = recordLength(bytes.subarray(end));
    if (next <= 4 || next > REACH) return undefined;
    if (end + next > bytes.length || end > REACH) break;
  }
  const isSound = end === sample.size || (end > first && bytes.length !== sample.size) || end > REACH;
  const records = bytes.subarray(0, end);
  return isSound
    ? { sample: sampleOf(bytes.subarray(4, first)), recipe: { ...recipe, wrapper: 'length' }, records }
    : undefined;
}

const withoutEnd = ({ sample, recipe }: View, skipEnd: number): View => ({
  sample: trimmed(sample, 0, skipEnd),
  recipe: { ...recipe, skipEnd },
});

/** The views to search first, and those that are left if that fails: with whatever is past the last whole block dropped. */
export function viewsOf(sample: Sample): { likely: View[]; ragged: View[] } {
  const texts = textViews(sample);
  const isEvident = texts.length > 0 && (sample.size ?? Infinity) >= EVIDENT_TEXT;
  const plain = isEvident ? texts : [{ sample, recipe: {} }, ...texts];
  // VB's Print and cmd's echo end what they write with a line end. One ciphertext in 65,536 ends so by itself.
  const endsLine = ({ sample: { size = 0, read } }: View): boolean =>
    size > 2 && asBuffer(read(size - 2, 2)).toString() === '\r\n';
  const likely = plain.map((view) => recordsView(view) ?? (endsLine(view) ? withoutEnd(view, 2) : view));
  const spare = [...new Set([8, 16].map((block) => (plain[0].sample.size ?? 0) % block))];
  const ragged = spare.filter((count) => count > 0).map((count) => withoutEnd(plain[0], count));
  return { likely, ragged: likely[0] === plain[0] ? ragged : [plain[0], ...ragged] };
}
