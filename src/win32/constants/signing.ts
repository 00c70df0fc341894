// Constants for signing with a certificate's key. The values are those of the public mingw-w64 headers.
export {};
