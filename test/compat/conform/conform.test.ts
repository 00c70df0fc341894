import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import * as conform from '../../../src/compat/conform/index.js';
import * as w from '../../../src/index.js';
import { ROOT, run } from '../../support/files.js';

const { check, formatReport, formatScript, loadScript, parseScript, record } = conform;
const on = 'emulator';
const acquire = { call: 'CryptAcquireContext', args: { phProv: '$p', dwProvType: 1, dwFlags: 'CRYPT_VERIFYCONTEXT' } };
const create = { call: 'CryptCreateHash', args: { hProv: '$p', Algid: 'CALG_MD5', phHash: '$h' } };
const read = (expected?, pbData = 16) => ({
  call: 'CryptGetHashParam',
  args: { hHash: '$h', dwParam: 'HP_HASHVAL', pbData },
  expect: expected,
});
const script = (...calls) => parseScript(JSON.stringify({ version: 1, calls }));
const difference = (...calls) => check(script(...calls), { on }).cases[0].difference;
// RFC 1321.
const EMPTY_MD5 = 'd41d8cd98f00b204e9800998ecf8427e';

describe('the shipped conformance scripts', () => {
  for (const path of conform.shippedScripts()) conform.describeScript(path, { on, strict: true });

  it('say where each result comes from, and are not recordings', () => {
    for (const shipped of conform.shippedScripts().map(loadScript)) {
      expect(shipped.recordedOn).to.equal(undefined);
      for (const { name, origin } of shipped.cases) expect(origin, name).to.be.a('string');
    }
  });
});

