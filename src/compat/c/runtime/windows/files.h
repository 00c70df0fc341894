/* Synchronous reading and writing through a handle. */
WINCRYPT_INLINE BOOL wincrypt_file_failed(void) { return wincrypt_fail(errno == ENOSPC ? ERROR_DISK_FULL : errno == EFAULT ? ERROR_NOACCESS : ERROR_ACCESS_DENIED); }

/* The rights that an access mask gives a handle. */
WINCRYPT_INLINE int wincrypt_rights(DWORD access) {
  return (access & (GENERIC_READ | GENERIC_ALL | FILE_READ_DATA) ? WINCRYPT_READS : 0) |
         (access & (GENERIC_WRITE | GENERIC_ALL | FILE_WRITE_DATA | FILE_APPEND_DATA) ? WINCRYPT_WRITES : 0);
}

WINCRYPT_INLINE BOOL SetFilePointerEx(HANDLE file, LARGE_INTEGER distance, PLARGE_INTEGER position, DWORD origin) {
  if (!wincrypt_holds(file, WINCRYPT_FILE, 0)) return FALSE;
  if (origin > FILE_END) return wincrypt_fail(ERROR_INVALID_PARAMETER);
  distance.QuadPart = wincrypt_libc_lseek(WINCRYPT_DESCRIPTOR(file), distance.QuadPart, (int)origin);
  if (distance.QuadPart < 0) return wincrypt_fail(errno == EINVAL ? ERROR_NEGATIVE_SEEK : ERROR_INVALID_FUNCTION);
  if (position) *position = distance;
  return TRUE;
}

WINCRYPT_INLINE DWORD SetFilePointer(HANDLE file, LONG low, PLONG high, DWORD origin) {
  LARGE_INTEGER position;
  position.QuadPart = low;
  if (high) position.HighPart = *high;
  if (!SetFilePointerEx(file, position, &position, origin)) return INVALID_SET_FILE_POINTER;
  if (high) *high = position.HighPart;
  return position.LowPart;
}

/* An OVERLAPPED gives the position. The work is done before the call returns, as with any handle that is not for overlapping. */
WINCRYPT_INLINE BOOL wincrypt_transfer(HANDLE file, char *bytes, DWORD size, LPDWORD done, LPOVERLAPPED at, int right) {
  int descriptor = WINCRYPT_DESCRIPTOR(file);
  DWORD total = 0;
  long count;
  if (done) *done = 0;
  if (!wincrypt_holds(file, WINCRYPT_FILE, right)) return FALSE;
  if (wincrypt_handles[descriptor].kind & WINCRYPT_STANDARD) fflush(stdout);
  if (at) wincrypt_libc_lseek(descriptor, (long)((ULONGLONG)at->OffsetHigh << 32 | at->Offset), at->OffsetHigh == MAXDWORD ? SEEK_END : SEEK_SET);
  do {
    count = right == WINCRYPT_READS ? wincrypt_libc_read(descriptor, bytes, size) : wincrypt_libc_write(descriptor, bytes + total, size - total);
    if (count < 0 && errno != EINTR) return wincrypt_file_failed();
    if (count > 0) total += (DWORD)count;
    if (done) *done = total;
  } while (count < 0 || (right == WINCRYPT_WRITES && total < size));
  return total || !size || !at || wincrypt_fail(ERROR_HANDLE_EOF);
}
WINCRYPT_INLINE BOOL ReadFile(HANDLE file, LPVOID to, DWORD size, LPDWORD done, LPVOID at) { return wincrypt_transfer(file, (char *)to, size, done, (LPOVERLAPPED)at, WINCRYPT_READS); }
WINCRYPT_INLINE BOOL WriteFile(HANDLE file, LPCVOID from, DWORD size, LPDWORD done, LPVOID at) { return wincrypt_transfer(file, (char *)from, size, done, (LPOVERLAPPED)at, WINCRYPT_WRITES); }

extern int wincrypt_libc_fsync(int file) WINCRYPT_LABEL("fsync");
WINCRYPT_INLINE BOOL FlushFileBuffers(HANDLE file) {
  return wincrypt_holds(file, WINCRYPT_FILE, WINCRYPT_WRITES) && (!wincrypt_libc_fsync(WINCRYPT_DESCRIPTOR(file)) || errno == EINVAL || wincrypt_file_failed());
}

WINCRYPT_INLINE BOOL SetEndOfFile(HANDLE file) {
  int descriptor = WINCRYPT_DESCRIPTOR(file);
  return wincrypt_holds(file, WINCRYPT_FILE, WINCRYPT_WRITES) &&
         (!wincrypt_libc_ftruncate(descriptor, wincrypt_libc_lseek(descriptor, 0, SEEK_CUR)) || wincrypt_file_failed());
}

WINCRYPT_INLINE long long _filelengthi64(int descriptor) {
  long position = wincrypt_libc_lseek(descriptor, 0, SEEK_CUR), size = wincrypt_libc_lseek(descriptor, 0, SEEK_END);
  return wincrypt_libc_lseek(descriptor, position, SEEK_SET) < 0 ? -1 : size;
}
WINCRYPT_INLINE BOOL GetFileSizeEx(HANDLE file, PLARGE_INTEGER size) {
  return wincrypt_holds(file, WINCRYPT_FILE, 0) && ((size->QuadPart = _filelengthi64(WINCRYPT_DESCRIPTOR(file))) >= 0 || wincrypt_fail(ERROR_INVALID_FUNCTION));
}
WINCRYPT_INLINE DWORD GetFileSize(HANDLE file, LPDWORD high) {
  LARGE_INTEGER size;
  if (!GetFileSizeEx(file, &size)) return INVALID_FILE_SIZE;
  if (high) *high = (DWORD)size.HighPart;
  return size.LowPart;
}
