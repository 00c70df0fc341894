/* OpenSSL has types of these names. On Windows it takes them from <wincrypt.h> itself. */
#pragma GCC system_header
#undef X509_NAME
#undef X509_EXTENSIONS
#undef PKCS7_SIGNER_INFO
#undef OCSP_REQUEST
#undef OCSP_RESPONSE
#include_next <openssl/types.h>
