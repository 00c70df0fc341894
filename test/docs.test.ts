// The manual is true: its code runs, its links lead somewhere, and its reference is that of the signature table.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { apiReference } from '../scripts/api-reference.js';
import { ROOT, run, scratchFolder } from './support/files.js';
import { has } from './support/tools.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const prose = (page: string) => read(page).replace(/^```.*?^```/gms, '');
const anchors = (page: string) =>
  [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** A folder in which `wincrypt` is installed, beside the optional packages and the fixtures. */
function project() {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  const links = {
    fixtures: 'fixtures',
    examples: 'examples',
    'node_modules/wincrypt': '',
    'node_modules/.bin/wincrypt': 'dist/cli.js',
  };
  for (const name of ['koffi', 'ref-napi', 'ref-struct-di']) links[`node_modules/${name}`] = `node_modules/${name}`;
  for (const [link, target] of Object.entries(links)) symlinkSync(join(ROOT, target), join(cwd, link));
  return {
    cwd,
    env: { WINCRYPT_HOME: join(cwd, 'home'), PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH },
  };
}

describe('the manual', () => {
  for (const page of PAGES) {
    const blocks = [...read(page).matchAll(/^```(js|ts|sh)\n(.*?)^```/gms)];
    if (blocks.length === 0) continue;
    it(`has working code in ${page}`, function () {
      if (page === 'docs/c.md' && !has('cc')) this.skip();
      const options = project();
      for (const [, language, code] of blocks) {
        const file = language === 'sh' ? 'block.sh' : /^import /m.test(code) ? 'block.mjs' : 'block.cjs';
        writeFileSync(join(options.cwd, file), language === 'ts' ? transformSync(code, { loader: 'ts' }).code : code);
        const { status, stdout, stderr } =
          language === 'sh' ? run('bash', ['-eo', 'pipefail', file], options) : run(process.execPath, [file], options);
        expect(status, `${code}\n${stderr}`).to.equal(0);
        // A comment after console.log says what it prints.
        for (const [, shown] of code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm))
          expect(stdout).to.include(shown.split('...')[0]);
      }
    });
  }

  it('has no broken links, and the README links to every page', () => {
    for (const page of PAGES) {
      for (const [, path, anchor] of prose(page).matchAll(/\]\((?!https?:)([^#)]*)#?([^)]*)\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        expect(existsSync(join(ROOT, target)), `${page} links to ${path}`).to.equal(true);
        if (anchor) expect(anchors(target), `${page} links to ${path}#${anchor}`).to.include(anchor);
      }
    }
    for (const page of PAGES.slice(1)) expect(read('README.md')).to.include(`](${page})`);
  });

  it('has the API reference that `npm run docs` writes', () => {
    expect(read('docs/api.md')).to.equal(apiReference());
  });
});
