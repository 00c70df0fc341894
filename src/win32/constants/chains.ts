// Constants for certificate chains. The values are those of the public mingw-w64 headers.
export {};
