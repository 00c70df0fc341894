import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'chai';
import { shippedScripts } from '../../src/compat/conform/index.js';
import { cli, ROOT, scratchFolder } from '../support/files.js';
import { runCli, windowsPath } from './support/index.js';

const isLikeWine = (path) => basename(path) !== 'unlike-wine.json';

function recordUnderWine(script) {
  const recording = join(scratchFolder(), basename(script));
  const { status, stderr } = runCli(['conform', 'record', windowsPath(script), '-o', windowsPath(recording)]);
  expect(status, stderr).to.equal(0);
  return recording;
}

describe('wincrypt conform under Wine', () => {
  for (const script of [
    ...shippedScripts().filter(isLikeWine),
    join(ROOT, 'fixtures/conform/certificates-on-wine.json'),
  ]) {
    it(`the emulator matches a recording of ${basename(script)}`, () => {
      const recording = recordUnderWine(script);
      expect(JSON.parse(readFileSync(recording, 'utf8')).recordedOn).to.match(/^Wine \d/);
      const { status, stdout } = cli(['conform', 'check', '--strict', recording]);
      expect(status, stdout).to.equal(0);
    });
  }

  it('reports a planted difference', () => {
    const recording = recordUnderWine(shippedScripts().find((path) => path.endsWith('hashes.json')));
    writeFileSync(recording, readFileSync(recording, 'utf8').replace('da853b0d3f88', 'da853b0d3f89'));
    const { status, stdout } = cli(['conform', 'check', recording]);
    expect(status).to.equal(1);
    expect(stdout).to.include('MD2 of "abc": call 4 differs in pbData at byte 5').and.include('12 of 13 cases match');
  });

  it('Wine meets the shipped scripts, but for the one that lists where it is unlike Windows', () => {
    const reports = JSON.parse(runCli(['conform', 'check', '--json']).stdout);
    expect(reports.filter(({ ok }) => !ok).map(({ script }) => script)).to.deep.equal(['unlike-wine.json']);
  });
});
