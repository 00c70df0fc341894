/* <versionhelpers.h>, by the version that the profile reports. No profile has a service pack. */
#define IsWindowsVersionOrGreater(major, minor, pack) ((LOBYTE(GetVersion()) << 16 | (GetVersion() & 0xff00)) >= ((major) << 16 | (minor) << 8 | (pack)))
#define IsWindowsXPOrGreater() IsWindowsVersionOrGreater(5, 1, 0)
#define IsWindowsVistaOrGreater() IsWindowsVersionOrGreater(6, 0, 0)
#define IsWindows7OrGreater() IsWindowsVersionOrGreater(6, 1, 0)
#define IsWindows7SP1OrGreater() IsWindowsVersionOrGreater(6, 1, 1)
#define IsWindows8OrGreater() IsWindowsVersionOrGreater(6, 2, 0)
#define IsWindows8Point1OrGreater() IsWindowsVersionOrGreater(6, 3, 0)
#define IsWindows10OrGreater() IsWindowsVersionOrGreater(10, 0, 0)
