// What C needs beside the signature table: Windows' names for types, and the structs that hold no pointers.

/** Type names by their meaning on a 64-bit Unix. `long` would be too wide for the 32-bit ones. */
export const TYPEDEFS: Readonly<Record<string, string>> = {
  char: 'CHAR',
  'unsigned char': 'BYTE UCHAR BOOLEAN UINT8',
  short: 'SHORT INT16',
  'unsigned short': 'WORD USHORT UINT16',
  int: 'BOOL INT LONG INT32 LONG32 HRESULT NTSTATUS SECURITY_STATUS',
  'unsigned int': 'DWORD UINT ULONG UINT32 ULONG32 DWORD32 ALG_ID HASHALGORITHM_ENUM DSAFIPSVERSION_ENUM',
  'long long': 'LONGLONG INT64 LONG64',
  'unsigned long long': 'ULONGLONG UINT64 ULONG64 DWORD64 DWORDLONG',
  intptr_t: 'INT_PTR LONG_PTR SSIZE_T',
  uintptr_t:
    'UINT_PTR ULONG_PTR DWORD_PTR HCRYPTPROV HCRYPTKEY HCRYPTHASH HCRYPTPROV_LEGACY ' +
    'HCRYPTPROV_OR_NCRYPT_KEY_HANDLE NCRYPT_HANDLE NCRYPT_PROV_HANDLE NCRYPT_KEY_HANDLE NCRYPT_SECRET_HANDLE',
  size_t: 'SIZE_T',
  wchar_t: 'WCHAR',
  'void *':
    'PVOID LPVOID HANDLE HLOCAL HGLOBAL HINSTANCE HMODULE HWND BCRYPT_HANDLE BCRYPT_ALG_HANDLE BCRYPT_KEY_HANDLE ' +
    'BCRYPT_HASH_HANDLE BCRYPT_SECRET_HANDLE HCERTSTORE HCRYPTMSG HCERTCHAINENGINE',
  'const void *': 'LPCVOID',
  'char *': 'PCHAR PSTR LPSTR',
  'const char *': 'PCSTR LPCSTR',
  'wchar_t *': 'PWCHAR PWSTR LPWSTR',
  'const wchar_t *': 'PCWSTR LPCWSTR',
  'unsigned char *': 'PBYTE LPBYTE PUCHAR PBOOLEAN',
  'const unsigned char *': 'LPCBYTE',
  'unsigned short *': 'PWORD LPWORD PUSHORT',
  'int *': 'PBOOL LPBOOL PINT LPINT PLONG LPLONG PNTSTATUS',
  'unsigned int *': 'PDWORD LPDWORD PUINT PULONG',
  'void **': 'PHANDLE',
};

/** The structs without pointers, as C declares their fields. `PROV_CHAR` is `WCHAR` on Windows CE, else `CHAR`. */
export const FLAT_STRUCTS: Readonly<Record<string, string>> = {
  BLOBHEADER: 'BYTE bType, bVersion; WORD reserved; ALG_ID aiKeyAlg',
  RSAPUBKEY: 'DWORD magic, bitlen, pubexp',
  DHPUBKEY: 'DWORD magic, bitlen',
  DSSSEED: 'DWORD counter; BYTE seed[20]',
  DHPUBKEY_VER3: 'DWORD magic, bitlenP, bitlenQ, bitlenJ; DSSSEED DSSSeed',
  DHPRIVKEY_VER3: 'DWORD magic, bitlenP, bitlenQ, bitlenJ, bitlenX; DSSSEED DSSSeed',
  PROV_ENUMALGS: 'ALG_ID aiAlgid; DWORD dwBitLen, dwNameLen; PROV_CHAR szName[20]',
  PROV_ENUMALGS_EX:
    'ALG_ID aiAlgid; DWORD dwDefaultLen, dwMinLen, dwMaxLen, dwProtocols, dwNameLen; PROV_CHAR szName[20]; ' +
    'DWORD dwLongNameLen; PROV_CHAR szLongName[40]',
  BCRYPT_KEY_LENGTHS_STRUCT: 'ULONG dwMinLength, dwMaxLength, dwIncrement',
  NCRYPT_SUPPORTED_LENGTHS: 'DWORD dwMinLength, dwMaxLength, dwIncrement, dwDefaultLength',
  NCRYPT_KEY_BLOB_HEADER: 'ULONG cbSize, dwMagic, cbAlgName, cbKeyData',
  CRYPT_PKCS12_PBE_PARAMS: 'int iIterations; ULONG cbSalt',
  BCRYPT_KEY_BLOB: 'ULONG Magic',
  BCRYPT_KEY_DATA_BLOB_HEADER: 'ULONG dwMagic, dwVersion, cbKeyData',
  BCRYPT_RSAKEY_BLOB: 'ULONG Magic, BitLength, cbPublicExp, cbModulus, cbPrime1, cbPrime2',
  BCRYPT_ECCKEY_BLOB: 'ULONG dwMagic, cbKey',
  BCRYPT_DH_KEY_BLOB: 'ULONG dwMagic, cbKey',
  BCRYPT_DH_PARAMETER_HEADER: 'ULONG cbLength, dwMagic, cbKeyLength',
  BCRYPT_DSA_KEY_BLOB: 'ULONG dwMagic, cbKey; UCHAR Count[4], Seed[20], q[20]',
  BCRYPT_DSA_KEY_BLOB_V2:
    'ULONG dwMagic, cbKey; HASHALGORITHM_ENUM hashAlgorithm; DSAFIPSVERSION_ENUM standardVersion; ' +
    'ULONG cbSeedLength, cbGroupSize; UCHAR Count[4]',
  BCRYPT_DSA_PARAMETER_HEADER: 'ULONG cbLength, dwMagic, cbKeyLength; UCHAR Count[4], Seed[20], q[20]',
  BCRYPT_DSA_PARAMETER_HEADER_V2:
    'ULONG cbLength, dwMagic, cbKeyLength; HASHALGORITHM_ENUM hashAlgorithm; DSAFIPSVERSION_ENUM standardVersion; ' +
    'ULONG cbSeedLength, cbGroupSize; UCHAR Count[4]',
};

/** Other names of a struct. */
export const STRUCT_ALIASES: Readonly<Record<string, string>> = {
  BLOBHEADER: 'PUBLICKEYSTRUC',
  DHPUBKEY: 'DSSPUBKEY',
  DHPUBKEY_VER3: 'DSSPUBKEY_VER3',
  DHPRIVKEY_VER3: 'DSSPRIVKEY_VER3',
  BCRYPT_KEY_LENGTHS_STRUCT: 'BCRYPT_AUTH_TAG_LENGTHS_STRUCT',
  CRYPT_DATA_BLOB:
    'DATA_BLOB CRYPT_INTEGER_BLOB CRYPT_UINT_BLOB CRYPT_OBJID_BLOB CRYPT_DER_BLOB CRYPT_HASH_BLOB CRYPT_ATTR_BLOB ' +
    'CRYPT_DIGEST_BLOB CERT_BLOB CERT_NAME_BLOB CERT_RDN_VALUE_BLOB CRL_BLOB',
  CRYPT_ATTRIBUTES: 'CMSG_ATTR',
  CERT_ENHKEY_USAGE: 'CTL_USAGE',
  CERT_AUTHORITY_INFO_ACCESS: 'CERT_SUBJECT_INFO_ACCESS',
  BCryptBuffer: 'NCryptBuffer',
  BCryptBufferDesc: 'NCryptBufferDesc',
};
