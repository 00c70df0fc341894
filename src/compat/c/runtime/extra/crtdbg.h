/* <crtdbg.h>, as in a release build. */
#define _ASSERT(condition) ((void)0)
#define _ASSERTE _ASSERT
#define _CrtSetDbgFlag(flags) 0
#define _CrtDumpMemoryLeaks() 0
