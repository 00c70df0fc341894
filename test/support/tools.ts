import { spawnSync } from 'node:child_process';

const found = new Map<string, boolean>();

/** Whether these programs are installed. When one is not, that is said once; under CI it is an error. */
export function has(...tools: string[]): boolean {
  return tools.every((tool) => {
    if (!found.has(tool)) {
      const present = !spawnSync(tool, ['--version'], { stdio: 'ignore' }).error;
      if (!present && process.env.CI) throw new Error(`${tool} is not installed, and CI skips no test`);
      if (!present) console.log(`\nThe tests that need ${tool} are skipped: it is not installed.`);
      found.set(tool, present);
    }
    return found.get(tool);
  });
}

/** Skips the enclosing suite unless these programs are installed. For one test: `if (!has('cc')) this.skip()`. */
export function needs(...tools: string[]): void {
  before(function () {
    if (!has(...tools)) this.skip();
  });
}
