// The C++ library on 16-bit characters and Windows' files, and a wmain with no return.
#include <windows.h>
#include <codecvt>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <locale>
#include <map>
#include <sstream>
#include <vector>
using namespace std;

static void report(wostream &out, const wstring &text) { out << L"[" << setw(6) << text << L']' << endl; }

int wmain(int argc, wchar_t *argv[]) {
  wstring text = wstring(argv[argc - 1]) + L", and more than fits in place " + to_wstring(1ULL << 40);
  map<wstring, long> lengths{{text.substr(0, 3), 3L}};
  wcout << text << L' ' << sizeof text[0] << " " << text.find(L"more") << L" " << lengths[L"two"] << endl;
  report(std::wcout, L"ab");

  basic_stringstream<WCHAR> digits;
  for (BYTE each : {1, 171}) digits << hex << setw(2) << setfill(L'0') << each << L' ';
  wstring first, rest;
  digits >> first;
  getline(digits, rest);
  wcout << first << L"|" << rest << L"|" << stoul(rest, nullptr, 16) << endl;

  cout << stoul("-1") << " " << stol(string("-7")) << " " << sizeof stol(L"1");
  try { cout << std::stoul("100000000", nullptr, 16); } catch (const out_of_range &) { cout << " too large" << endl; }

  wstring_convert<codecvt_utf8_utf16<wchar_t>> converter;
  cout << converter.to_bytes(L"\xe9\x20ac").size() << " " << hex << (int)converter.from_bytes("a\xe2\x82\xac")[1] << dec << endl;

  CreateDirectoryW(L"Out", NULL);
  ofstream written(L"out\\Lines.txt");
  written << "a" << endl << 12 << "\n";
  written.close();
  ifstream binary("OUT\\LINES.TXT", ios::binary | ios::ate), lines(string("out/lines.txt"));
  cout << binary.tellg();
  binary.seekg(0);
  vector<char> bytes((istreambuf_iterator<char>(binary)), istreambuf_iterator<char>());
  string line;
  int number;
  getline(lines, line) >> number;
  cout << " " << (int)bytes[1] << " " << line.size() << " " << number << " " << ifstream("none").is_open() << endl;

  cout << basic_ifstream<char>("OUT\\lines.txt").is_open() << endl;

  filesystem::path path(L"Out/Lines.txt");
  wcout << path.filename().wstring() << L" " << filesystem::file_size(path) << L" " << ifstream(path).good() << endl;
}
