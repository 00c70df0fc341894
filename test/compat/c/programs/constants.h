/* The start of a program that prints constants. A test adds a line for each, and the closing brace. */
#define _WIN32_WINNT 0x0A00
#define NTDDI_VERSION 0x0A00000A
#include <windows.h>
#include <wincrypt.h>
#include <ncrypt.h>
#include <ntstatus.h>
#include <stdio.h>

#define KIND(value) _Generic(value, const char *: "id", void *: "handle", default: (value) > 0 || !(value) ? "number" : "negative")
#define NUMBER(name) printf("%s %s %x\n", #name, KIND(name), (unsigned)(size_t)(name));
#define STRING(name) printf(sizeof *(name) == 1 ? "%s narrow %s\n" : "%s wide %ls\n", #name, name);

int main(void) {
