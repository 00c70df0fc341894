/* <winsock2.h>: its types and byte order. There are no sockets. */
typedef UINT_PTR SOCKET;
#define INVALID_SOCKET (~(SOCKET)0)
#define SOCKET_ERROR (-1)
#define htons(value) __builtin_bswap16(value)
#define htonl(value) __builtin_bswap32(value)
#define htonll(value) __builtin_bswap64(value)
#define ntohs htons
#define ntohl htonl
#define ntohll htonll
#ifdef WINCRYPT_DIALECT
typedef unsigned int wincrypt_dialect_u_long;
/* C would call this system's without a declaration. */
#define socket(family, type, protocol) socket_is_not_supported
#endif
