/* The C library spells PRIx64 and its kin with one `l`, which our printf takes for 32 bits. */
#pragma GCC system_header
#include_next <inttypes.h>
#ifdef __GLIBC__
#undef __PRI64_PREFIX
#undef __PRIPTR_PREFIX
#define __PRI64_PREFIX "ll"
#define __PRIPTR_PREFIX "ll"
#elif defined(__PRI64)
#undef __PRI64
#undef __PRIPTR
#define __PRI64 "ll"
#define __PRIPTR "ll"
#endif
