// Prints, for each kind of work on a store of 1,000, how many certificates it passes a second. A search finds the last.
const { readFileSync } = require('node:fs');
const w = require('wincrypt');

const { CertEnumCertificatesInStore, CertFindCertificateInStore, CertFreeCertificateContext } = w;
const COUNT = 1000;
const PASSES = 10;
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

/** Takes the best batch of one second's, which other programs disturb least. */
function measure(work) {
  let best = Infinity;
  if (work() !== COUNT) process.exit(1);
  for (const end = performance.now() + 1000; performance.now() < end; ) {
    const start = performance.now();
    for (let pass = 0; pass < PASSES; pass++) work();
    best = Math.min(best, performance.now() - start);
  }
  console.log(Math.round((1000 * PASSES * COUNT) / best).toString());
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
