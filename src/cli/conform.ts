import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import type { Report, RunOptions, Script } from '../compat/conform/index.js';
import { PROFILE_NAMES, type ProfileName } from '../csp/profiles.js';
import { printable } from '../win32/text.js';
import { EXIT_FAILURE } from './shared/exit.js';
import { inputName, readWhole } from './shared/input.js';
import { jsonText } from './shared/json.js';
import { checkOutput, writeOutput } from './shared/output.js';

interface TargetOptions {
  readonly native?: boolean;
  readonly emulator?: boolean;
  readonly profile?: ProfileName;
}

const loadConform = (): Promise<typeof import('../compat/conform/index.js')> => import('../compat/conform/index.js');

function addTargetOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--native', 'run on the real DLLs (the default on Windows)').conflicts(['emulator', 'profile']),
    )
    .option('--emulator', 'run on the emulator (the default elsewhere, and for a script that names a profile)')
    .addOption(
      new Option('--profile <name>', "the emulator's profile, in place of the script's").choices(PROFILE_NAMES),
    );
}

function runOptions({ native, emulator, profile }: TargetOptions): RunOptions {
  return { on: native ? 'native' : emulator ? 'emulator' : undefined, profile };
}

async function readScript(path: string): Promise<Script> {
  const { inFile, MAX_SCRIPT_SIZE, parseScript } = await import('../compat/conform/files.js');
  const bytes = await readWhole(path, MAX_SCRIPT_SIZE, 'a call script');
  return inFile(inputName(path), () => parseScript(bytes));
}

async function runRecord(path: string, options: TargetOptions & { output?: string }): Promise<void> {
  const { formatScript, record } = await loadConform();
  const script = await readScript(path);
  checkOutput(options.output, { inputs: [path] });
  await writeOutput(options.output, formatScript(record(script, runOptions(options))), { inputs: [path] });
}

async function runCheck(given: string[], options: TargetOptions & { strict?: boolean; json?: boolean }): Promise<void> {
  const { check, formatReport, shippedScripts } = await loadConform();
  const paths = given.length > 0 ? given : shippedScripts();
  const scripts: Script[] = [];
  for (const path of paths) scripts.push(await readScript(path));

  const reports: (Report & { script: string })[] = [];
  for (const [index, script] of scripts.entries()) {
    const name = given.length > 0 ? paths[index] : basename(paths[index]);
    const report = check(script, runOptions(options));
    reports.push({ script: name, ...report });
    const leaks = report.cases.some(({ leftOpen }) => leftOpen.length > 0);
    if (!report.ok || (options.strict && leaks)) process.exitCode = EXIT_FAILURE;
    if (options.json) continue;
    const text = formatReport(report);
    process.stdout.write(text.includes('\n') ? `${printable(name)}:\n\n${text}\n\n` : `${printable(name)}: ${text}\n`);
  }
  if (options.json) process.stdout.write(jsonText(reports));
}

/** Adds `wincrypt conform record` and `wincrypt conform check`. */
export function addConformCommand(program: Command): void {
  const conform = program
    .command('conform')
    .description('Run JSON call scripts on the emulator or the real DLLs, and compare the results')
    .addHelpText(
      'after',
      '\nExamples:\n  wincrypt conform check\n  wincrypt conform record calls.json -o windows.json\n' +
        '  wincrypt conform check windows.json',
    );
  addTargetOptions(conform.command('record'))
    .description('Run a script, and write it out again with the results as its expectations')
    .argument('<script>', 'the call script, or - for standard input')
    .option('-o, --output <file>', 'where to write the recording (default: standard output)')
    .addHelpText('after', '\nExample:\n  wincrypt conform record calls.json -o windows.json')
    .action(runRecord);
  addTargetOptions(conform.command('check'))
    .description('Run scripts, and show the first difference in each case; exits with 1 if there is one')
    .argument('[scripts...]', 'call scripts or recordings (default: the scripts that ship with wincrypt)')
    .option('--strict', 'also fail when a case leaves a handle open')
    .option('--json', 'print the reports as JSON')
    .addHelpText('after', '\nExamples:\n  wincrypt conform check\n  wincrypt conform check windows.json --strict')
    .action(runCheck);
}
