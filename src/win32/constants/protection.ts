// Constants of dpapi.h. The values are those of the public mingw-w64 headers.

/** Data protection flag. */
export const CRYPTPROTECT_UI_FORBIDDEN = 1;
/** Data protection flag. */
export const CRYPTPROTECT_LOCAL_MACHINE = 4;
/** Data protection flag. */
export const CRYPTPROTECT_AUDIT = 0x10;
/** Data protection flag. */
export const CRYPTPROTECT_VERIFY_PROTECTION = 0x40;

/** Flag of a `CRYPTPROTECT_PROMPTSTRUCT`. */
export const CRYPTPROTECT_PROMPT_ON_UNPROTECT = 1;
/** Flag of a `CRYPTPROTECT_PROMPTSTRUCT`. */
export const CRYPTPROTECT_PROMPT_ON_PROTECT = 2;

/** The lengths that `CryptProtectMemory` takes are multiples of this. */
export const CRYPTPROTECTMEMORY_BLOCK_SIZE = 16;
/** Who can open protected memory. */
export const CRYPTPROTECTMEMORY_SAME_PROCESS = 0;
/** Who can open protected memory. */
export const CRYPTPROTECTMEMORY_CROSS_PROCESS = 1;
/** Who can open protected memory. */
export const CRYPTPROTECTMEMORY_SAME_LOGON = 2;
