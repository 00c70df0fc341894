// A finding as a recipe to use, with what speaks for it and what is in doubt.
import { isBytes } from '../../win32/arguments.js';
import { asBuffer } from '../../win32/bytes.js';
import type { Recipe } from '../simple/recipe.js';
import { previewOf } from './preview.js';
import type { Finding, Query } from './search.js';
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

/** Puts each finding into words. */
export function matchesOf(findings: readonly Finding[], query: Query): Match[] {
  return findings.map((finding) => {
    const isTwin = ({ reading, score }: Finding): boolean =>
      reading.iv === 'leading' && score > finding.score - DOUBT_BITS;
    return matchOf(finding, query, finding.reading.iv === undefined && findings.some(isTwin));
  });
}

function matchOf(finding: Finding, { sample, known, iv: givenIv }: Query, doubtsFirstBlock: boolean): Match {
  const { reading, score, recipes, blockSize } = finding;
  const { padding, signature, hasKnownText, plaintext } = reading;
  const iv = reading.iv ?? givenIv;
  const isUnpadded = blockSize > 0 && padding === 0 && sample.end !== undefined;
  const [recipe, ...equivalents] = recipes.map(({ passwordEncoding, passwordNul, ...key }): Recipe => {
    const fields = {
      ...key,
      iv: isBytes(iv) ? asBuffer(iv).toString('hex') : iv,
      padding: isUnpadded ? 'none' : undefined,
      passwordEncoding,
      passwordNul,
      // The recipes were tried on current Windows, and must mean the same whatever the default emulator is.
      profile: (process.env.WINCRYPT_PROFILE || 'win10') === 'win10' ? undefined : 'win10',
    };
    return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  });
  const { preview, textKind } = previewOf(plaintext);
  const evidence = [
    hasKnownText && 'the known plaintext',
    signature && signature.kind !== textKind && `the signature of ${signature.kind}`,
    textKind ?? (!signature && !hasKnownText && reading.bits > 8 * padding + DOUBT_BITS && 'regular binary data'),
    padding > 0 && `${padding} byte${padding === 1 ? '' : 's'} of valid padding`,
  ];
  const notes = [
    reading.iv === 'leading' &&
      `The first ${blockSize} bytes were taken as the IV. If the program set an IV of its own instead, they are data, ` +
        `and ${blockSize} bytes of plaintext are missing before the preview: give that IV with --iv` +
        (recipe.mode === 'cbc'
          ? `, or the first ${blockSize + OVERHANG} or more bytes of the plaintext with --plaintext.`
          : '.'),
    doubtsFirstBlock &&
      `The IV was taken to be zeros, but the first ${blockSize} bytes do not confirm that. If they are noise, they are ` +
        'a leading IV (--iv leading), or the program set an IV of its own.',
    isBytes(reading.iv) &&
      `The IV was worked out from the known plaintext, so the first ${blockSize} bytes are only as right as that is.`,
    isUnpadded && 'The data does not end in padding: the program never passed Final, or the end is lost or damaged.',
    blockSize > 0 && !sample.end && 'The end of the input was not read, so its padding was not checked.',
    known.length > 0 && !hasKnownText && `The known plaintext is not in the first ${plaintext.length} bytes.`,
  ];
  const given = (items: readonly (string | false | undefined)[]): string[] =>
    items.filter((item) => typeof item === 'string');
  return { recipe, equivalents, score: Math.floor(score), evidence: given(evidence), preview, notes: given(notes) };
}
