/* C++ streams. A file stream goes through our fopen, for its paths and its text mode, and takes wide names. A wide stream
   is a narrow one underneath, since the C++ library builds its own for 32-bit characters. */
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace wincrypt {
inline std::string to_bytes(const std::wstring &text, int encoding = WINCRYPT_UTF8) {
  int size;
  char *bytes = wincrypt_briefly(wincrypt_to_bytes(text.data(), text.size(), encoding, &size));
  return std::string(bytes, size);
}
inline std::wstring to_text(const std::string &bytes, int encoding = WINCRYPT_UTF8) {
  int length;
  wchar_t *text = (wchar_t *)wincrypt_briefly((char *)wincrypt_from_bytes(bytes.data(), bytes.size(), encoding, &length));
  return std::wstring(text, length);
}

inline std::string file_name(const std::string &name) { return name; }
inline std::string file_name(const std::wstring &name) { return to_bytes(name); }
template <class Path> auto file_name(const Path &path) -> decltype(path.string()) { return path.string(); }

class file_buffer : public std::streambuf {
  FILE *file = nullptr;

 public:
  file_buffer() = default;
  file_buffer(file_buffer &&other) : file(other.file) { other.file = nullptr; }
  void operator=(file_buffer &&other) { close(), std::swap(file, other.file); }
  ~file_buffer() { close(); }
  bool is_open() const { return file; }
  bool close() {
    FILE *closing = file;
    file = nullptr;
    return closing && fclose(closing) == 0;
  }
  bool open(const std::string &name, std::ios::openmode mode) {
    using std::ios;
    bool reads = mode & ios::in, writes = mode & (ios::out | ios::app);
    std::string letters = mode & ios::app ? "a" : reads && !(mode & ios::trunc) ? "r" : "w";
    if (file || !(file = fopen(name.c_str(), (letters + (reads && writes ? "+" : "") + (mode & ios::binary ? "b" : "")).c_str()))) return false;
    return !(mode & ios::ate) || fseek(file, 0, SEEK_END) == 0;
  }

 protected:
  int uflow() override { return file ? getc(file) : EOF; }
  int underflow() override { return file ? ungetc(getc(file), file) : EOF; }
  int pbackfail(int last) override { return !file ? EOF : last != EOF ? ungetc(last, file) : fseek(file, -1, SEEK_CUR); }
  int overflow(int next) override { return !file ? EOF : next == EOF ? 0 : putc(next, file); }
  std::streamsize xsgetn(char *to, std::streamsize size) override { return file ? fread(to, 1, size, file) : 0; }
  std::streamsize xsputn(const char *from, std::streamsize size) override { return file ? fwrite(from, 1, size, file) : 0; }
  int sync() override { return file ? fflush(file) : 0; }
  pos_type seekpos(pos_type position, std::ios::openmode which) override { return seekoff(position, std::ios::beg, which); }
  pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode) override {
    return !file || fseek(file, offset, from == std::ios::beg ? SEEK_SET : from == std::ios::cur ? SEEK_CUR : SEEK_END) ? -1 : ftell(file);
  }
};

/* What the wide streams add to the narrow ones. They are all of one type, which reads and writes. */
class wide_stream : public std::iostream {
  int encoding;

  template <class Value> wide_stream &put(const Value &value) { return static_cast<std::ostream &>(*this) << value, *this; }
  /* A width counts characters, of which there may be fewer than bytes. */
  wide_stream &put_text(const std::wstring &text) {
    std::string bytes = to_bytes(text, encoding);
    if (width()) width(width() + bytes.size() - text.size());
    return put(bytes);
  }
  template <class Value> struct is_text : std::is_convertible<const Value &, std::wstring> {};

 public:
  explicit wide_stream(std::streambuf *buffer, int encoding = WINCRYPT_UTF8) : std::iostream(buffer), encoding(encoding) {}
  /* A locale with a converter of its own is taken for one of UTF-8. */
  std::locale imbue(const std::locale &locale) {
    typedef std::codecvt<wchar_t, char, mbstate_t> converter;
    if (&std::use_facet<converter>(locale) != &std::use_facet<converter>(std::locale::classic())) encoding = WINCRYPT_UTF8;
    return std::iostream::imbue(locale);
  }
  wide_stream &operator<<(const std::wstring &text) { return put_text(text); }
  wide_stream &operator<<(const wchar_t *text) { return put_text(text); }
  wide_stream &operator<<(wchar_t unit) { return put_text(std::wstring(1, unit)); }
  /* A byte is a number to a wide stream. */
  wide_stream &operator<<(unsigned char number) { return put(int(number)); }
  wide_stream &operator<<(const unsigned char *address) { return put((const void *)address); }
  wide_stream &operator<<(unsigned char *address) { return put((const void *)address); }
  wide_stream &operator<<(std::ostream &(*manipulator)(std::ostream &)) { return manipulator(*this), *this; }
  wide_stream &operator<<(decltype(std::setfill(L'0')) filler) { return put(std::setfill(*(const char *)&filler)); }
#if __cplusplus >= 201703L
  wide_stream &operator<<(std::wstring_view text) { return put_text(std::wstring(text)); }
#endif
  template <class Value, class = typename std::enable_if<!is_text<Value>::value>::type, class = decltype(std::declval<std::ostream &>() << std::declval<const Value &>())>
  wide_stream &operator<<(const Value &value) { return put(value); }
  wide_stream &write(const wchar_t *text, std::streamsize length) { return put_text(std::wstring(text, length)); }
  wide_stream &put(wchar_t unit) { return *this << unit; }

