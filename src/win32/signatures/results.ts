// What a call's results say about its success, and about who holds its handles.
import type { HandleType } from '../handles.js';
import type { Out } from '../types.js';
import { type EntryPoint, entryPoints } from './index.js';
import type { HandleName, Shape, ShapeOf, Signature } from './model.js';
import { holds } from './variants.js';

/** `CERT_NCRYPT_KEY_SPEC`: the key spec that comes with an NCrypt handle. */
const NCRYPT_KEY_SPEC = 0xffffffff;

/** Whether a function returns its error code, and leaves the last error alone. */
export function returnsStatus({ returns }: Signature): boolean {
  return returns === 'NTSTATUS' || returns === 'SECURITY_STATUS';
}

/** Whether a function returns a number or an answer, so that what it gives on failure may also be a result. */
export function returnsAnswer({ returns }: Signature): boolean {
  return typeof returns !== 'string' && (returns.kind === 'dword' || returns.kind === 'bool');
}

/** Whether a result is the one that a failed call gives. */
export function looksFailed(signature: Signature, result: unknown): boolean {
  const { returns, onFailure = 0 } = signature;
  if (returnsStatus(signature)) return result !== 0;
  if (typeof returns === 'string') return returns === 'BOOL' && !result;
  return typeof result === 'number' ? result >>> 0 === onFailure >>> 0 : !result;
}

/** The type of a handle that a call gave out, if it is the caller's to close. The cells beside it may decide both. */
export function typeOfHandle(name: HandleName, args: Readonly<Record<string, unknown>>): HandleType | undefined {
  const cell = (prefix: string): unknown =>
    (Object.entries(args).find(([param]) => param.startsWith(prefix))?.[1] as Out<unknown> | null)?.value;
  if (name === 'HCRYPTPROV_OR_NCRYPT_KEY_HANDLE') {
    if (!(cell('pfCallerFree') ?? true)) return undefined;
    return cell('pdwKeySpec') === NCRYPT_KEY_SPEC ? 'NCRYPT_KEY_HANDLE' : 'HCRYPTPROV';
  }
  if (name === 'HCRYPTPROV_LEGACY') return 'HCRYPTPROV';
  if (name === 'NCRYPT_HANDLE') return 'NCRYPT_KEY_HANDLE';
  return name === 'BCRYPT_HANDLE' || name === 'HANDLE' ? undefined : name;
}

/** The function that closes each type of handle. */
export const CLOSERS = {
  HCRYPTPROV: 'CryptReleaseContext',
  HCRYPTKEY: 'CryptDestroyKey',
  HCRYPTHASH: 'CryptDestroyHash',
  BCRYPT_ALG_HANDLE: 'BCryptCloseAlgorithmProvider',
  BCRYPT_KEY_HANDLE: 'BCryptDestroyKey',
  BCRYPT_HASH_HANDLE: 'BCryptDestroyHash',
  BCRYPT_SECRET_HANDLE: 'BCryptDestroySecret',
  NCRYPT_PROV_HANDLE: 'NCryptFreeObject',
  NCRYPT_KEY_HANDLE: 'NCryptFreeObject',
  NCRYPT_SECRET_HANDLE: 'NCryptFreeObject',
  HCERTSTORE: 'CertCloseStore',
  HCRYPTMSG: 'CryptMsgClose',
  HCERTCHAINENGINE: 'CertFreeCertificateChainEngine',
} as const satisfies Record<HandleType, string>;

/** By how much a call has changed the references to the handle or context that was passed as `shape`. */
export function referenceChange(entry: EntryPoint, shape: Shape, failed: boolean): number {
  if (shape.freed) return failed && returnsStatus(entry) ? 0 : -1;
  if (shape.kind !== 'handle') return 0;
  if (entry.name === 'CryptContextAddRef') return failed ? 0 : 1;
  // CryptReleaseContext releases the context even when it refuses its flags (seen on Windows).
  const isClosed = !failed || shape.type === 'HCRYPTPROV';
  return isClosed && entry.name === CLOSERS[shape.type as HandleType] ? -1 : 0;
}

/** The struct of a context that a call gave out. */
export function structOfContext({ struct, or }: ShapeOf<'context'>, args: Readonly<Record<string, unknown>>): string {
  return or && holds(or.when, (name) => args[name]) ? or.struct : struct;
}

const freers = new Map<string, string | undefined>();

/** The function that frees a kind of context. One that is static, or a part of another, has none. */
export function freerOf(struct: string): string | undefined {
  if (!freers.has(struct)) {
    const frees = ({ name, params }: EntryPoint): boolean => {
      const [shape] = Object.values(params);
      return name.includes('Free') && shape?.kind === 'context' && shape.struct === struct;
    };
    freers.set(struct, entryPoints().find(frees)?.name);
  }
  return freers.get(struct);
}
