import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, run } from '../../support/files.js';
import { projectWith } from '../../support/install.js';

const PEERS = ['koffi', 'ref-napi', 'ref-struct-di'];
const REGISTER = ['--import', 'wincrypt/register'];

function node(cwd, ...args) {
  const { status, stdout, stderr } = run(process.execPath, args, { cwd });
  expect({ status, stderr }).to.deep.equal({ status: 0, stderr: '' });
  return stdout;
}

describe('wincrypt/register', () => {
  for (const example of ['ffi-napi/tour.cjs', 'koffi/tour.mjs']) {
    it(`runs ${example} as Wine does`, () => {
      const expected = readFileSync(join(ROOT, 'fixtures/examples', example.replace(/\/.*/, '.txt')), 'utf8');
      expect(node(ROOT, ...REGISTER, `examples/${example}`)).to.equal(expected);
    });
  }

  it('gives one stand-in to require and to every form of import', () => {
    const project = projectWith(PEERS, {
      'both.cjs': `module.exports = ['ffi-napi', 'ffi', 'koffi', 'wincrypt/ffi', 'wincrypt/koffi'].map((name) => require(name));`,
      'app.mjs': `import ffi, { Library } from 'ffi-napi';
        import * as old from 'ffi';
        import koffi, { load, struct } from 'koffi';
        import required from './both.cjs';
        console.log([ffi, old.default, koffi, ffi, koffi].every((each, index) => each === required[index]));
        console.log(Library === old.Library, load === koffi.load, typeof struct, (await import('koffi')).default === koffi);`,
    });
    expect(node(project, ...REGISTER, 'app.mjs')).to.equal('true\ntrue true function true\n');
  });

  it('works with --require, and supplies the companions of the old ffi', () => {
    const project = projectWith(PEERS, {
      'app.cjs': `const Blob = require('ref-struct')({ size: require('ref').types.uint32, data: 'pointer' });
        console.log(Blob.size, require('ffi').Library('kernel32', { GetLastError: ['int', []] }).GetLastError());`,
    });
    expect(node(project, '--require', 'wincrypt/register', 'app.cjs')).to.equal('16 0\n');
  });

  it('supplies a 16-bit ref-wchar, and answers to the path of a package', () => {
    const project = projectWith(PEERS, {
      'app.cjs': `const [ref, wchar] = [require('ref'), require('ref-wchar')];
        const Info = require('ref-struct')({ size: 'uint32', oid: 'string', name: wchar.string });
        const { CryptFindOIDInfo } = require(__dirname + '/node_modules/ffi-napi').Library('crypt32', {
          CryptFindOIDInfo: [ref.refType(Info), ['int', wchar.string, 'int']],
        });
        const { oid, name } = CryptFindOIDInfo(2, 'CN', 0).deref();
        console.log(oid, name, new Info({ name: 'né' }).name, new Info().name, ref.alloc(wchar, 'é').toString('hex'));`,
    });
    expect(node(project, ...REGISTER, 'app.cjs')).to.equal('2.5.4.3 CN né null e900\n');
  });

  it('sends another library to the real ffi-napi', () => {
    const project = projectWith(PEERS, {
      'node_modules/ffi-napi/index.js': 'exports.Library = (name, functions) => [name, ...Object.keys(functions)];',
      'app.cjs': `console.log(new (require('ffi-napi').Library)('libm', { ceil: ['double', ['double']] }).join());`,
    });
    expect(node(project, ...REGISTER, 'app.cjs')).to.equal('libm,ceil\n');
  });

  it('leaves the core working without koffi and ref-napi, and says what to install', () => {
    const project = projectWith([], {
      'app.mjs': `import * as core from 'wincrypt';
        console.log(core.CryptAcquireContextW(core.out(), null, null, 1, core.CRYPT_VERIFYCONTEXT));
        for (const name of ['wincrypt/ffi', 'ffi-napi', 'wincrypt/koffi', 'koffi', 'wincrypt/c']) {
          await import(name).then((face) => face.load('x.so')).catch((error) => console.log(error.message.split('Run: ')[1]));
        }`,
    });
    const advice = ['ref-napi', 'ref-napi', 'koffi', 'koffi', 'koffi'].map((name) => `npm install ${name}\n`);
    expect(node(project, ...REGISTER, 'app.mjs')).to.equal(`true\n${advice.join('')}`);
  });

  it('gives a program that is started through a link its own koffi', () => {
    const project = projectWith(PEERS, {
      'real/node_modules/koffi/index.js':
        "module.exports = { ...require('../../../node_modules/koffi'), version: 'own' };",
      'real/app.cjs': "console.log(require('koffi').version);",
    });
    symlinkSync(join(project, 'real/app.cjs'), join(project, 'linked'));
    expect(node(project, ...REGISTER, 'linked')).to.equal('own\n');
  });

  it('stands in for the DPAPI addons, in each way that their manuals show', () => {
    const project = projectWith([], {
      'old.cjs':
        "module.exports = [require('win-dpapi'), require('@primno/dpapi').Dpapi, require('@primno/dpapi').default];",
      'app.mjs': `import dpapi, { Dpapi, isPlatformSupported } from '@primno/dpapi';
        import * as old from 'win-dpapi';
        import required from './old.cjs';
        const sealed = dpapi.protectData(Buffer.from('x'), null, 'CurrentUser');
        console.log(isPlatformSupported, [Dpapi, old, ...required].map((each) => each.unprotectData(sealed, null, 'CurrentUser')).join(''));`,
    });
    expect(node(project, ...REGISTER, 'app.mjs')).to.equal('true xxxxx\n');
  });
});

