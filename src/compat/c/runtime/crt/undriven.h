/* What `wincrypt cc` does on tokens, as far as macros can do it for a build with `wincrypt cflags`. */
#define __declspec(what)

/* `void main()` exits with 0 on Windows. Here it would exit with whatever was left in the return register, so the
   declaration is made to note its own return type. (In C++ the compiler refuses `void main`.) */
#ifdef __cplusplus
#define WINCRYPT_IS_VOID(value) __is_same(__typeof__(value), void)
#else
#define WINCRYPT_IS_VOID(value) __builtin_types_compatible_p(__typeof__(value), void)
#endif
#define WINCRYPT_ENTRY_(name, serial)                                       \
  wincrypt_result_##serial(void);                                           \
  __attribute__((constructor)) static void wincrypt_note_##serial(void) {   \
    wincrypt_main_is_void = WINCRYPT_IS_VOID(wincrypt_result_##serial());   \
  }                                                                         \
  __typeof__(wincrypt_result_##serial()) name
#define WINCRYPT_ENTRY(name, serial) WINCRYPT_ENTRY_(name, serial)
#if !defined(__cplusplus) && !defined(main)
#define main(...) WINCRYPT_ENTRY(main, __COUNTER__)(__VA_ARGS__)
#endif
#define wmain(...) WINCRYPT_ENTRY(wmain, __COUNTER__)(__VA_ARGS__)

/* The C++ library's wide streams are built for 32-bit characters. Fail by name rather than print nonsense. */
#define wcout wcout_is_not_supported_use_wprintf
#define wcerr wcerr_is_not_supported_use_fwprintf
#define wcin wcin_is_not_supported_use_fgetws

#define _In_
#define _In_opt_
#define _In_z_
#define _Out_
#define _Out_opt_
#define _Outptr_
#define _Inout_
#define _Inout_opt_
#define _In_reads_(count)
#define _In_reads_bytes_(size)
#define _In_reads_bytes_opt_(size)
#define _Out_writes_(count)
#define _Out_writes_bytes_(size)
#define _Out_writes_bytes_opt_(size)
#define _Inout_updates_bytes_(size)
#define __in_opt
#define __out_opt
#define __inout
#define __in_ecount(count)
#define __in_bcount(size)
#define __out_ecount(count)
#define __out_bcount(size)
#define _In_opt_z_
#define _Outptr_opt_
#define _Outptr_result_maybenull_
#define _Outptr_result_bytebuffer_(size)
#define _Outptr_result_bytebuffer_maybenull_(size)
#define _Out_writes_bytes_to_(size, count)
#define _Out_writes_bytes_to_opt_(size, count)
#define _Inout_updates_(count)
#define _Success_(condition)
#define _Check_return_
#define _Use_decl_annotations_
#define _Printf_format_string_
#ifndef __cplusplus
/* The C++ library uses these two names itself. */
#define __in
#define __out
#endif
