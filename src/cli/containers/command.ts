import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseBits } from '../crypt/recipe-options.js';
import { addPasswordOptions } from '../shared/password.js';
import { addProviderOptions, keySpecOption } from '../signatures/options.js';
import type { ContainerOptions } from './actions.js';

const work = (): Promise<typeof import('./actions.js')> => import('./actions.js');

/** `CryptGenKey` has 16 bits for a size, and takes 0 for its default. */
function parsePairBits(text: string): number {
  const bits = parseBits(text);
  if (bits === 0 || bits > 0xffff) throw new InvalidArgumentError('No provider makes pairs of that size.');
  return bits;
}

function createdKeySpec(): Option {
  const option = keySpecOption().conflicts('empty');
  option.description = 'make only this pair (default: both); with --key, the pair to fill (default: signature)';
  return option;
}

/** Adds `wincrypt containers` and its subcommands. */
export function addContainersCommand(program: Command): void {
  const containers = program
    .command('containers')
    .description('List, create and delete key containers, which live under $WINCRYPT_HOME or your data folder')
    .addHelpText('after', '\nExample:\n  wincrypt containers create release --bits 2048');
  const subcommand = (name: string, description: string, example: string): Command =>
    containers
      .command(name)
      .description(description)
      .option('--machine', "the machine's containers and not the user's")
      .addHelpText('after', `\nExample:\n  wincrypt containers ${example}`);
  const named = (name: string, description: string, example: string): Command =>
    addProviderOptions(subcommand(name, description, example)).argument(
      '<name>',
      'the container; "" is the default one',
    );

  subcommand('list', 'Print the name of each container and named CNG key, and warn of damaged ones', 'list --long')
    .option('-l, --long', 'also print its family and its keys')
    .option('--json', 'print JSON')
    .action(async (options: ContainerOptions) => (await work()).listContainers(options));

  const create = named(
    'create',
    'Create a container, with a new signature pair and a new exchange pair',
    'create release --bits 2048',
  )
    .option('--bits <bits>', "the size of the pairs (default: 2048, or the provider's largest)", parsePairBits)
    .addOption(new Option('--key <file>', 'import this private key in place of new pairs').conflicts('bits'))
    .addOption(createdKeySpec())
    .addOption(new Option('--empty', 'make no keys').conflicts(['bits', 'key']))
    .option('--exportable', 'let programs export the private keys');
  addPasswordOptions(create).action(async (name: string, options: ContainerOptions) =>
    (await work()).createContainer(name, options),
  );

  named(
    'export',
    "Write the public half of one of a container's pairs, as a PUBLICKEYBLOB",
    'export release -o public.blob',
  )
    .addOption(keySpecOption())
    .requiredOption('-o, --output <file>', 'where to write, or - for standard output')
    .action(async (name: string, options: ContainerOptions) => (await work()).exportContainer(name, options));

  named('delete', 'Delete a container and its keys, or a named CNG key (--provider cng), for good', 'delete release')
    .option('--force', 'delete it even if it is damaged or from a newer version')
    .action(async (name: string, options: ContainerOptions) => (await work()).deleteContainer(name, options));
}
