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
