// Imports point down the layers, never up.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'chai';
import { ROOT } from './support/files.js';

const SOURCE = join(ROOT, 'src');
/** From the top down. A path is in the layer of its longest prefix here. */
const LAYERS = [
  ['cli/'],
  ['compat/', 'generated/native-calls'],
  ['toolkit/'],
  ['index', 'emulator', 'generated/'],
  ['crypt32/'],
  ['capi/', 'ncrypt/'],
  ['csp/'],
  ['formats/'],
  ['cng/', 'generated/kernels'],
  ['store/'],
  ['win32/', 'generated/structs', 'package-folder'],
];

const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path: path.replaceAll('\\', '/'), text: readFileSync(join(SOURCE, path), 'utf8') }));

function layerOf(path: string): number {
  const [longest] = LAYERS.flat()
    .filter((prefix) => path.startsWith(prefix))
    .sort((a, b) => b.length - a.length);
  expect(longest, `${path} is in no layer`).to.be.a('string');
  return LAYERS.findIndex((prefixes) => prefixes.includes(longest));
}

describe('the layers', () => {
  it('import only from their own and those below', () => {
    const upward = files.flatMap(({ path, text }) =>
      [...text.matchAll(/(?:from |import\(?\s*|require\()'(\.[^']+)'/g)]
        .map(([, target]) => relative(SOURCE, join(SOURCE, dirname(path), target)).replaceAll('\\', '/'))
        .filter((target) => layerOf(target) < layerOf(path))
        .map((target) => `${path} imports ${target}`),
    );
    expect(files.length).to.be.above(100);
    expect(upward).to.eql([]);
  });

  it("leave OpenSSL's ciphers and WebAssembly to the primitives", () => {
    const users = files.filter(({ text }) =>
      /create(?:De)?[cC]ipheriv|(?:public|private)(?:En|De)crypt\(|WebAssembly\./.test(text),
    );
    expect(users.map(({ path }) => dirname(path))).to.satisfy(
      (folders) => folders.length > 0 && folders.every((folder) => folder === 'cng/primitives'),
    );
  });
});
