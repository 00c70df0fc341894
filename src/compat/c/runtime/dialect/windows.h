/* For the filter of an `__except`, which never runs. */
#define EXCEPTION_ACCESS_VIOLATION 0xC0000005u
#define EXCEPTION_IN_PAGE_ERROR 0xC0000006u
#define EXCEPTION_INT_DIVIDE_BY_ZERO 0xC0000094u
#define EXCEPTION_STACK_OVERFLOW 0xC00000FDu
typedef struct _EXCEPTION_RECORD {
  DWORD ExceptionCode, ExceptionFlags;
  struct _EXCEPTION_RECORD *ExceptionRecord;
  PVOID ExceptionAddress;
} EXCEPTION_RECORD, *PEXCEPTION_RECORD;
typedef struct _EXCEPTION_POINTERS {
  PEXCEPTION_RECORD ExceptionRecord;
  PVOID ContextRecord;
} EXCEPTION_POINTERS, *PEXCEPTION_POINTERS, *LPEXCEPTION_POINTERS;

/* What <windows.h> gives C++ that this system's C++ library could not live with as a macro or a global name. */
#ifndef WIN32_LEAN_AND_MEAN
typedef unsigned char wincrypt_dialect_byte, wincrypt_dialect_boolean;
#endif
#if defined(__cplusplus) && !defined(NOMINMAX)
extern "C++" {
template <class Left, class Right> constexpr auto wincrypt_dialect_min(Left a, Right b) -> decltype(wincrypt_decay(true ? a : b)) { return a < b ? a : b; }
template <class Left, class Right> constexpr auto wincrypt_dialect_max(Left a, Right b) -> decltype(wincrypt_decay(true ? a : b)) { return a > b ? a : b; }
}
#endif
