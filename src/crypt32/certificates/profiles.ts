import type { CspState } from '../../csp/state.js';
import { ERROR_CALL_NOT_IMPLEMENTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { Kind } from './content.js';

/** Whether the profile is a Windows CE, whose crypt32 is a small part of the desktop's. */
export const isCe = ({ profile }: CspState): boolean => profile.charset === 'wide';

/** Refuses what Windows CE lacks. */
export function checkDesktop(state: CspState, what: string): void {
  if (isCe(state)) fail(ERROR_CALL_NOT_IMPLEMENTED, `Windows CE has no ${what}`);
}

/** Refuses CRLs on Windows CE. */
export function checkKind<K extends Pick<Kind, 'name'>>(state: CspState, kind: K): K {
  if (kind.name === 'crl') checkDesktop(state, 'CRLs');
  return kind;
}
