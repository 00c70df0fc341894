// Seeded chains with one defect or none, judged here and by `openssl verify`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as w from '../../../src/index.js';
import { Dice } from '../../support/dice.js';
import { run, scratchFolder } from '../../support/files.js';
import * as pki from './pki.js';

/** The leaf first, the root last. */
interface Scene {
  plans: pki.Plan[];
  missing?: pki.Plan;
  isUntrusted?: boolean;
  flipped?: pki.Plan;
}

const [POLICY, OTHER_POLICY] = ['1.2.3.1', '1.2.3.2'];
/** For each kind of name: a constraint, a name under it, and one outside. */
const NAMES = [
  [pki.dns('example.com'), pki.dns('A.Example.com'), pki.dns('notexample.com')],
  [pki.dns('.example.com'), pki.dns('a.b.example.com'), pki.dns('example.com')],
  [pki.mail('example.com'), pki.mail('a@EXAMPLE.com'), pki.mail('a@b.example.com')],
  [pki.mail('a@example.com'), pki.mail('a@example.com'), pki.mail('b@example.com')],
  [pki.url('.example.com'), pki.url('https://a.example.com:8/x'), pki.url('https://example.org/a.example.com')],
  [pki.ip('0a000000ff000000'), pki.ip('0a010203'), pki.ip('0b010203')],
];

const anyOf = (dice: Dice, { plans }: Scene, from = 0, short = 0) => dice.pick(plans.slice(from, plans.length - short));
const constrain = (excludes: boolean, isInside: boolean) => (dice: Dice, scene: Scene) => {
  const [base, inside, outside] = dice.pick(NAMES);
  anyOf(dice, scene, 1).extensions.push(excludes ? pki.constraints([], [base]) : pki.constraints([base]));
  scene.plans[0].extensions.push(pki.altNames(isInside ? inside : outside));
};
const pathLength =
  (slack: number) =>
  (dice: Dice, { plans }: Scene) => {
    const index = 2 + dice.below(plans.length - 2);
    plans[index].extensions[0] = pki.basic(true, index - 1 + slack);
  };
const policy =
  (ofLeaf: string, maps: boolean) =>
  (_: Dice, { plans }: Scene) => {
    for (const plan of plans.slice(1, -1)) plan.extensions.push(pki.policies(POLICY));
    plans[1].extensions.push(pki.extension('2.5.29.36', pki.seq(pki.int(0, 0x80)), true));
    if (maps)
      plans[1].extensions.push(pki.extension('2.5.29.33', pki.seq(pki.seq(pki.oid(POLICY), pki.oid(OTHER_POLICY)))));
    plans[0].extensions.push(pki.policies(ofLeaf));
  };

const withExtension = (id: string, hex: string) => (dice: Dice, scene: Scene) =>
  anyOf(dice, scene).extensions.push(pki.extension(id, Buffer.from(hex, 'hex')));
/** Only the leaf: OpenSSL reads none of the issuers if it cannot read one. */
const inLeaf =
  (changes: Partial<pki.Plan>) =>
  (_: Dice, { plans }: Scene) =>
    Object.assign(plans[0], changes);
const under = (constraint: Buffer, changes: Partial<pki.Plan>) => (dice: Dice, scene: Scene) => {
  anyOf(dice, scene, 1).extensions.push(constraint);
  Object.assign(scene.plans[0], changes);
};
const rdn = (id: string, value: string) => pki.der(0x31, pki.seq(pki.oid(id), value));
const subjectOf = (...rdns: (Buffer | string)[]) => ({ fields: { subject: pki.seq(rdns) } });
const named = (name: Buffer) => ({ extensions: [pki.altNames(name)] });
const authority = (field: Buffer | string) =>
  inLeaf({ hasKeyIds: false, extensions: [pki.extension('2.5.29.35', pki.seq(field))] });
const from = (start: string) =>
  inLeaf({ fields: { validity: pki.seq(pki.text(0x17, start), pki.text(0x17, '400101000000Z')) } });
const [HOST, DOMAIN] = [pki.dns('example.com'), pki.mail('example.com')].map((base) => pki.constraints([base]));

