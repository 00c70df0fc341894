// The `dwFlags` of the two string calls.
import type { ProfileName } from '../../csp/profiles.js';
import type { CspState } from '../../csp/state.js';
import * as c from '../../win32/constants/encoding.js';
import { ERROR_INVALID_PARAMETER } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';

/** How many bytes one line of the hex formats shows. */
export const HEX_LINE_BYTES = 16;

const FORMAT_MASK = 0x0fffffff;

/** Microsoft's pages list HEXRAW, NOCRLF and STRICT as missing from Windows XP; BASE64URI is younger still. */
const BEFORE_VISTA: readonly ProfileName[] = ['win2000', 'winxp'];

const HEX_FORMATS = [
  c.CRYPT_STRING_HEX,
  c.CRYPT_STRING_HEXASCII,
  c.CRYPT_STRING_HEX_ANY,
  c.CRYPT_STRING_HEXADDR,
  c.CRYPT_STRING_HEXASCIIADDR,
  c.CRYPT_STRING_HEXRAW,
];

/** Whether a format is one of hex. Those fail in other ways than base64 does. */
export const isHexFormat = (format: number): boolean => HEX_FORMATS.includes(format);

/** Takes the flags apart into a format and the modifiers that this profile heeds. */
export function splitStringFlags(state: CspState, dwFlags: number): { format: number; modifiers: number } {
  const format = dwFlags & FORMAT_MASK;
  if (!BEFORE_VISTA.includes(state.profile.name)) return { format, modifiers: dwFlags & ~FORMAT_MASK };
  if (format >= c.CRYPT_STRING_HEXRAW) {
    fail(ERROR_INVALID_PARAMETER, `the ${state.profile.name} profile has no text format ${hex32(format)}`);
  }
  return { format, modifiers: dwFlags & c.CRYPT_STRING_NOCR };
}