describe('wincrypt/conform', () => {
  it('opens a recording in version 1 of the format', () => {
    const recording = loadScript(join(ROOT, 'fixtures/conform/recorded-on-wine.json'));
    expect(recording.recordedOn).to.equal('Wine 8.0');
    expect(formatReport(check(recording, { on }))).to.equal('5 of 5 cases match on the emulator (win10).');
  });

  it('replays certificates, chains, callbacks and messages as they were recorded', () => {
    const recording = loadScript(join(ROOT, 'fixtures/conform/certificates-on-wine.json'));
    expect(formatReport(check(recording, { on }))).to.equal('4 of 4 cases match on the emulator (win10).');
    const expected = ({ cases }) => cases.map(({ calls }) => calls.map((call) => call.expect));
    expect(expected(record(recording, { on }))).to.deep.equal(expected(recording));
  });

  it('frees what a case leaves, and deletes its named keys', () => {
    const emulator = w.createEmulator();
    const pbCertEncoded = readFileSync(join(ROOT, 'fixtures/certificates/root.cer'), 'hex');
    const leaky = script(
      { call: 'CertOpenStore', args: { lpszStoreProvider: 'CERT_STORE_PROV_MEMORY' }, save: { result: '$s' } },
      { call: 'CertDuplicateStore', args: { hCertStore: '$s' } },
      {
        call: 'CertAddEncodedCertificateToStore',
        args: { hCertStore: '$s', dwCertEncodingType: 1, pbCertEncoded, dwAddDisposition: 1 },
      },
      { call: 'NCryptOpenStorageProvider', args: { phProvider: '$p' } },
      { call: 'NCryptCreatePersistedKey', args: { hProvider: '$p', phKey: '$k', pszAlgId: 'AES', pszKeyName: 'a' } },
      { call: 'NCryptFinalizeKey', args: { hKey: '$k' } },
    );
    for (const _ of ['the first run', 'a second one, which would find the name taken']) {
      const [{ difference: found, leftOpen }] = check(leaky, { on: emulator }).cases;
      expect(found).to.equal(undefined);
      expect(leftOpen.map(({ type }) => type)).to.deep.equal([
        'HCERTSTORE',
        'HCERTSTORE',
        'NCRYPT_PROV_HANDLE',
        'NCRYPT_KEY_HANDLE',
      ]);
      expect(emulator.openHandles()).to.deep.equal([]);
    }
  });

  it('points at the first byte that differs', () => {
    const report = check(script(acquire, create, read({ pbData: EMPTY_MD5.replace('b2', 'b3') })), { on });
    expect(report.ok).to.equal(false);
    expect(formatReport(report)).to.include(
      [
        'call 3 differs in pbData at byte 6',
        '  call      CryptGetHashParam(hHash=$h, dwParam=HP_HASHVAL, pbData=16)',
        '  expected  d41d8cd98f00b304e9800998ecf8427e (16 bytes)',
        '  actual    d41d8cd98f00b204e9800998ecf8427e (16 bytes)',
        '                        ^^',
      ].join('\n'),
    );
  });

  it('compares results, errors, numbers and shapes', () => {
    expect(difference(acquire, create, read(undefined, 15))).to.include({
      expected: 'TRUE',
      actual: 'FALSE with ERROR_MORE_DATA',
    });
    expect(difference(acquire, create, read({ error: 'NTE_BAD_LEN' }, 15)).field).to.equal('result');
    expect(difference(acquire, create, read({ error: ['NTE_BAD_LEN', 'ERROR_MORE_DATA'] }, 15))).to.equal(undefined);
    expect(difference(acquire, create, read({ result: false })).field).to.equal('result');
    expect(difference(acquire, create, read({ pdwDataLen: 20 }))).to.include({ expected: '20', actual: '16' });
    expect(difference(acquire, create, read({ pbData: { random: 16 } }))).to.equal(undefined);
    expect(difference(acquire, create, read({ pbData: { random: 15 } })).offset).to.equal(15);
    expect(difference(acquire, create, read({ pbData: `d5${'??'.repeat(15)}` })).offset).to.equal(0);
  });

  it('records fixed outputs as they are, and random ones by shape', () => {
    const random = { call: 'CryptGenRandom', args: { hProv: '$p', pbBuffer: 1 } };
    const recording = parseScript(
      formatScript(record(script(acquire, create, read({ pbData: '00' }), read({}, 3), random), { on })),
    );
    expect(recording.cases[0].calls.slice(2).map((call) => call.expect)).to.deep.equal([
      { result: true, pbData: EMPTY_MD5, pdwDataLen: 16 },
      { result: false, error: 'ERROR_MORE_DATA', pdwDataLen: 16 },
      { result: true, pbBuffer: { random: 1 } },
    ]);
    expect(check(recording, { on }).ok).to.equal(true);
  });

  it('reports open handles, closes them, and deletes only the containers that a case created', () => {
    const emulator = w.createEmulator();
    const prov = w.out();
    emulator.CryptAcquireContextW(prov, 'mine', null, 1, w.CRYPT_NEWKEYSET);
    expect(() => conform.assertNoOpenHandles(emulator)).to.throw(
      /1 handle was left open:\n {2}HCRYPTPROV .* CryptReleaseContext/,
    );
    emulator.CryptReleaseContext(prov.value, 0);

    const named = (szContainer, dwFlags) => ({ ...acquire, args: { ...acquire.args, szContainer, dwFlags } });
    const report = check(script(named('mine', 0), named('new', 'CRYPT_NEWKEYSET'), create), { on: emulator });
    expect(formatReport(report))
      .to.include('3 handles were left open')
      .and.include('HCRYPTHASH from call 3, CryptCreateHash');
    expect(conform.reportOpenHandles(emulator)).to.equal('');
    const opens = (name) => emulator.CryptAcquireContextW(prov, name, null, 1, 0);
    expect([opens('mine'), opens('new')]).to.deep.equal([true, false]);
  });

  it('fails a mocha suite that leaks', () => {
    const spec = join(ROOT, 'test/compat/conform/leaky-suite.mjs');
    const { status, stdout } = run(process.execPath, [
      join(ROOT, 'node_modules/mocha/bin/mocha.js'),
      '--no-config',
      spec,
    ]);
    expect(status).to.equal(1);
    expect(stdout).to.include('hook for "leaks"').and.include('1 handle was left open');
  });

  it('names the place of a mistake before anything runs', () => {
    const cases = [
      [() => parseScript('{"version": 2}'), 'upgrade'],
      [() => parseScript('{"version": 1,\n"calls": [{"a" 1}]}'), 'line 2: is not valid JSON'],
      [() => script({ call: 'CryptNothing' }), 'calls[0].call: "CryptNothing" is not a function'],
      [() => script(create), 'calls[0].args.hProv: no earlier call'],
      [() => script(acquire, { ...create, args: { algid: 1 } }), '"algid" is unknown here; choose from hProv, Algid'],
      [() => script(acquire, create, read({ pbdata: '' })), '"pbdata" is not an output'],
      [() => script(acquire, create, read({}, 2 ** 31)), 'from 0 to 1048576'],
      [() => script(acquire, create, ...Array(17).fill(read({}, 2 ** 20))), 'at most 16777216 bytes'],
    ];
    for (const [parse, message] of cases) expect(parse).to.throw(conform.ScriptError, message);
  });

  it('reads a script as Windows editors save it', () => {
    const text = `\ufeff${formatScript(script(acquire)).replaceAll('\n', ' \r\n')}`;
    for (const encoding of ['utf8', 'utf16le'])
      expect(parseScript(Buffer.from(text, encoding))).to.deep.equal(script(acquire));
  });

  it('meets any damage to a script with a report or a ScriptError', () => {
    const cases = ['cng', 'crypt32', 'hashes'].flatMap(
      (name) => JSON.parse(readFileSync(join(ROOT, `conformance/${name}.json`), 'utf8')).cases,
    );
    const slots = (value) =>
      value && typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [[value, key], ...slots(value[key])])
        : [];
    const junk = fc.oneof(
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom('$key', '$info', '__proto__', '', '??', -1, { random: 1 }, { from: '$prov' }),
    );
    const property = fc.property(fc.constantFrom(...cases), fc.nat(), junk, (original, index, value) => {
      const damaged = { version: 1, cases: [structuredClone(original)] };
      const [parent, key] = slots(damaged)[index % slots(damaged).length];
      parent[key] = value;
      try {
        formatReport(check(damaged, { on }));
        parseScript(formatScript(record(damaged, { on })));
      } catch (error) {
        expect(error, error.stack).to.be.instanceOf(conform.ScriptError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 600) });
  });
});
