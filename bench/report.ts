// The results as Markdown, which also reads well in a terminal.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { cpus, loadavg, totalmem, type } from 'node:os';
import type { FaceRates } from './faces.js';
import type { StartTimes } from './footprint.js';
import type { Growth } from './growth.js';
import { PEER_NAMES } from './programs.js';
import type { Measurement } from './speed.js';

const MIB = 2 ** 20;

/** A table whose first column is text and whose others are numbers. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(4, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column])).join(' | ')} |`;
  const rule = widths.map((width, column) => (column === 0 ? '' : ':').padStart(width, '-'));
  return [rows[0], rule, ...rows.slice(1)].map(line).join('\n');
}

/** A number to three digits. */
export function figure(value: number | undefined): string {
  return value?.toLocaleString('en-US', { maximumSignificantDigits: 3 }) ?? '-';
}

/** Which of its two targets a row reaches, going by the ratio as it is printed. */
export function verdict({ row, ratio }: Measurement): 'aim' | 'floor' | 'neither' | '-' {
  if (ratio === undefined) return '-';
  const printed = Number(ratio.toFixed(2));
  return printed >= row.aim ? 'aim' : printed >= row.floor ? 'floor' : 'neither';
}

/** The rates and ratios. */
export function speedTable(measurements: readonly Measurement[]): string {
  return table([
    ['Work', 'Unit', ...PEER_NAMES, 'Ratio', 'Floor', 'Aim', 'Reaches'],
    ...measurements.map((measurement) => {
      const { row, rates, ratio } = measurement;
      const ratios = [ratio?.toFixed(2) ?? '-', figure(row.floor), figure(row.aim), verdict(measurement)];
      return [row.title, row.unit, ...PEER_NAMES.map((name) => figure(rates.get(name))), ...ratios];
    }),
  ]);
}

/** The time to print one digest. */
export function startTable(times: readonly StartTimes[]): string {
  return table([
    ['Loaded by', '`NODE_EXTRA_CA_CERTS`', 'wincrypt, ms', 'node:crypto, ms', 'Factor'],
    ...times.map(({ way, extraRoots, plain, ours }) => [
      `\`${way}\``,
      extraRoots ? 'set' : 'unset',
      figure(ours),
      figure(plain),
      (ours / plain).toFixed(2),
    ]),
  ]);
}

/** The rate of one small call through each face. */
export function facesTable(rates: readonly FaceRates[]): string {
  return table([
    ['Face', 'wincrypt, per s', 'Wine, per s', 'Ratio'],
    ...rates.map(({ face, here, wine }) => [face, figure(here), figure(wine), figure(here && wine && here / wine)]),
  ]);
}

/** Memory after each number of cycles. */
export function memoryTable({ memory }: Growth): string {
  return table([
    ['Open-and-close cycles', 'Heap and buffers, MiB', 'Resident, MiB'],
    ...memory.map(({ cycles, held, resident }) => [figure(cycles), figure(held / MIB), figure(resident / MIB)]),
  ]);
}

/** The time for ten times the work. */
export function scalingTable({ scaling }: Growth): string {
  return table([
    ['Work', 'ms', 'Ten times the work, ms', 'Factor'],
    ...scaling.map(({ title, small, large }) => [title, figure(small), figure(large), (large / small).toFixed(1)]),
  ]);
}

/** The machine and the peers' versions. */
export function machineList(): string {
  const wine = spawnSync('wine', ['--version'], { encoding: 'utf8' }).stdout?.match(/\d[\d.]*/)?.[0];
  const forge: string = createRequire(import.meta.url)('node-forge/package.json').version;
  const memory = Math.round(totalmem() / 2 ** 30);
  return [
    `- ${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()} ${process.arch}, load average ${loadavg()[1].toFixed(1)}`,
    `- Node ${process.versions.node} with OpenSSL ${process.versions.openssl}`,
    `- ${wine ? `Wine ${wine}` : 'No Wine'}, node-forge ${forge}`,
  ].join('\n');
}