describe('wincrypt/register/win32', () => {
  const ASK = "module.exports = process.platform + ' ' + require('os').platform();";

  it('shows win32 to the program and its libraries, and the truth to Node and to loaders of native code', () => {
    const project = projectWith(PEERS, {
      'node_modules/plain/index.js': ASK,
      'node_modules/bindings/index.js': ASK,
      'node_modules/@scope/addon/index.js': ASK,
      'node_modules/@scope/addon/package.json': '{ "napi": {} }',
      'app.mjs': `import { execSync } from 'node:child_process';
        import os, { platform } from 'node:os';
        import path from 'node:path';
        import { platform as named } from 'node:process';
        import addon from '@scope/addon';
        import bindings from 'bindings';
        import ffi from 'ffi-napi';
        import koffi from 'koffi';
        import plain from 'plain';
        console.log(process.platform, os.platform(), platform(), named, Reflect.get(process, 'platform'), plain);
        console.log(addon, bindings, path.sep, execSync('echo $0').toString().trim(), typeof new Error().stack);
        koffi.load('kernel32.dll').func('void SetLastError(uint32)')(5);
        console.log(ffi.Library('kernel32', { GetLastError: ['int', []] }).GetLastError());`,
    });
    const truth = `${process.platform} `.repeat(4);
    expect(node(project, '--import', 'wincrypt/register/win32', 'app.mjs')).to.equal(
      `win32 win32 win32 win32 win32 win32 win32\n${truth}/ /bin/sh string\n5\n`,
    );
  });

  it("gives the program Windows' name and folders, but for those that are set", () => {
    const project = projectWith([], {
      'app.cjs': `const { APPDATA, LOCALAPPDATA, SystemRoot } = process.env;
        console.log(require('os').type(), APPDATA, LOCALAPPDATA, SystemRoot);`,
    });
    const env = { HOME: '/h', XDG_CONFIG_HOME: '', LOCALAPPDATA: '/mine' };
    const { stdout } = run(process.execPath, ['-r', 'wincrypt/register/win32', 'app.cjs'], { cwd: project, env });
    expect(stdout).to.equal('Windows_NT /h/.config /mine C:\\Windows\n');
  });

  it("gives koffi's arrays Windows' sizes", () => {
    const project = projectWith(PEERS, {
      'app.cjs': `const koffi = require('koffi');
        const name = koffi.array('wchar_t', 3, 'String');
        console.log((koffi.type ?? koffi.introspect)(name).size, koffi.decode(Buffer.from('né\\0', 'utf16le'), name));`,
    });
    expect(node(project, '-r', 'wincrypt/register/win32', 'app.cjs')).to.equal('6 né\n');
  });

  it("sets mocks where it finds Jest's object, and leaves the `os` that Jest shares alone", () => {
    const project = projectWith(PEERS, {
      'app.cjs': `const mocks = {};
        globalThis.jest = { doMock: (name, factory) => { mocks[name] = factory; }, requireActual: require };
        require('wincrypt/register/win32');
        console.log(mocks.koffi() === require('wincrypt/koffi'), mocks['ref-napi']().types.long.size, mocks['ref-wchar']().size);
        console.log(process.platform, mocks.os().platform(), require('os').platform());`,
    });
    expect(node(project, 'app.cjs')).to.equal(`true 4 2\nwin32 win32 ${process.platform}\n`);
  });

  it('keeps the key store where it is without it', () => {
    const project = projectWith([], {
      'app.cjs':
        "require('win-dpapi').protectData(Buffer.from('x'), null, 'CurrentUser'); console.log(process.platform);",
    });
    const env = { WINCRYPT_HOME: '', HOME: project, XDG_DATA_HOME: '', APPDATA: join(project, 'AppData') };
    const { stdout } = run(process.execPath, ['-r', 'wincrypt/register/win32', 'app.cjs'], { cwd: project, env });
    expect([stdout, existsSync(env.APPDATA)]).to.eql(['win32\n', false]);
  });
});
