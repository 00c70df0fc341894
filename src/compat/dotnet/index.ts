// wincrypt/dotnet: .NET's classes over CNG and CryptoAPI, with .NET's member names and exceptions.
export type { OnEmulator } from './arguments.js';
export { CngKey } from './cng-key.js';
export { CngKeyCreationParameters, CngProperty } from './creation.js';
export {
  AsymmetricPaddingMode,
  CngAlgorithm,
  CngAlgorithmGroup,
  CngExportPolicies,
  CngKeyBlobFormat,
  CngKeyCreationOptions,
  CngKeyOpenOptions,
  CngKeyUsages,
  CngProvider,
  type Flags,
  HashAlgorithmName,
} from './enums.js';
export {
  ArgumentException,
  ArgumentNullException,
  ArgumentOutOfRangeException,
  CryptographicException,
  EncoderFallbackException,
  InvalidOperationException,
  ObjectDisposedException,
} from './exceptions.js';
export { type CspParameters, PasswordDeriveBytes } from './password-derive-bytes.js';
export { Rfc2898DeriveBytes } from './rfc2898-derive-bytes.js';
export { RSACng } from './rsa-cng.js';
export type { RSAParameters } from './rsa-parameters.js';
export { type KdfInput, SP800108HmacCounterKdf } from './sp800108.js';
export type { Stream } from './streams.js';
