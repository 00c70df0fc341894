/* Where Microsoft's C++ library differs from this system's, apart from streams. */
#include <stdexcept>
#include <string>

namespace wincrypt {
/* Its std::exception keeps a message. The driver puts this one where a program makes one or derives from it. */
class exception : public std::exception {
  std::string wincrypt_message;

 public:
  explicit exception(const char *message = "Unknown exception", int = 0) : wincrypt_message(message) {}
  exception(const std::exception &other) : wincrypt_message(other.what()) {}
  const char *what() const noexcept override { return wincrypt_message.c_str(); }
};

template <class Number> Number within_long(long long value) {
  errno = 0;
  Number narrowed = Number(-1) < 0 ? wincrypt_within_long(value) : wincrypt_within_ulong(value, value < 0);
  return errno ? throw std::out_of_range("the number does not fit a long") : narrowed;
}
}

template <class Text> int wincrypt_dialect_stol(const Text &text, size_t *end = nullptr, int base = 10) {
  return wincrypt::within_long<int>(std::stoll(text, end, base));
}
template <class Text> unsigned wincrypt_dialect_stoul(const Text &text, size_t *end = nullptr, int base = 10) {
  return wincrypt::within_long<unsigned>(std::stoll(text, end, base));
}
