// The compiler's command line, sorted by the step that needs each part.
import { existsSync, realpathSync } from 'node:fs';
import { hostPath } from '../../../win32/paths.js';
import { quote } from '../../../win32/text.js';
import { ANSI_PAGE, codePageNamed } from '../code-pages.js';
import { includeFolder } from '../flags.js';

/** What to build, and how. */
export interface BuildOptions {
  readonly sources: { readonly file: string; readonly isCpp: boolean }[];
  /** Folders of the user's own headers, and the files of `-include`. */
  readonly includeFolders: string[];
  readonly forcedIncludes: string[];
  /** For the preprocessor, for every step, and for the linker with the objects and libraries. */
  readonly preprocessor: string[];
  readonly common: string[];
  readonly linker: string[];
  /** The step to stop after, if not the last. */
  stop?: '-E' | '-S' | '-c' | '-fsyntax-only';
  output?: string;
  /** The code pages of source files without a byte order mark, and of narrow literals. */
  inputPage?: number;
  literalPage: number;
}

/** The options whose value may be the next argument. */
const WITH_VALUE = /^(-[DUILlox]|-isystem|-iquote|-idirafter|-include|-isysroot|-Xlinker|-arch|-target|-z)(.*)$/s;
/** Windows' own libraries, for which the emulator and the run-time stand. */
const WINDOWS_LIBRARY =
  /^(?:advapi32|bcrypt|ncrypt|crypt32|cryptui|cryptnet|wintrust|secur32|kernel32|user32|shell32|shlwapi|ws2_32|wsock32|ole32|oleaut32|uuid|rpcrt4|ntdll|gdi32|version|coredll|msvcrt)$/i;
/** What makes a Windows executable, and means nothing for a library that Node loads. */
const IDLE = /^(?:-mconsole|-mwindows|-mthreads|-m64|-static(?:-lib.*)?|-shared|.*\.lib)$/i;
const SYSTEM_FOLDER = /^\/(?:usr|usr\/local|opt\/homebrew)\/include\b/;

function addIncludeFolder(options: BuildOptions, written: string): void {
  const folder = hostPath(written);
  if (!existsSync(folder) || realpathSync(folder) === realpathSync(includeFolder())) return;
  if (!SYSTEM_FOLDER.test(folder)) options.includeFolders.push(folder);
  options.preprocessor.push(SYSTEM_FOLDER.test(folder) ? '-isystem' : '-I', folder);
}

/** Sorts the arguments of `wincrypt cc`. What it does not know goes to the compiler. */
export function parseOptions(args: readonly string[]): BuildOptions {
  const lists = { sources: [], includeFolders: [], forcedIncludes: [], preprocessor: [], common: [], linker: [] };
  const options: BuildOptions = { ...lists, literalPage: ANSI_PAGE };
  let language = 'none';
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    const [, flag, attached] = WITH_VALUE.exec(arg) ?? [];
    const value = flag && (attached || args[++index]);
    if (flag && !value) throw new Error(`${flag} needs a value`);
    if (flag === '-o') options.output = value;
    else if (flag === '-x') language = value;
    else if (flag === '-I' || flag === '-iquote') addIncludeFolder(options, value);
    else if (flag === '-include') options.forcedIncludes.push(hostPath(value));
    else if (flag === '-l' || flag === '-L')
      options.linker.push(...(WINDOWS_LIBRARY.test(value) ? [] : [flag + value]));
    else if (flag === '-Xlinker' || flag === '-z') options.linker.push(flag, value);
    else if (flag) options[/^-[DUi]/.test(flag) ? 'preprocessor' : 'common'].push(flag, value);
    else if (arg === '-E' || arg === '-S' || arg === '-c' || arg === '-fsyntax-only') options.stop = arg;
    else if (arg === '-municode') options.preprocessor.push('-DUNICODE', '-D_UNICODE');
    else if (arg.startsWith('-finput-charset=')) options.inputPage = codePageNamed(arg.split('=')[1]);
    else if (arg.startsWith('-fexec-charset=')) options.literalPage = codePageNamed(arg.split('=')[1]);
    else if (/^(?:-M.*|-m32|-P|-|@.*)$/.test(arg)) throw new Error(`wincrypt cc does not take ${quote(arg)}`);
    else if (IDLE.test(arg)) continue;
    else if (arg.startsWith('-')) options[arg.startsWith('-Wl,') ? 'linker' : 'common'].push(arg);
    else if (/\.(?:o|obj|a|so|dylib)(?:\.\d+)*$/.test(arg)) options.linker.push(arg);
    else {
      // On Windows OLD.C is C.
      const kind = language === 'none' ? /\.(c|cpp|cxx|cc|c\+\+)$/i.exec(arg)?.[1].toLowerCase() : language;
      if (!kind)
        throw new Error(`${quote(arg)} is not C, C++ or an object. Put -x c or -x c++ before it if it is source`);
      options.sources.push({ file: hostPath(arg), isCpp: kind !== 'c' });
    }
  }
  return options;
}
