import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import type { Browser, BrowserType, LaunchOptions } from 'playwright-core';
import { InputError, messageOf } from '../../base/errors.ts';
import type { Worker } from '../worker.ts';

const INSTALL = 'npx playwright install chromium';

/** Where a package is: in the project, or else beside ncpeh-sim. */
function locate(name: string): string | undefined {
  for (const from of [join(process.cwd(), 'package.json'), import.meta.url]) {
    try {
      return createRequire(from).resolve(name);
    } catch {
      // It is optional.
    }
  }
  return undefined;
}

function playwrightChromium(): BrowserType {
  const path = locate('playwright') ?? locate('playwright-core');
  if (path) return createRequire(import.meta.url)(path).chromium;
  throw new InputError(`the browser steps need Playwright: npm install --save-dev playwright && ${INSTALL}`);
}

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

/** The browser in NCPEH_BROWSER, or else the first that starts: Playwright's, one on PATH, a packed one, Chrome. */
export async function startChromium(worker: Worker): Promise<Browser> {
  const chromium = playwrightChromium();
  const failures: string[] = [];
  // With a running simulator, the run itself ends on Ctrl-C, once it has put the clock back.
  const handleSIGINT = !worker.parameters.stopFile;
  for (const options of candidates(worker)) {
    try {
      const browser = await chromium.launch({ ...options(), args: FLAGS, handleSIGINT });
      worker.onEnd(() => browser.close());
      return browser;
    } catch (error) {
      failures.push(messageOf(error).replace(/\n.*/s, ''));
    }
  }
  const advice = `no browser starts; run "${INSTALL}", or set NCPEH_BROWSER to the path of a Chromium or Chrome`;
  throw new InputError([advice, ...failures].join('\n'));
}

function candidates(worker: Worker): (() => LaunchOptions)[] {
  const { NCPEH_BROWSER: chosen, PATH = '' } = process.env;
  const onPath = (chosen ? [chosen] : NAMES)
    .flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)))
    .filter((path) => existsSync(path));
  if (chosen) return [() => ({ executablePath: onPath[0] ?? chosen })];
  const packed = process.platform === 'linux' && process.arch === 'x64' && locate('@sparticuz/chromium');
  return [
    () => ({}),
    ...onPath.map((executablePath) => () => ({ executablePath })),
    ...(packed ? [() => unpacked(worker, packed)] : []),
    () => ({ channel: 'chrome' }),
  ];
}

/**
 * The Chromium of @sparticuz/chromium, with the libraries and fonts that a bare system lacks. The package's own
 * loader adds those only on AWS Lambda, and unpacks to one fixed path, for which parallel workers would race.
 */
function unpacked(worker: Worker, main: string): LaunchOptions {
  const folder = mkdtempSync(join(tmpdir(), 'ncpeh-chromium-'));
  worker.onEnd(() => rmSync(folder, { recursive: true, force: true }));
  const packed = join(dirname(main), '../../bin');
  const read = (name: string): Buffer => brotliDecompressSync(readFileSync(join(packed, `${name}.br`)));
  const [executablePath, fontConfiguration] = [join(folder, 'chromium'), join(folder, 'fonts.conf')];
  writeFileSync(executablePath, read('chromium'), { mode: 0o700 });
  for (const name of ['al2023.tar', 'swiftshader.tar'])
    execFileSync('tar', ['-xf', '-', '-C', folder], { input: read(name) });
  symlinkSync(dirname(locate('dejavu-fonts-ttf/ttf/DejaVuSans.ttf') ?? ''), join(folder, 'fonts'));
  writeFileSync(
    fontConfiguration,
    `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/cache</cachedir></fontconfig>`,
  );
  return {
    executablePath,
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: fontConfiguration },
  };
}
