// `npm run bench`: see docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { program } from 'commander';
import { ROOT } from '../test/support/files.js';
import { chart } from './chart.js';
import { measureFaces } from './faces.js';
import { measureGrowth, measureStart } from './footprint.js';
import { measureMessages } from './messages.js';
import { type Peer, startPeers } from './programs.js';
import { facesTable, machineList, memoryTable, scalingTable, speedTable, startTable } from './report.js';
import { ROWS, type Row } from './rows.js';
import { type Measurement, measure, useEverything } from './speed.js';
import { measureStores } from './stores.js';

const PAGE = join(ROOT, 'docs/performance.md');
const CHART = join(ROOT, 'docs/performance.svg');

async function measureRows(rows: readonly Row[]): Promise<Measurement[]> {
  const peers = await startPeers();
  try {
    await useEverything(peers.get('wincrypt') as Peer);
    const measurements: Measurement[] = [];
    for (const row of rows) {
      console.error(`${row.title}...`);
      measurements.push(await measure(row, peers));
    }
    return measurements;
  } finally {
    for (const peer of peers.values()) peer.close();
  }
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in the page. */
function writePage(sections: Readonly<Record<string, string>>): void {
  const page = readFileSync(PAGE, 'utf8').replace(/<!-- (\w+) -->.*?<!-- \/\1 -->/gs, (old, name: string) =>
    name in sections ? `<!-- ${name} -->\n\n${sections[name]}\n\n<!-- /${name} -->` : old,
  );
  writeFileSync(PAGE, page);
}

/** The page's other tables, by the word that selects each. */
const PARTS: Readonly<Record<string, () => Record<string, string>>> = {
  faces: () => ({ faces: facesTable(measureFaces()) }),
  stores: () => ({ stores: measureStores() }),
  messages: () => ({ messages: measureMessages() }),
  start: () => ({ start: startTable(measureStart()) }),
  growth() {
    const growth = measureGrowth();
    return { memory: memoryTable(growth), scaling: scalingTable(growth) };
  },
};

program
  .name('npm run bench --')
  .argument(
    '[words...]',
    `measure only the rows whose title has one of these words, or ${Object.keys(PARTS).join(', ')}`,
  )
  .option('--write', 'put the results into docs/performance.md and its chart')
  .parse();
const words = program.args.map((word) => word.toLowerCase());
const { write } = program.opts<{ write?: boolean }>();
const isChosen = (title: string): boolean =>
  words.length === 0 || words.some((word) => title.toLowerCase().includes(word));
const rows = ROWS.filter(({ title }) => isChosen(title));
const parts = Object.keys(PARTS).filter(isChosen);
if (rows.length + parts.length === 0) {
  program.error(
    `Nothing has such a title. They are:\n${[...ROWS.map((row) => row.title), ...Object.keys(PARTS)].join('\n')}`,
  );
}
if (write && words.length > 0) program.error('--write needs every row');

const measurements = rows.length > 0 ? await measureRows(rows) : [];
const sections: Record<string, string> = rows.length > 0 ? { speed: speedTable(measurements) } : {};
for (const part of parts) Object.assign(sections, PARTS[part]());
sections.machine = machineList();
console.log(`\n${Object.values(sections).join('\n\n')}`);
if (write) {
  writePage(sections);
  writeFileSync(CHART, chart(measurements));
}
