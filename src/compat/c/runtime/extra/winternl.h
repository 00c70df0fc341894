/* <winternl.h> and <ntsecapi.h>: counted strings and random bytes. */
BOOLEAN SystemFunction036(PVOID to, ULONG size);
#define RtlGenRandom SystemFunction036

typedef struct _UNICODE_STRING {
  USHORT Length, MaximumLength;
  PWSTR Buffer;
} UNICODE_STRING, *PUNICODE_STRING;
typedef const UNICODE_STRING *PCUNICODE_STRING;

WINCRYPT_INLINE void RtlInitUnicodeString(PUNICODE_STRING string, PCWSTR text) {
  string->Length = (USHORT)(2 * lstrlenW(text));
  string->MaximumLength = (USHORT)(text ? string->Length + 2 : 0);
  string->Buffer = (PWSTR)text;
}
