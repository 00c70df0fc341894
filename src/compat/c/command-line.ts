// Between a list of arguments and the one string that Windows gives a program.

function quoted(argument: string): string {
  if (argument !== '' && !/[\s"]/.test(argument)) return argument;
  return `"${argument.replace(/\\+|"/g, (run, at) => (run === '"' ? '\\"' : /^"?$/.test(argument.charAt(at + run.length)) ? run + run : run))}"`;
}

/** Arguments as Windows writes them on a command line. */
export function commandLine(args: readonly string[]): string {
  return args.map(quoted).join(' ');
}

/** The arguments of a command line. Backslashes escape only before a quote. */
export function splitCommandLine(line: string): string[] {
  const args: string[] = [];
  let [isQuoted, isBetween] = [false, true];
  for (const [piece, backslashes] of line.matchAll(/(\\*)"|\\+|./gs)) {
    const separates = !isQuoted && /^[ \t]$/.test(piece);
    if (isBetween && !separates) args.push('');
    isBetween = separates;
    if (separates) continue;
    const isEscaped = backslashes?.length % 2 === 1;
    if (backslashes !== undefined && !isEscaped) isQuoted = !isQuoted;
    args[args.length - 1] +=
      backslashes === undefined ? piece : '\\'.repeat(backslashes.length >> 1) + (isEscaped ? '"' : '');
  }
  return args;
}
