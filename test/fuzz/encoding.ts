// Damaged ASN.1 for every structure type, damaged names, and chains with a damaged certificate or CRL.
import assert from 'node:assert';
import * as w from '../../src/index.js';
import { STRUCT_TYPES } from '../../src/win32/signatures/struct-types.js';
import * as pki from '../crypt32/chains/pki.js';
import { encodeCase, NAMES, nameCase, OBJECTS } from '../crypt32/encoding/object-cases.mjs';
import type { Dice } from '../support/dice.js';
import { mutate } from './mutate.js';
import type { Probe } from './targets.js';

const api = w.createEmulator();
const TYPES = [...STRUCT_TYPES.flatMap(({ ids }) => ids), 19, 40, 43, 72, 83];

/** No call throws, and what decodes can be given back. */
export function fuzzObjects(dice: Dice, probe: Probe): void {
  for (let count = 0; count < 40; count++) {
    const sample = dice.pick(OBJECTS);
    const bytes = mutate(dice, Buffer.from(encodeCase(api, sample).hex ?? '3000', 'hex'));
    const type = dice.oneIn(4) ? dice.pick(TYPES) : sample[0];
    probe(
      () => ({ type, bytes }),
      () => {
        const value = w.out();
        if (
          api.CryptDecodeObjectEx(1, type as number, bytes, bytes.length, w.CRYPT_DECODE_ALLOC_FLAG, null, value, null)
        )
          encodeCase(api, [type, value]);
        api.CertNameToStrW(1, { pbData: bytes }, w.CERT_X500_NAME_STR, null, 0);
      },
    );
    const [text, flags] = dice.pick(NAMES);
    const name = [mutate(dice, Buffer.from(text as string)).toString(), flags];
    probe(
      () => name,
      () => nameCase(api, name),
    );
  }
}

const limits = [
  pki.policies('1.2.3'),
  pki.constraints(
    [pki.dns('example.com'), pki.mail('example.com'), pki.directory({ O: 'O' })],
    [pki.ip('0a000000ff000000')],
  ),
];
const root: pki.Plan = { subject: { CN: 'Root' }, key: 0, extensions: [pki.basic(true)], hasKeyIds: true };
const middle: pki.Plan = {
  subject: { CN: 'CA' },
  key: 6,
  issuer: root,
  extensions: [pki.basic(true, 0), pki.keyUsage(6), ...limits],
  hasKeyIds: true,
};
const end: pki.Plan = {
  subject: { O: 'O', E: 'a@example.com' },
  key: 1,
  issuer: middle,
  extensions: [pki.altNames(pki.dns('a.example.com')), pki.usages('1.2.3')],
};

/** A chain in which one part differs from the sound one is never trusted. Damage to an extension may be signed. */
export function fuzzChains(dice: Dice, probe: Probe): void {
  const sound = [pki.certificate(end), pki.certificate(middle), pki.crl(middle, [9])];
  for (let tried = 0; tried < 3; ) {
    const [parts, index, isSigned] = [[...sound], dice.below(3), dice.oneIn(2)];
    const plan = [end, middle][index % 2];
    if (isSigned)
      parts[index % 2] = pki.certificate({
        ...plan,
        extensions: plan.extensions.map((each) => (dice.oneIn(2) ? mutate(dice, each) : each)),
      });
    else parts[index] = mutate(dice, parts[index]);
    const [leaf, issuer, crl] = parts;
    const isWhole = [w.X509_CERT_TO_BE_SIGNED, w.X509_CERT_TO_BE_SIGNED, w.X509_CERT_CRL_TO_BE_SIGNED].every(
      (type, at) =>
        [w.X509_CERT, type].every((each) =>
          api.CryptDecodeObject(1, each, parts[at], parts[at].length, 0, null, w.out()),
        ),
    );
    if (!isWhole) continue;
    tried++;
    const scene = {
      leaf,
      others: [issuer],
      roots: [pki.certificate(root)],
      crls: [crl],
      flags: w.CERT_CHAIN_REVOCATION_CHECK_END_CERT,
    };
    probe(
      () => scene,
      () =>
        pki.withChain(api, scene, (chain) => {
          const status = { dwError: 0 };
          api.CertVerifyCertificateChainPolicy(
            w.CERT_CHAIN_POLICY_SSL,
            chain,
            { pvExtraPolicyPara: { pwszServerName: 'a.example.com' } },
            status,
          );
          assert(
            isSigned || status.dwError !== 0 || parts[index].subarray(0, sound[index].length).equals(sound[index]),
          );
        }),
    );
  }
}
