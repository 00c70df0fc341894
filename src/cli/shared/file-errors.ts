import { getSystemErrorMap } from 'node:util';
import { quote } from '../../win32/text.js';

/** Turns a file system error into `cannot read "old.dat": no such file or directory`. Other errors pass unchanged. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): unknown {
  const { errno, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  const reason = syscall && errno !== undefined ? getSystemErrorMap().get(errno)?.[1] : undefined;
  if (!reason) return error;
  const name = path === '-' ? `standard ${action === 'read' ? 'input' : 'output'}` : quote(path);
  return new Error(`cannot ${action} ${name}: ${reason}`, { cause: error });
}