  wide_stream &operator>>(std::wstring &word) {
    std::string bytes;
    if (static_cast<std::istream &>(*this) >> bytes) word = to_text(bytes, encoding);
    return *this;
  }
  wide_stream &operator>>(wchar_t *to) {
    std::wstring word;
    return *this >> word, wcscpy(to, word.c_str()), *this;
  }
  template <size_t room> wide_stream &operator>>(wchar_t (&to)[room]) { return width(room), *this >> &to[0]; }
  wide_stream &operator>>(wchar_t &unit) {
    char byte;
    if (static_cast<std::istream &>(*this) >> byte) unit = (unsigned char)byte;
    return *this;
  }
  template <class Value> wide_stream &operator>>(Value &&value) { return static_cast<std::istream &>(*this) >> value, *this; }
  wide_stream &read_line(std::wstring &line, wchar_t end) {
    std::string bytes;
    return std::getline(*this, bytes, (char)end), line = to_text(bytes, encoding), *this;
  }
  wide_stream &getline(wchar_t *to, std::streamsize room, wchar_t end = '\n') {
    std::wstring line;
    if (read_line(line, end), wcsncpy_s(to, room, line.c_str(), _TRUNCATE)) setstate(failbit);
    return *this;
  }
};

/* Windows' "C" locale writes a wide file in Latin-1. */
struct wide_file : wide_stream {
  explicit wide_file(std::streambuf *buffer) : wide_stream(buffer, WINCRYPT_LATIN1) {}
};

template <class Base, int always, int usual = always> class file_stream : public Base {
  file_buffer buffer;

 public:
  file_stream() : Base(nullptr) { this->init(&buffer); }
  file_stream(file_stream &&other) : Base(nullptr), buffer(std::move(other.buffer)) { this->init(&buffer), this->setstate(other.rdstate()); }
  file_stream &operator=(file_stream &&other) { return buffer = std::move(other.buffer), this->clear(other.rdstate()), *this; }
  template <class Name, class = decltype(file_name(std::declval<const Name &>()))>
  explicit file_stream(const Name &name, int mode = usual) : file_stream() { open(name, mode); }
  template <class Name> void open(const Name &name, int mode = usual) {
    this->clear(buffer.open(file_name(name), std::ios::openmode(mode | always)) ? std::ios::goodbit : std::ios::failbit);
  }
  void close() { this->setstate(buffer.close() ? std::ios::goodbit : std::ios::failbit); }
  bool is_open() const { return buffer.is_open(); }
};

class wide_string_stream : public wide_stream {
  std::stringbuf buffer;

 public:
  explicit wide_string_stream(const std::wstring &text = L"", openmode mode = in) : wide_stream(nullptr), buffer(to_bytes(text), mode | in | out) { init(&buffer); }
  std::wstring str() const { return to_text(buffer.str()); }
  void str(const std::wstring &text) { buffer.str(to_bytes(text)); }
};

/* Like std::cout, these are never destroyed. */
template <int number> wide_stream &standard_stream(std::ios &narrow) {
  static wide_stream &stream = *new wide_stream(narrow.rdbuf());
  return stream.tie(narrow.tie()), stream;
}
}

namespace std {
inline wincrypt::wide_stream &getline(wincrypt::wide_stream &stream, wstring &line, wchar_t end = '\n') { return stream.read_line(line, end); }
}

typedef wincrypt::file_stream<std::istream, std::ios::in> wincrypt_dialect_ifstream;
typedef wincrypt::file_stream<std::ostream, std::ios::out> wincrypt_dialect_ofstream;
typedef wincrypt::file_stream<std::iostream, 0, std::ios::in | std::ios::out> wincrypt_dialect_fstream;
typedef wincrypt::file_stream<wincrypt::wide_file, std::ios::in> wincrypt_dialect_wifstream;
typedef wincrypt::file_stream<wincrypt::wide_file, std::ios::out> wincrypt_dialect_wofstream;
typedef wincrypt::file_stream<wincrypt::wide_file, 0, std::ios::in | std::ios::out> wincrypt_dialect_wfstream;
typedef wincrypt::wide_stream wincrypt_dialect_wostream, wincrypt_dialect_wistream, wincrypt_dialect_wiostream;
typedef wincrypt::wide_string_stream wincrypt_dialect_wstringstream, wincrypt_dialect_wostringstream, wincrypt_dialect_wistringstream;
static wincrypt::wide_stream &wincrypt_dialect_wcout __attribute__((unused)) = wincrypt::standard_stream<1>(std::cout);
static wincrypt::wide_stream &wincrypt_dialect_wcerr __attribute__((unused)) = wincrypt::standard_stream<2>(std::cerr);
static wincrypt::wide_stream &wincrypt_dialect_wclog __attribute__((unused)) = wincrypt_dialect_wcerr;
static wincrypt::wide_stream &wincrypt_dialect_wcin __attribute__((unused)) = wincrypt::standard_stream<0>(std::cin);

/* The library's own prints a 64-bit number with %ld. */
template <class Number> std::wstring wincrypt_dialect_to_wstring(Number number) { return wincrypt::to_text(std::to_string(number)); }
