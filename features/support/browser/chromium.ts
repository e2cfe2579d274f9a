import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import type { Browser, LaunchOptions } from 'playwright-core';
import type { Worker } from '../../../src/steps/worker.ts';

const { resolve } = createRequire(import.meta.url);

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** Without these, Chromium calls Google at every start. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The first browser that starts: the one in NCPEH_BROWSER, one on PATH, or one that we bring along. */
export async function startChromium(worker: Worker): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  const failures: string[] = [];
  for (const options of candidates(worker)) {
    try {
      const browser = await chromium.launch({ ...options, args: FLAGS });
      worker.onEnd(() => browser.close());
      return browser;
    } catch (error) {
      failures.push(String(error).replace(/\n.*/s, ''));
    }
  }
  throw new Error(
    ['No browser starts; set NCPEH_BROWSER to the path of a Chromium or Chrome.', ...failures].join('\n'),
  );
}

function* candidates(worker: Worker): Generator<LaunchOptions> {
  const { NCPEH_BROWSER: chosen, PATH = '' } = process.env;
  const paths = (chosen ? [chosen] : NAMES).flatMap((name) =>
    PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const onPath = paths.filter((path) => existsSync(path)).map((executablePath) => ({ executablePath }));
  if (chosen) return yield onPath[0] ?? { executablePath: chosen };
  yield* onPath;
  if (process.platform === 'linux' && process.arch === 'x64') yield unpacked(worker);
  yield { channel: 'chrome' };
  const playwright = join(dirname(resolve('playwright-core/package.json')), 'cli.js');
  spawnSync(process.execPath, [playwright, 'install', '--only-shell', 'chromium'], { stdio: ['ignore', 2, 2] });
  yield {};
}

/**
 * The Chromium of @sparticuz/chromium, with the libraries and fonts that a bare system lacks. The package's own
 * loader adds those only on AWS Lambda, and unpacks to one fixed path, for which parallel workers would race.
 */
function unpacked(worker: Worker): LaunchOptions {
  const folder = mkdtempSync(join(tmpdir(), 'ncpeh-chromium-'));
  worker.onEnd(() => rmSync(folder, { recursive: true, force: true }));
  const packed = join(dirname(resolve('@sparticuz/chromium')), '../../bin');
  const read = (name: string): Buffer => brotliDecompressSync(readFileSync(join(packed, `${name}.br`)));
  const [executablePath, fontConfiguration] = [join(folder, 'chromium'), join(folder, 'fonts.conf')];
  writeFileSync(executablePath, read('chromium'), { mode: 0o700 });
  for (const name of ['al2023.tar', 'swiftshader.tar'])
    execFileSync('tar', ['-xf', '-', '-C', folder], { input: read(name) });
  symlinkSync(dirname(resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')), join(folder, 'fonts'));
  writeFileSync(
    fontConfiguration,
    `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/cache</cachedir></fontconfig>`,
  );
  return {
    executablePath,
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: fontConfiguration },
  };
}