/** Each change, and the errors that it must give. */
export const CHANGES: Record<string, [number, (dice: Dice, scene: Scene) => unknown]> = {
  none: [0, () => {}],
  'a version 1 root': [0, (_, { plans }) => Object.assign(plans.at(-1), { isV1: true })],
  'an unknown extension': [0, (dice, scene) => anyOf(dice, scene).extensions.push(pki.extension('1.2.3.4', pki.seq()))],
  'an Ed25519 key': [0, inLeaf({ fields: { key: `302a300506032b6570032100${'01'.repeat(32)}` } })],
  'a path length that is just enough': [0, pathLength(0)],
  'a permitted name': [0, constrain(false, true)],
  'a name that is not excluded': [0, constrain(true, false)],
  'a required policy': [0, policy(POLICY, false)],
  'a mapped policy': [0, policy(OTHER_POLICY, true)],
  expired: [1, (dice, scene) => Object.assign(anyOf(dice, scene), { days: [-9, -1] })],
  'not yet valid': [1, (dice, scene) => Object.assign(anyOf(dice, scene), { days: [1, 9] })],
  'a changed signature': [8, (dice, scene) => Object.assign(scene, { flipped: anyOf(dice, scene, 0, 1) })],
  'another signer': [8, (dice, scene) => Object.assign(anyOf(dice, scene, 0, 1), { signer: 5 })],
  'no CA bit': [0x400, (dice, scene) => anyOf(dice, scene, 1).extensions.splice(0, 1, pki.basic(false))],
  'no basic constraints': [0x400, (dice, scene) => anyOf(dice, scene, 1, 1).extensions.shift()],
  'a version 1 intermediate': [0x400, (dice, scene) => Object.assign(anyOf(dice, scene, 1, 1), { isV1: true })],
  'a path that is too long': [0x400, pathLength(-1)],
  'a negative path length': [
    0x500,
    (dice, scene) =>
      anyOf(dice, scene, 1, 1).extensions.splice(0, 1, pki.extension('2.5.29.19', pki.seq('0101ff0201ff'))),
  ],
  'no certificate signing': [0x10, (dice, scene) => anyOf(dice, scene, 1).extensions.splice(1, 1, pki.keyUsage(0x82))],
  'a name that is not permitted': [0x4000, constrain(false, false)],
  'an excluded name': [0x8000, constrain(true, true)],
  'a subject outside its directory': [
    0x4000,
    (dice, scene) => anyOf(dice, scene, 1).extensions.push(pki.constraints([pki.directory({ O: 'other' })])),
  ],
  'an excluded directory in another case': [
    0x8000,
    (dice, scene) => anyOf(dice, scene, 1).extensions.push(pki.constraints([], [pki.directory({ O: ' TEST  Corp' })])),
  ],
  'a common name that is not permitted': [
    0x4000,
    (dice, scene) => {
      anyOf(dice, scene, 1).extensions.push(pki.constraints([pki.dns('example.com')]));
      scene.plans[0].subject.CN = 'www.example.org';
    },
  ],
  'an address in the subject that is not permitted': [
    0x4000,
    (dice, scene) => {
      anyOf(dice, scene, 1).extensions.push(pki.constraints([pki.mail('example.com')]));
      scene.plans[0].subject.E = 'a@example.org';
    },
  ],
  'a missing policy': [0x2000000, policy(OTHER_POLICY, false)],
  'a policy that was mapped away': [0x2000000, policy(POLICY, true)],
  'an unknown critical extension': [
    0x8000100,
    (dice, scene) => anyOf(dice, scene).extensions.push(pki.extension('1.2.3.4', pki.seq(), true)),
  ],
  'a malformed extension': [0x100, (_, { plans }) => plans[0].extensions.push(pki.extension('2.5.29.17', pki.int(1)))],
  'an extension twice': [0x100, (_, { plans }) => plans[0].extensions.push(pki.basic(false))],
  'a padded serial number': [0x100, inLeaf({ fields: { serial: '02020001' } })],
  'a padded path length': [0x100, inLeaf({ extensions: [pki.extension('2.5.29.19', pki.seq('0101ff02020001'))] })],
  'a padded identifier': [0x100, inLeaf({ extensions: [pki.seq('06032a8003', '0400')] })],
  'a time without seconds': [0x100, from('2001010000Z')],
  'a time with a zone': [0x100, from('200101000000+0100')],
  'a subject that is no name': [0x100, inLeaf(subjectOf('0500'))],
  'a subject that is not UTF-8': [0x100, inLeaf(subjectOf(rdn('2.5.4.3', '0c01ff')))],
  'a subject with half a character': [0x100, inLeaf(subjectOf(rdn('2.5.4.3', '1e02d800')))],
  'a subject that is a number': [0x100, inLeaf(subjectOf(rdn('2.5.4.3', '020101')))],
  'a directory name that is no name': [0x100, inLeaf(named(pki.der(0xa4, pki.seq('0500'))))],
  'a key that is no key': [0x100, inLeaf({ fields: { key: pki.seq(pki.seq(pki.oid('1.2.3')), '03020001') } })],
  'a malformed Netscape type': [0x100, withExtension('2.16.840.1.113730.1.1', '0500')],
  'an empty distribution point': [0x100, withExtension('2.5.29.31', '30023000')],
  'a proxy': [0x8000100, withExtension('1.3.6.1.5.5.7.1.14', '300c300a06082b06010505071501')],
  'AS numbers that the issuer lacks': [
    0x8000100,
    inLeaf({ extensions: [pki.extension('1.3.6.1.5.5.7.1.8', pki.seq('a0053003020105'))] }),
  ],
  "another issuer's serial number": [0x10000, authority('820109')],
  "another issuer's issuer": [0x10000, authority(pki.der(0xa1, pki.directory({ O: 'other' })))],
  'two spellings of the algorithm': [8, inLeaf({ fields: { algorithm: pki.seq(pki.oid('1.2.840.113549.1.1.11')) } })],
  "the issuer's name and no key identifiers": [
    0x28,
    (_, { plans: [leaf, issuer] }) =>
      Object.assign(leaf, { subject: issuer.subject, key: issuer.key < 6 ? 0 : 6, hasKeyIds: false }),
  ],
  'a root with only the old key usage': [
    0x400,
    (_, { plans }) => Object.assign(plans.at(-1), { extensions: [pki.extension('2.5.29.2', pki.seq('03020204'))] }),
  ],
  'a host with the dot of the root': [0x4000, under(HOST, named(pki.dns('example.com.')))],
  'a common name behind the old alternative names': [
    0x4000,
    under(HOST, {
      subject: { CN: 'example.org' },
      extensions: [pki.extension('2.5.29.7', pki.seq(pki.dns('example.com')))],
    }),
  ],
  'a common name with a NUL': [0x4000, under(DOMAIN, { subject: { CN: 'a\0b' } })],
  'an address in the subject that is not IA5': [
    0x4000,
    under(HOST, subjectOf(rdn('1.2.840.113549.1.9.1', '0c03614062'))),
  ],
  'an international mailbox': [
    0x4000,
    under(DOMAIN, named(pki.der(0xa0, pki.oid('1.3.6.1.5.5.7.8.9'), pki.der(0xa0, pki.text(0x0c, 'é@example.org'))))),
  ],
  'an excluded directory behind an empty RDN': [
    0x8000,
    under(pki.constraints([], [pki.directory({ O: 'a' })]), subjectOf('3100', rdn('2.5.4.10', '0c0161'))),
  ],
  'a missing issuer': [0x10000, (dice, scene) => Object.assign(scene, { missing: anyOf(dice, scene, 1) })],
  'an untrusted root': [0x20, (_, scene) => Object.assign(scene, { isUntrusted: true })],
};

