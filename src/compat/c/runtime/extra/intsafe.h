/* <intsafe.h>: sums, products and conversions that fail rather than wrap. */
#define INTSAFE_E_ARITHMETIC_OVERFLOW ((HRESULT)0x80070216)
#define DWORD_MAX 0xffffffffu
#define WINCRYPT_CHECKED(name, type, params, operation, a, b) \
  WINCRYPT_INLINE HRESULT name params { return __builtin_##operation##_overflow(a, b, result) ? (*result = (type)-1, INTSAFE_E_ARITHMETIC_OVERFLOW) : S_OK; }
#define WINCRYPT_INTSAFE(name, type)                                                  \
  WINCRYPT_CHECKED(name##Add, type, (type a, type b, type *result), add, a, b)        \
  WINCRYPT_CHECKED(name##Sub, type, (type a, type b, type *result), sub, a, b)        \
  WINCRYPT_CHECKED(name##Mult, type, (type a, type b, type *result), mul, a, b)       \
  WINCRYPT_CHECKED(SizeTTo##name, type, (size_t value, type *result), add, value, 0)  \
  WINCRYPT_CHECKED(IntTo##name, type, (int value, type *result), add, value, 0)
WINCRYPT_INTSAFE(DWord, DWORD)
WINCRYPT_INTSAFE(ULong, ULONG)
WINCRYPT_INTSAFE(UInt, UINT)
WINCRYPT_INTSAFE(UShort, USHORT)
WINCRYPT_INTSAFE(SizeT, size_t)
WINCRYPT_CHECKED(SizeTToInt, int, (size_t value, int *result), add, value, 0)
