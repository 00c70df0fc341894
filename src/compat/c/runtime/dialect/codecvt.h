/* std::wstring_convert and std::filesystem::path convert wide text in libstdc++'s own code, which takes 32-bit
   characters. Within this library its converters for wchar_t hand their work to the one for char16_t. */
#include <codecvt>
#include <locale>

#ifdef __GLIBCXX__
#define WINCRYPT_CONVERTER(...)                                                                                                   \
  __attribute__((weak)) int __VA_ARGS__::do_max_length() const throw() { return 4; }                                              \
  __attribute__((weak)) std::codecvt_base::result __VA_ARGS__::do_out(                                                            \
      state_type &state, const wchar_t *from, const wchar_t *end, const wchar_t *&next, char *to, char *to_end, char *&to_next) const { \
    return codecvt_utf8_utf16<char16_t>().out(state, (const char16_t *)from, (const char16_t *)end, (const char16_t *&)next, to, to_end, to_next); \
  }                                                                                                                               \
  __attribute__((weak)) std::codecvt_base::result __VA_ARGS__::do_in(                                                             \
      state_type &state, const char *from, const char *end, const char *&next, wchar_t *to, wchar_t *to_end, wchar_t *&to_next) const { \
    return codecvt_utf8_utf16<char16_t>().in(state, from, end, next, (char16_t *)to, (char16_t *)to_end, (char16_t *&)to_next);    \
  }
WINCRYPT_CONVERTER(std::codecvt<wchar_t, char, mbstate_t>)
WINCRYPT_CONVERTER(std::__codecvt_utf8_base<wchar_t>)
WINCRYPT_CONVERTER(std::__codecvt_utf8_utf16_base<wchar_t>)
#endif