function makeScene(seed: number, change: string) {
  const dice = new Dice(seed);
  const [length, hasKeyIds] = [3 + dice.below(3), dice.oneIn(2)];
  const plans: pki.Plan[] = [];
  for (let level = length - 1; level >= 0; level--) {
    const extensions = [pki.basic(level > 0), pki.keyUsage(level > 0 ? 0x06 : 0x80)];
    const key = dice.oneIn(8) ? 6 + level : level;
    plans.unshift({
      subject: { O: 'Test Corp', CN: `Chain ${seed} level ${level}` },
      key,
      issuer: plans[0],
      extensions,
      hasKeyIds,
    });
  }
  const scene: Scene = { plans };
  CHANGES[change][1](dice, scene);
  const [leaf, ...issuers] = plans.map((plan) => {
    const bytes = pki.certificate(plan);
    if (plan === scene.flipped) bytes[bytes.length - 1 - dice.below(20)] ^= 1 << dice.below(8);
    return plan === scene.missing ? [] : [bytes];
  });
  const roots = scene.isUntrusted ? [] : issuers.pop();
  return { leaf: leaf[0], others: issuers.flat(), roots };
}

const pem = (bytes: Buffer) =>
  `-----BEGIN CERTIFICATE-----\n${bytes.toString('base64').replace(/.{1,64}/g, '$&\n')}-----END CERTIFICATE-----\n`;

/** Both verdicts on so many chains. No two share a name, so one run of OpenSSL judges them all. */
export function judgeSeeded(count: number) {
  const [api, folder, changes] = [w.createEmulator(), scratchFolder(), Object.keys(CHANGES)];
  const scenes = Array.from({ length: count }, (_, seed) => makeScene(seed, changes[seed % changes.length]));
  for (const kind of ['roots', 'others'])
    writeFileSync(join(folder, kind), scenes.flatMap((scene) => scene[kind].map(pem)).join(''));
  for (const [seed, { leaf }] of scenes.entries()) writeFileSync(join(folder, `${seed}`), pem(leaf));
  const options = `verify -trusted roots -untrusted others -policy 2.5.29.32.0 -attime ${+pki.NOW / 1000}`.split(' ');
  const accepted = new Set(run('openssl', [...options, ...Object.keys(scenes)], { cwd: folder }).stdout.split(/\r?\n/));
  return scenes.map((scene, seed) =>
    pki.withChain(api, scene, (chain) => {
      const status = { dwError: -1 };
      api.CertVerifyCertificateChainPolicy(w.CERT_CHAIN_POLICY_BASE, chain, null, status);
      const change = changes[seed % changes.length];
      return {
        seed,
        change,
        errors: chain.TrustStatus.dwErrorStatus,
        ours: status.dwError === 0,
        theirs: accepted.has(`${seed}: OK`),
      };
    }),
  );
}

/** The chains on which the two differ, or whose status is not that of their change. */
export const surprises = (count: number) =>
  judgeSeeded(count).filter(
    ({ change, errors, ours, theirs }) => ours !== theirs || ours !== (errors === 0) || errors !== CHANGES[change][0],
  );
