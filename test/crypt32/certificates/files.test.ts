// Stores as bytes: serialized, as PKCS #7, in files, and told apart by CryptQueryObject.
import fs, { closeSync, existsSync, openSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import * as w from '../../../src/index.js';
import { openssl, ROOT, scratchFolder } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import { CA, digest, NEW_CRL, PLAIN, SERVER, stores, wide } from './support.js';

const COMMIT = w.CERT_FILE_STORE_COMMIT_ENABLE_FLAG;
const HEADER = Buffer.from('\0\0\0\0CERT');
const record = (id: number, value: Buffer, encoding = 1) =>
  Buffer.concat([w.dword(id), w.dword(encoding), w.dword(value.length), value]);
const sst = (...records: Buffer[]) => Buffer.concat([HEADER, ...records, Buffer.alloc(12)]);

function file(content: Uint8Array | string, name = 'store') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

function query(
  s,
  pbData: Uint8Array,
  contents: number = w.CERT_QUERY_CONTENT_FLAG_ALL,
  formats: number = w.CERT_QUERY_FORMAT_FLAG_ALL,
) {
  const cells = Array.from({ length: 6 }, () => w.out(1));
  if (!s.api.CryptQueryObject(w.CERT_QUERY_OBJECT_BLOB, { pbData }, contents, formats, 0, ...cells))
    return s.api.GetLastError();
  const [encoding, content, format, store, message, context] = cells.map(({ value }) => value);
  return { encoding, content, format, store, message, context };
}

describe('serialized certificates and stores', () => {
  it('are records of the properties, then of the certificate, with CRLs last', () => {
    const s = stores();
    const store = s.memory();
    s.ok(s.api.CertAddEncodedCRLToStore(store, 1, NEW_CRL, NEW_CRL.length, 4, null));
    const context = s.add(store, CA);
    s.set(context, 11, wide('Name'));
    s.ok(s.api.CertSetCertificateContextProperty(context, w.CERT_KEY_SPEC_PROP_ID, 0, w.dword(1)));
    const element = Buffer.concat([record(11, wide('Name')), record(32, CA)]);
    expect(s.read((buffer, size) => s.api.CertSerializeCertificateStoreElement(context, 0, buffer, size))).to.eql(
      element,
    );
    expect(s.save(store)).to.eql(sst(element, record(33, NEW_CRL)));
    const blob = { cbData: 10, pbData: Buffer.alloc(10) };
    s.fails(s.api.CertSaveStore(s.memory(), 1, 1, w.CERT_STORE_SAVE_TO_MEMORY, blob, 0), w.ERROR_MORE_DATA);
    expect(blob.cbData).to.equal(20);
  });

  it("are added with Windows' errors, and without what follows the certificate", () => {
    const s = stores();
    const [type, context] = [w.out(), w.out(null)];
    const add = (bytes: Buffer, mask = 0xffffffff) =>
      s.api.CertAddSerializedElementToStore(s.memory(), bytes, bytes.length, 4, 0, mask, type, context);
    s.fails(add(Buffer.alloc(0)), w.ERROR_END_OF_MEDIA);
    s.fails(add(record(32, CA), w.CERT_STORE_CRL_CONTEXT_FLAG), w.E_INVALIDARG);
    s.fails(add(record(32, CA, 2)), w.ERROR_FILE_NOT_FOUND);
    s.ok(add(Buffer.concat([record(32, CA), record(3, Buffer.alloc(20))])));
    expect([type.value, s.get(context.value, 3)]).to.eql([1, digest(CA)]);
  });

  it('keep any property and any trust list through a save, and are refused when cut short', () => {
    const s = stores();
    const property = fc.tuple(fc.integer({ min: 36, max: 0xffff }), fc.uint8Array());
    const check = fc.property(property, fc.nat(), ([id, value], cut) => {
      const pbData = sst(record(id, Buffer.from(value)), record(32, PLAIN), record(34, Buffer.from(value)));
      expect(s.save(s.open(w.CERT_STORE_PROV_SERIALIZED, 0, { pbData }))).to.eql(pbData);
      s.refuses(
        s.api.CertOpenStore(w.CERT_STORE_PROV_SERIALIZED, 0, 0, 0, { pbData, cbData: cut % pbData.length }),
        w.CRYPT_E_FILE_ERROR,
      );
    });
    fc.assert(check, { seed: 1, numRuns: 50 });
  });
});

describe('a store saved as PKCS #7', () => {
  needs('openssl');

  it('is read by OpenSSL', () => {
    const s = stores();
    const saved = s.save(s.memory(CA, SERVER), w.CERT_STORE_SAVE_AS_PKCS7);
    expect(
      String(openssl(['pkcs7', '-inform', 'DER', '-print_certs', '-noout'], saved)).match(/^subject=.*/gm),
    ).to.have.length(2);
  });
});

describe('a store in a file', () => {
  it('is opened by name in each form, and written back only if that is enabled', () => {
    const s = stores();
    const bundle = s.save(s.memory(CA), w.CERT_STORE_SAVE_AS_PKCS7);
    const base64 = bundle.toString('base64');
    for (const content of [sst(record(32, CA)), bundle, base64, Buffer.from(base64, 'utf16le')]) {
      const path = file(content);
      const passing = s.open(w.CERT_STORE_PROV_FILENAME_A, w.CERT_STORE_READONLY_FLAG, path);
      s.api.CertFreeCertificateContext(s.add(passing, SERVER));
      s.fails(s.api.CertControlStore(passing, 0, w.CERT_STORE_CTRL_COMMIT, null), w.ERROR_CALL_NOT_IMPLEMENTED);
      s.ok(s.api.CertCloseStore(passing, 0));
      const lasting = s.open('File', COMMIT, path);
      s.api.CertFreeCertificateContext(s.add(lasting, PLAIN));
      s.ok(s.api.CertCloseStore(lasting, 0));
      expect(s.list(s.open(w.CERT_STORE_PROV_FILENAME, 0, path))).to.have.deep.members([CA, PLAIN]);
    }
  });

  it('keeps what it held when a commit or a save by name fails halfway', () => {
    const s = stores();
    const path = file(sst(record(32, CA)));
    const store = s.open(w.CERT_STORE_PROV_FILENAME, COMMIT, path);
    s.add(store, SERVER);
    const real = fs.writeFileSync;
    fs.writeFileSync = (target) => {
      real(target, 'half');
      throw Object.assign(new Error('the disk is full'), { code: 'ENOSPC' });
    };
    try {
      s.fails(s.api.CertControlStore(store, 0, w.CERT_STORE_CTRL_COMMIT, null), w.CRYPT_E_FILE_ERROR, /full/);
      s.fails(s.api.CertSaveStore(store, 1, 1, w.CERT_STORE_SAVE_TO_FILENAME, path, 0), w.CRYPT_E_FILE_ERROR, /full/);
    } finally {
      fs.writeFileSync = real;
    }
    expect([readFileSync(path), fs.readdirSync(dirname(path))]).to.eql([sst(record(32, CA)), ['store']]);
    s.ok(s.api.CertCloseStore(store, 0));
    expect(readFileSync(path)).to.eql(sst(record(32, SERVER), record(32, CA)));
  });

  it('keeps its mode and its links through a commit', () => {
    for (const link of [fs.symlinkSync, fs.linkSync]) {
      const [s, path] = [stores(), file('')];
      fs.chmodSync(path, 0o640);
      link(path, `${path}2`);
      const store = s.open(w.CERT_STORE_PROV_FILENAME, COMMIT, `${path}2`);
      s.add(store, CA);
      s.ok(s.api.CertCloseStore(store, 0));
      expect([readFileSync(path), fs.statSync(path).mode & 0o777]).to.eql([sst(record(32, CA)), 0o640]);
    }
  });

  it('is refused with the cause, and left as it is', () => {
    const s = stores();
    const open = (path: string, flags = 0) => s.api.CertOpenStore(w.CERT_STORE_PROV_FILENAME, 0, 0, flags, path);
    const [missing, text] = [join(scratchFolder(), 'missing'), file('Dear Sir,')];
    for (const flags of [0, COMMIT | w.CERT_STORE_OPEN_EXISTING_FLAG])
      s.refuses(open(missing, flags), w.ERROR_FILE_NOT_FOUND);
    s.refuses(open(text, COMMIT), w.CRYPT_E_FILE_ERROR);
    s.refuses(open(text, COMMIT | w.CERT_STORE_CREATE_NEW_FLAG), w.ERROR_FILE_EXISTS);
    s.refuses(open(text, COMMIT | w.CERT_STORE_READONLY_FLAG), w.E_INVALIDARG);
    s.refuses(open(file(CA), COMMIT), w.ERROR_ACCESS_DENIED);
    s.refuses(open(scratchFolder()), w.ERROR_ACCESS_DENIED);
    s.refuses(s.api.CertOpenStore(w.CERT_STORE_PROV_FILE, 0, 0, 0, null), w.ERROR_INVALID_HANDLE);
    expect([existsSync(missing), readFileSync(text, 'utf8')]).to.eql([false, 'Dear Sir,']);
  });

  it("is saved, read and committed at a handle's position, which may be closed first", () => {
    const s = stores();
    const path = file('head');
    const opened = (use: (descriptor: number) => number | undefined) => {
      const descriptor = openSync(path, 'r+');
      readSync(descriptor, Buffer.alloc(4));
      const result = use(descriptor);
      closeSync(descriptor);
      return result;
    };
    opened(
      (descriptor) => void s.ok(s.api.CertSaveStore(s.memory(SERVER), 0, 1, w.CERT_STORE_SAVE_TO_FILE, descriptor, 0)),
    );
    const store = opened((descriptor) => s.open(w.CERT_STORE_PROV_FILE, COMMIT, descriptor));
    s.ok(s.api.CertDeleteCertificateFromStore(s.api.CertEnumCertificatesInStore(store, null)));
    s.ok(s.api.CertCloseStore(store, 0));
    expect(readFileSync(path)).to.eql(Buffer.concat([Buffer.from('head'), sst()]));
  });
});

describe('CryptQueryObject', () => {
  const pem = `Bag\r\n-----BEGIN CERTIFICATE-----\r\n${CA.toString('base64')}\r\n-----END CERTIFICATE-----\r\n\0`;

  it('tells contents and formats apart, and opens what it finds', () => {
    const s = stores();
    const bundle = s.save(s.memory(CA), w.CERT_STORE_SAVE_AS_PKCS7);
    const cases: [Uint8Array, number, number, number][] = [
      [CA, 1, 1, 1],
      [Buffer.from(pem), 1, 1, 2],
      [Buffer.from(`{ASN}${CA.toString('hex')}`), 1, 1, 3],
      [sst(record(32, CA)), 1, 4, 1],
      [record(32, CA), 1, 5, 1],
      [bundle, 0x10001, 8, 1],
      [Buffer.from(bundle.toString('base64'), 'utf16le'), 0x10001, 8, 2],
    ];
    for (const [bytes, encoding, content, format] of cases) {
      const found = query(s, bytes);
      expect(found).to.include({ encoding, content, format });
      expect([s.list(found.store), found.context?.pbCertEncoded, found.message > 0]).to.eql([
        [CA],
        [1, 5].includes(content) ? CA : undefined,
        content === 8,
      ]);
      if (content === 8) expect(s.list(s.open(w.CERT_STORE_PROV_MSG, 0, found.message))).to.eql([CA]);
    }
    expect(query(s, NEW_CRL).context.pbCrlEncoded).to.eql(NEW_CRL);
    const pfx = readFileSync(join(ROOT, 'fixtures/key-files/rsa-rc2-40.pfx'));
    expect(query(s, pfx)).to.eql({ encoding: 1, content: 12, format: 1, store: 0, message: 0, context: null });
    s.ok(s.api.CryptQueryObject(w.CERT_QUERY_OBJECT_FILE, file(CA), 2, 2, 0, null, null, null, null, null, null));
  });

  it('finds no match where the flags rule it out, and names Authenticode', () => {
    const s = stores();
    expect([
      query(s, CA, w.CERT_QUERY_CONTENT_FLAG_CRL),
      query(s, Buffer.from(pem), w.CERT_QUERY_CONTENT_FLAG_ALL, w.CERT_QUERY_FORMAT_FLAG_BINARY),
      query(s, Buffer.from(CA.toString('base64'), 'utf16le')),
      query(s, Buffer.alloc(0)),
      query(s, Buffer.from('MZ\x90\0\x03')),
    ]).to.eql([...Array(4).fill(w.CRYPT_E_NO_MATCH), w.ERROR_NOT_SUPPORTED]);
    s.fails(s.api.CryptQueryObject(0, null, 0, 0, 0, null, null, null, null, null, null), w.E_INVALIDARG);
  });
});

const SHARED = join(ROOT, '../shared/files');

(existsSync(SHARED) ? describe : describe.skip)('the stores that Windows wrote', () => {
  const read = (name: string) => readFileSync(join(SHARED, name));

  it('give their listed thumbprints, by name and through CryptQueryObject', () => {
    const s = stores();
    const listed = JSON.parse(String(read('index.json'))).filter((entry) =>
      /\.(sst|sercert|p7b|p7c|spc)$/.test(entry.file),
    );
    expect(listed).not.to.eql([]);
    for (const { file, expected } of listed) {
      for (const store of [s.open(w.CERT_STORE_PROV_FILENAME, 0, join(SHARED, file)), query(s, read(file)).store]) {
        const thumbprints = s.list(store).map((bytes) => digest(bytes).toString('hex').toUpperCase());
        expect(thumbprints, file).to.have.members(expected.thumbprints ?? []);
        if (/navy|crlonly/.test(file)) expect(s.crls(store), file).not.to.eql([]);
      }
    }
  });

  it("are written again byte for byte, the key's provider information too", () => {
    const s = stores();
    const element = read('corefx-StoreSavedAsSerializedCerData.sercert');
    const [{ context }, info] = [query(s, element), {}];
    s.ok(s.api.CertGetCertificateContextProperty(context, 2, info, w.out()));
    s.ok(s.api.CertSetCertificateContextProperty(context, 2, 0, info));
    expect(s.read((buffer, size) => s.api.CertSerializeCertificateStoreElement(context, 0, buffer, size))).to.eql(
      element,
    );
    for (const [name, saveAs] of [
      ['SerializedStoreData.sst', 1],
      ['Pkcs7.p7b', 2],
    ] as const) {
      const bytes = read(`corefx-StoreSavedAs${name}`);
      // Each reading turns the order round.
      expect(s.save(query(s, s.save(query(s, bytes).store, saveAs)).store, saveAs)).to.eql(bytes);
    }
  });
});
