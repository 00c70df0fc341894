// Constants for certificates and stores. The values are those of the public mingw-w64 headers.
export {};
