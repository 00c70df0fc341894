// A finding as a recipe to use, with what speaks for it and what is in doubt.
import { isBytes } from '../../win32/arguments.js';
import { asBuffer } from '../../win32/bytes.js';
import { decrypt } from '../simple/crypt.js';
import { CryptError } from '../simple/errors.js';
import { KEYED_FIELDS, type Recipe } from '../simple/recipe.js';
import { contentEvidence } from './content.js';
import { previewOf } from './preview.js';
import { trimmed } from './sample.js';
import type { Clues, Finding } from './search.js';
import { type Survey, survey } from './survey.js';
import { OVERHANG } from './trial.js';

/** A recipe that opens the ciphertext. */
export interface Match {
  /** Ready for `decrypt`. It is plain JSON, and does not hold the password. */
  readonly recipe: Recipe;
  /** Other recipes that give the same plaintext. */
  readonly equivalents: readonly Recipe[];
  /** A wrong password scores this many bits with a chance of about 2^-score, over all recipes together. */
  readonly score: number;
  /** What speaks for it, in words. */
  readonly evidence: readonly string[];
  /** The start of the plaintext, with control characters escaped. */
  readonly preview: string;
  /** What is in doubt. */
  readonly notes: readonly string[];
}

/** A lead of fewer bits than this may be chance. */
const DOUBT_BITS = 8;

/** Puts each finding into words, after following its key through the whole file. One that fails there is dropped. */
export function matchesOf(findings: readonly Finding[], password: string | Uint8Array, clues: Clues): Match[] {
  return findings.flatMap((finding) => {
    const isTwin = ({ reading, score }: Finding): boolean =>
      reading.iv !== finding.reading.iv && score > finding.score - DOUBT_BITS;
    const rest = restOf(finding, password);
    return rest ? [matchOf(finding, rest, clues, finding.reading.iv !== 'leading' && findings.some(isTwin))] : [];
  });
}

/** A recipe with the fields of its reading and its view, in their usual order. */
function completed(recipe: Recipe, { reading: { iv, skip }, view }: Finding, more: Recipe = {}): Recipe {
  const fields: Record<string, unknown> = {
    ...recipe,
    ...view.recipe,
    iv: isBytes(iv) ? asBuffer(iv).toString('hex') : iv,
    skip: skip || undefined,
    // The recipes were tried on current Windows, and must mean the same whatever the default emulator is.
    profile: (process.env.WINCRYPT_PROFILE || 'win10') === 'win10' ? undefined : 'win10',
    ...more,
  };
  return Object.fromEntries(
    KEYED_FIELDS.filter((field) => fields[field] !== undefined).map((field) => [field, fields[field]]),
  );
}

/** What the rest of the file shows under a finding's key, unless it shows that the finding is wrong. */
function restOf(finding: Finding, password: string | Uint8Array): Survey | undefined {
  const { view, reading, recipes, wrapperName } = finding;
  if (wrapperName) return { pieceSizes: [] };
  const recipe = { ...completed(recipes[0], finding, { vb6String: undefined }), password };
  if (!view.records) return survey(trimmed(view.sample, reading.skip), recipe);
  try {
    const plaintext = decrypt(view.records, recipe);
    const second = plaintext.subarray(reading.plaintext.length).subarray(0, 64);
    const isNoise = second.length >= 16 && contentEvidence(second, new Uint8Array(second.length)) < 0;
    return { pieceSizes: [], noiseAt: isNoise ? reading.plaintext.length : undefined };
  } catch (error) {
    if (error instanceof CryptError) return undefined;
    throw error;
  }
}

