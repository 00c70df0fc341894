/* The macros of <windef.h>, <winnt.h> and <winerror.h>. */
#define _WINDOWS_
#ifndef WIN32
#define WIN32
#endif
#if defined(_WIN32_WCE) && !defined(UNICODE)
#define UNICODE
#endif
#if defined(UNICODE) && !defined(_UNICODE)
#define _UNICODE
#endif
/* Under `wincrypt cc`, `#undef UNICODE` before this header holds, unless <tchar.h> has already made TCHAR wide. */
#if defined(_UNICODE) && !defined(UNICODE) && (!defined(WINCRYPT_DIALECT) || defined(WINCRYPT_TCHAR_H))
#define UNICODE
#endif

#define WINAPI
#define WINAPIV
#define APIENTRY
#define CALLBACK
#define NTAPI
#define PASCAL
#define WINADVAPI
#define WINBASEAPI
#define FAR
#define NEAR
#define CONST const
#define VOID void
#define IN
#define OUT
#define OPTIONAL
#define NTSYSAPI
#define CDECL
#define STDAPICALLTYPE
#define STDAPI EXTERN_C HRESULT
#define UNICODE_NULL ((WCHAR)0)
#define ANSI_NULL ((CHAR)0)
#define UNALIGNED
#define DECLSPEC_NORETURN
#define DECLSPEC_ALIGN(size) __declspec(align(size))
#define FORCEINLINE static __inline__
#ifdef __cplusplus
#define EXTERN_C extern "C"
#else
#define EXTERN_C extern
#if !defined(NOMINMAX) && !defined(min)
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif
#endif

#ifdef UNICODE
#define __TEXT(text) L##text
#define WINCRYPT_FORM(name) name##W
#else
#define __TEXT(text) text
#define WINCRYPT_FORM(name) name##A
#endif
#define TEXT(text) __TEXT(text)

#ifndef TRUE
#define FALSE 0
#define TRUE 1
#endif
#define MAX_PATH 260
#define MAXDWORD 0xffffffff
#define INFINITE 0xffffffff
#define ANYSIZE_ARRAY 1
#define UNREFERENCED_PARAMETER(name) ((void)(name))
#define ARRAYSIZE(array) (sizeof(array) / sizeof((array)[0]))
#define _ARRAYSIZE ARRAYSIZE
#define RTL_NUMBER_OF ARRAYSIZE
#define UNREFERENCED_LOCAL_VARIABLE UNREFERENCED_PARAMETER
#define C_ASSERT(condition) typedef char wincrypt_assertion[(condition) ? 1 : -1] __attribute__((unused))
#define CONTAINING_RECORD(address, type, field) ((type *)((char *)(address) - offsetof(type, field)))
#define IS_INTRESOURCE(pointer) ((ULONG_PTR)(pointer) >> 16 == 0)
#define PtrToUlong(pointer) ((ULONG)(ULONG_PTR)(pointer))
#define ULongToPtr(value) ((void *)(ULONG_PTR)(ULONG)(value))
#define Int32x32To64(a, b) ((LONGLONG)(LONG)(a) * (LONG)(b))
#define UInt32x32To64(a, b) ((ULONGLONG)(DWORD)(a) * (DWORD)(b))
#define FIELD_OFFSET(type, field) offsetof(type, field)
#define LOBYTE(value) ((BYTE)(value))
#define HIBYTE(value) ((BYTE)((value) >> 8))
#define LOWORD(value) ((WORD)(value))
#define HIWORD(value) ((WORD)((DWORD)(value) >> 16))
#define MAKEWORD(low, high) ((WORD)((BYTE)(low) | (BYTE)(high) << 8))
#define MAKELONG(low, high) ((LONG)((WORD)(low) | (DWORD)(WORD)(high) << 16))

#define NO_ERROR 0
#define S_OK ((HRESULT)0)
#define S_FALSE ((HRESULT)1)
#define SUCCEEDED(result) ((HRESULT)(result) >= 0)
#define FAILED(result) ((HRESULT)(result) < 0)
#define HRESULT_CODE(result) ((result) & 0xFFFF)
#define IS_ERROR FAILED
#define HRESULT_FACILITY(result) (((result) >> 16) & 0x1FFF)
#define MAKE_HRESULT(severity, facility, code) ((HRESULT)((DWORD)(severity) << 31 | (DWORD)(facility) << 16 | (DWORD)(code)))
#define __HRESULT_FROM_WIN32(code) ((HRESULT)(code) <= 0 ? (HRESULT)(code) : (HRESULT)(0x80070000u | ((code) & 0xFFFF)))
#define HRESULT_FROM_WIN32(code) wincrypt_hresult(code)
#define HRESULT_FROM_NT(status) ((HRESULT)((status) | 0x10000000))
/* Programs define this one themselves. A definition that is spelled the same draws no warning. */
#ifndef NT_SUCCESS
#define NT_SUCCESS(Status) (((NTSTATUS)(Status)) >= 0)
#endif
#define BCRYPT_SUCCESS(Status) (((NTSTATUS)(Status)) >= 0)

/* The tags of two structs that have several names. */
#define _CRYPTOAPI_BLOB _CRYPT_DATA_BLOB
#define _PUBLICKEYSTRUC _BLOBHEADER
#define GET_ALG_CLASS(id) ((id) & (7 << 13))
#define GET_ALG_TYPE(id) ((id) & (15 << 9))
#define GET_ALG_SID(id) ((id) & 511)
#define GET_CERT_ENCODING_TYPE(type) ((type) & 0xFFFF)
#define GET_CMSG_ENCODING_TYPE(type) ((type) & 0xFFFF0000)
#define IS_SPECIAL_OID_INFO_ALGID(id) ((id) >= 0xFFFFFFFE)
#define IS_CERT_RDN_CHAR_STRING(type) (((type) & 0xFF) >= 3)
#define RCRYPT_SUCCEEDED(result) ((result) == TRUE)
#define RCRYPT_FAILED(result) ((result) == FALSE)
#define BCRYPT_INIT_AUTH_MODE_INFO(info) \
  (memset(&(info), 0, sizeof(info)), (info).cbSize = sizeof(info), (void)((info).dwInfoVersion = 1))

WINCRYPT_CONSTANT int wincrypt_hresult(int code) { return code <= 0 ? code : (int)(0x80070000u | (code & 0xFFFF)); }
