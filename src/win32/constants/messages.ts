// Constants for PKCS #7 messages. The values are those of the public mingw-w64 headers.
export {};