function matchOf(finding: Finding, rest: Survey, { known, iv }: Clues, doubtsFirstBlock: boolean): Match {
  const { reading, score, recipes, blockSize, view, wrapperName } = finding;
  const { padding, signature, hasKnownText, skip } = reading;
  const [pieceSize, ...otherSizes] = rest.pieceSizes;
  const isUnpadded = blockSize > 0 && padding === 0 && view.sample.size !== undefined && !pieceSize;
  const [recipe, ...equivalents] = recipes.map((one) =>
    completed(one, finding, { padding: isUnpadded ? 'none' : undefined, pieceSize }),
  );
  const plaintext = reading.plaintext.subarray(0, pieceSize);
  const { preview, textKind } = previewOf(plaintext);
  const evidence = [
    wrapperName,
    hasKnownText && 'the known plaintext',
    signature && signature.kind !== textKind && `the signature of ${signature.kind}`,
    textKind ?? (!signature && !hasKnownText && reading.bits > 8 * padding + DOUBT_BITS && 'regular binary data'),
    padding > 0 && `${padding} byte${padding === 1 ? '' : 's'} of valid padding`,
    pieceSize !== undefined && `a new start after every ${pieceSize} bytes`,
  ];
  const notes = [
    skip > 0 &&
      `The first ${skip} bytes were taken as a header: ${asBuffer(view.sample.read(0, skip)).toString('hex')}.`,
    recipe.skipEnd !== undefined &&
      `The last ${recipe.skipEnd} bytes were taken as something appended, such as a line end.`,
    reading.iv === 'leading' &&
      `The first ${blockSize} bytes were taken as the IV. If the program set an IV of its own instead, ` +
        `${reading.hasTextualIv ? 'as it seems to have, ' : ''}they are data, ` +
        `and ${blockSize} bytes of plaintext are missing before the preview: give that IV with --iv` +
        (recipe.mode === 'cbc'
          ? `, or the first ${blockSize + OVERHANG} or more bytes of the plaintext with --plaintext.`
          : '.'),
    doubtsFirstBlock &&
      `The IV was taken to be ${reading.iv ?? 'zeros'}, but the first ${blockSize} bytes do not confirm that. If they are noise, they are ` +
        'a leading IV (--iv leading), or the program set an IV of its own.',
    isBytes(reading.iv) &&
      `The IV was worked out from the known plaintext, so the first ${blockSize} bytes are only as right as that is.`,
    !iv &&
      !isBytes(reading.iv) &&
      hasOddStart(plaintext, blockSize, recipe) &&
      `The first ${blockSize} bytes look unlike the rest. If they are wrong, the program set an IV of its own: give it with --iv.`,
    otherSizes.length > 0 && `Pieces of ${otherSizes.join(' or ')} bytes fit as well; check the result.`,
    rest.noiseAt !== undefined &&
      (blockSize === 0 || !signature) &&
      `From about byte ${rest.noiseAt} on the plaintext looks like noise, so nothing confirms the recipe there. That is right for ` +
        'compressed data. Otherwise the file is damaged, or the program started its key again (--piece-size).',
    isUnpadded && 'The data does not end in padding: the program never passed Final, or the end is lost or damaged.',
    blockSize > 0 &&
      view.sample.size === undefined &&
      'The end of the input was not read, so its padding was not checked.',
    known.length > 0 && !hasKnownText && `The known plaintext is not in the first ${plaintext.length} bytes.`,
  ];
  const given = (items: readonly (string | false | undefined)[]): string[] =>
    items.filter((item) => typeof item === 'string');
  return { recipe, equivalents, score: Math.floor(score), evidence: given(evidence), preview, notes: given(notes) };
}

/** Whether the first block is much less regular than the second. In CBC, an IV that is nearly right leaves it so. */
function hasOddStart(plaintext: Uint8Array, block: number, { mode, iv }: Recipe): boolean {
  if (mode !== 'cbc' || iv === 'leading' || plaintext.length < 3 * block) return false;
  const isPlainText = (bytes: Uint8Array): boolean =>
    bytes.every((byte) => (byte >= 0x20 && byte !== 0x7f) || (byte >= 9 && byte <= 13));
  return !isPlainText(plaintext.subarray(0, block)) && isPlainText(plaintext.subarray(block, 8 * block));
}
