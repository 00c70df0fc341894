// Prints, for each kind of work on a store of 1,000, how many certificates it passes a second. A search finds the last.
const { readFileSync } = require('node:fs');
const w = require('wincrypt');

const { CertEnumCertificatesInStore, CertFindCertificateInStore, CertFreeCertificateContext } = w;
const COUNT = 1000;
let store = w.CertOpenStore(w.CERT_STORE_PROV_MEMORY, 0, 0, 0, null);
const hash = Buffer.alloc(20);

function enumerate() {
  let count = 0;
  for (let each = CertEnumCertificatesInStore(store, null); each; each = CertEnumCertificatesInStore(store, each))
    count++;
  return count;
}

function find(type, para) {
  const found = CertFindCertificateInStore(store, 1, 0, type, para, null);
  CertFreeCertificateContext(found);
  return found ? COUNT : 0;
}

function measure(work) {
  let passed = 0;
  if (work() !== COUNT) process.exit(1);
  const start = Date.now();
  while (Date.now() - start < 1000) for (let round = 0; round < 10; round++) passed += work();
  console.log(Math.round((passed * 1000) / (Date.now() - start)).toString());
}

function add(name, copies) {
  const bytes = readFileSync(name);
  for (let copy = 0; copy < copies; copy++) {
    bytes.writeUInt32LE(copy, bytes.length - 4);
    w.CertAddEncodedCertificateToStore(store, 1, bytes, bytes.length, w.CERT_STORE_ADD_ALWAYS, null);
  }
}

add(process.argv[2], 1);
w.CertGetCertificateContextProperty(
  CertEnumCertificatesInStore(store, null),
  w.CERT_SHA1_HASH_PROP_ID,
  hash,
  w.out(20),
);
add(process.argv[3], COUNT - 1);
measure(enumerate);
measure(() => find(w.CERT_FIND_SHA1_HASH, { pbData: hash }));
measure(() => find(w.CERT_FIND_SUBJECT_STR, 'plain'));
const member = store;
store = w.CertOpenStore(w.CERT_STORE_PROV_COLLECTION, 0, 0, 0, null);
w.CertAddStoreToCollection(store, member, 0, 0);
measure(enumerate);
