// Random work on memory stores and collections, through the module that the argument names. Prints a line for each step.
// Wine 8.0 takes a search by issuer name for one by subject, and reads no alternative names that include a UPN.
import { readFileSync } from 'node:fs';

const [module, ...files] = process.argv.slice(2);
const w = await import(module);
const certificates = files.map((file) => readFileSync(file));
let seed = 1;
const below = (limit) => {
  seed = (seed * 48271) % 0x7fffffff;
  return seed % limit;
};
const pick = (list) => list[below(list.length)];
const outcome = (result) => (result ? 'ok' : w.GetLastError().toString(16));

function property(context, id) {
  const [bytes, size] = [Buffer.alloc(64), w.out(64)];
  return w.CertGetCertificateContextProperty(context, id, bytes, size)
    ? bytes.toString('hex', 0, size.value)
    : outcome(false);
}

function name(context, type, flags) {
  const text = Buffer.alloc(400);
  return text.toString('utf16le', 0, 2 * w.CertGetNameStringW(context, type, flags, null, text, 200));
}

function gather(store, type, para) {
  const found = [];
  const next = (previous) => w.CertFindCertificateInStore(store, 1, 0, type, para, previous);
  for (let each = next(null); each; each = next(each)) found.push(`${each.cbCertEncoded}:${property(each, 11)}`);
  return `${found} ${outcome(false)}`;
}

const create = (bytes) => w.CertCreateCertificateContext(1, bytes, bytes.length);
for (const context of certificates.map(create)) {
  console.log([3, 4, 15, 11, 2].map((id) => property(context, id)).join());
  console.log(
    JSON.stringify(
      [4, 5].map((type) => name(context, type, 0)).concat([1, 4, 6, 7].map((type) => name(context, type, 1))),
    ),
  );
}

for (let round = 0; round < 30; round++) {
  const members = [0, 1].map(() => w.CertOpenStore(w.CERT_STORE_PROV_MEMORY, 0, 0, 0, null));
  const collection = w.CertOpenStore(w.CERT_STORE_PROV_COLLECTION, 0, 0, 0, null);
  for (const member of members) w.CertAddStoreToCollection(collection, member, 0, below(3));
  for (let step = 0; step < 12; step++) {
    const [store, context, disposition] = [pick(members), create(pick(certificates)), pick([1, 3, 4, 4, 6])];
    w.CertSetCertificateContextProperty(context, 11, 0, { pbData: Buffer.of(step) });
    console.log('add', disposition, outcome(w.CertAddCertificateContextToStore(store, context, disposition, null)));
    const { Subject, SubjectPublicKeyInfo } = context.pCertInfo;
    const [type, para] = pick([
      [w.CERT_FIND_ANY, null],
      [w.CERT_FIND_SHA1_HASH, { pbData: Buffer.from(property(context, 3), 'hex') }],
      [w.CERT_FIND_SUBJECT_NAME, Subject],
      [w.CERT_FIND_SUBJECT_STR, pick(['EXAMPLE', 'serv', 'none'])],
      [w.CERT_FIND_PUBLIC_KEY, SubjectPublicKeyInfo],
      [w.CERT_FIND_EXISTING, context],
    ]);
    console.log('find', type.toString(16), gather(pick([store, collection]), type, para));
    if (below(4) === 0)
      console.log('delete', outcome(w.CertDeleteCertificateFromStore(w.CertEnumCertificatesInStore(store, null))));
    w.CertFreeCertificateContext(context);
  }
  console.log('close', outcome(w.CertCloseStore(collection, w.CERT_CLOSE_STORE_CHECK_FLAG)));
}
