import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { packagePath } from '../src/base/files.ts';
import { MAIN, serve } from '../test/support/cli.ts';
import { temporaryFolder } from '../test/support/folders.ts';
import { JAVA } from './ipf/peers.ts';

const PAGE = readFileSync(packagePath('docs/test-my-country-b.md'), 'utf8');

test("the page's commands, run in their order, get a patient with curl and with Java", async () => {
  const cwd = temporaryFolder();
  const [start, ...blocks] = [...PAGE.matchAll(/^```(\w+)\n(.*?)^```/gms)];
  expect(start[2]).toBe('npx ncpeh-sim serve\n');
  // Only the ports differ from the page, as its own may be taken.
  const [port, soapPort] = await serve([], { cwd }).then(({ url, soapUrl }) =>
    [url, soapUrl].map((one) => new URL(one).port),
  );
  const env = {
    ...process.env,
    NCPEH_PORT: port,
    NCPEH_SOAP_PORT: soapPort,
    PATH: `${dirname(JAVA)}:${process.env.PATH}`,
  };
  const shell = `set -eo pipefail; npx() { shift; "${process.execPath}" "${MAIN}" "$@"; }\n`;

  const outputs: [string, string][] = [];
  for (const [, language, text] of blocks) {
    const code = text
      .replaceAll(':8082', `:${port}`)
      .replaceAll(':8443', `:${soapPort}`)
      .replace('//HOST:', '//127.0.0.1:');
    if (language === 'java') writeFileSync(join(cwd, 'Identify.java'), code);
    else outputs.push([text, (await promisify(execFile)('bash', ['-c', shell + code], { cwd, env })).stdout]);
  }
  const outputOf = (command) => outputs.find(([text]) => text.includes(command))[1];
  expect(outputOf('request iti-55')).toContain('<family>Musterfrau</family>');
  expect(outputOf('java -D')).toContain('<family>Musterfrau</family>');
  expect(outputOf('request iti-38')).toContain('PS.XML');
  expect(outputOf('--country-b NL')).toContain('Netherlands has broken no rule');
  expect(outputOf('/smp/')).toContain('ServiceGroup');
});
