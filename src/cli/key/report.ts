// What `wincrypt key inspect` prints.
import type { EntryInfo, KeyInfo } from '../../formats/keyfiles/index.js';
import { printable, quote } from '../../win32/text.js';

const FORMAT_TITLES: Readonly<Record<KeyInfo['format'], string>> = {
  pem: 'PEM',
  der: 'DER',
  jwk: 'JWK',
  xml: '.NET XML',
  capi: 'CryptoAPI blob',
  cng: 'CNG',
  snk: '.NET strong name',
  pvk: 'PVK',
  pfx: 'PKCS #12',
  sst: 'serialized store',
};

function entryLine({ index, kind, algorithm, bits, name, subject, thumbprint }: EntryInfo): string {
  const key = [algorithm ?? 'unreadable key', bits].filter(Boolean).join(' ');
  const parts = [kind, key, thumbprint, subject, name && quote(name)];
  return `${String(index).padStart(4)}  ${printable(parts.filter(Boolean).join(', '))}\n`;
}

/** A key file's description, for people. */
export function report(info: KeyInfo): string {
  const { certificate } = info;
  const rows: Record<string, string | number | undefined> = {
    Format: `${info.format} (${FORMAT_TITLES[info.format]}: ${info.structure})`,
    'Written as': info.inputFormat === 'raw' ? undefined : info.inputFormat,
    Key: `${info.algorithm} ${info.type} key${info.bits ? `, ${info.bits} bits` : ''}`,
    Curve: info.curve,
    Exponent: info.exponent,
    ALG_ID: info.algId,
    'Key spec': info.keySpec,
    Protection: info.protection,
    'SHA-256': info.fingerprint,
    'SNK token': info.publicKeyToken,
    Subject: certificate?.subject,
    Issuer: certificate?.issuer,
    Valid: certificate && `${certificate.validFrom} to ${certificate.validTo}`,
    Thumbprint: certificate?.thumbprint,
    Entries: info.count > 1 ? info.count : undefined,
  };
  const lines = Object.entries(rows).map(([name, value]) =>
    value === undefined ? '' : `${`${name}:`.padEnd(12)}${printable(String(value))}\n`,
  );
  return [...lines, ...(info.entries ?? []).map(entryLine)].join('');
}
