// Porters' reports and habits, from the folder of shared files: each is solved by one command, with its data as given.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { cli, scratchFolder } from '../support/files.js';
import { sharedVectors } from '../support/shared.js';

const hexBytes = (hex) => Buffer.from(hex, 'hex');

function dumpOf(bytes: Buffer): string {
  const lines = bytes.toString('hex').match(/.{1,16}/g);
  const textOf = (line) =>
    hexBytes(line)
      .toString('latin1')
      .replace(/[^ -~]/g, '.');
  return lines
    .map(
      (line, index) =>
        `0x${(8 * index).toString(16).padStart(8, '0')}  ${line.replace(/../g, '$& ')} ${textOf(line)}\n`,
    )
    .join('');
}

/** The command for each case that has no password. `file` writes its argument to a file. */
const COMMANDS = {
  'libcaes-3': ({ logged }) => ['explain', logged],
  'so-295345': (inputs, file) => ['decrypt', file(inputs.ciphertextHex), '--key-file', file(inputs.privateBlobHex)],
  'habit-ms-sample-simpleblob': (inputs, file) => [
    'decrypt',
    file(hexBytes(inputs.fileHex)),
    '--key-file',
    file(hexBytes(inputs.privateBlobHex)),
  ],
  'so-10565896': (inputs, file) => [
    'decrypt',
    file(inputs.ciphertextB64),
    '--key',
    `base64:${inputs.keyB64}`,
    '--iv',
    `base64:${inputs.ivB64}`,
  ],
  'des-ascii-key': (inputs, file) => [
    'decrypt',
    file(inputs.ciphertextHex),
    '--cipher',
    'des',
    '--key',
    `text:${inputs.keyAscii}`,
    '--iv',
    `text:${inputs.ivAscii}`,
  ],
  'so-5080629': (inputs, file) => [
    'decrypt',
    file(inputs.ciphertextHex),
    '--key',
    inputs.keyHex,
    '--iv',
    inputs.ivHex,
    '--piece-size',
    '32',
  ],
  'vb6-xml-signature': (inputs, file) => [
    'verify',
    file(inputs.data),
    file(inputs.signatureB64),
    '--key',
    file(inputs.xml),
    '--hash',
    'md5',
    '--byte-order',
    'big',
  ],
  'dsa-dotnet-signature': (inputs, file) => [
    'verify',
    file(inputs.data),
    file(inputs.signatureB64),
    '--key',
    file(inputs.xml),
    '--hash',
    'sha1',
    '--byte-order',
    'big',
  ],
  'ecdsa-cng-blob': (inputs, file) => [
    'verify',
    file(inputs.data),
    file(inputs.signatureDerB64),
    '--key',
    file(inputs.blobHex),
  ],
  'sdk-private-blob-dump': (inputs, file) => ['key', 'convert', file(dumpOf(hexBytes(inputs.blobHex))), '--to', 'pem'],
};
const PRINTED = { 'libcaes-3': 'NTE_BAD_KEYSET', 'sdk-private-blob-dump': 'PRIVATE KEY' };

describe("porters' cases", () => {
  for (const { id, inputs, expected } of sharedVectors('porter-cases')) {
    const data = inputs.ciphertextHex ?? inputs.ciphertextB64 ?? (inputs.fileHex && hexBytes(inputs.fileHex));
    if (!COMMANDS[id] && !data) continue;
    it(id, () => {
      const cwd = scratchFolder();
      let count = 0;
      const file = (content) => {
        writeFileSync(join(cwd, `file${++count}`), content);
        return `file${count}`;
      };
      let args = COMMANDS[id]?.(inputs, file);
      if (!args) {
        const hints = inputs.saltHex ? ['--kdf-salt', inputs.saltHex, '--iterations', `${inputs.iterations}`] : [];
        const { stdout } = cli(['identify', file(data), '--password', inputs.password, '--json', ...hints], { cwd });
        args = JSON.parse(stdout).matches[0].command.split(' ').slice(1);
      }
      const result = cli(args, { cwd });
      expect(result.status, result.stderr).to.equal(0);
      if (expected.plaintextHex) expect(result.bytes.toString('hex')).to.equal(expected.plaintextHex);
      else expect(result.stdout).to.include(PRINTED[id] ?? 'OK');
    });
  }
});
