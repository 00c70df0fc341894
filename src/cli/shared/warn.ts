/** Tells the user of a doubt that does not stop the work. */
export function warn(doubt: string): void {
  process.stderr.write(`wincrypt: warning: ${doubt}\n`);
}
