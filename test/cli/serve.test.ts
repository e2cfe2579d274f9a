import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeCertificates } from '../support/certificates.ts';
import { runCli, serve } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { usePair } from '../support/pair.ts';

const pair = usePair();

async function workFolder() {
  const cwd = temporaryFolder();
  await writeCertificates(join(cwd, 'certs'), ['DE', 'NL'], pair.pki);
  return cwd;
}

describe('serve', () => {
  it('prefers a flag to a variable, and a variable to the file; and stops cleanly on SIGTERM', async () => {
    const cwd = await workFolder();
    writeFileSync(
      join(cwd, 'sim.yaml'),
      '\uFEFFrole: b\r\ncountry-a: AT\r\nport: 1\r\ndata: kept\r\nkvnr: for fetch\r\n',
    );
    const { url, child, ended } = await serve(['--config', 'sim.yaml', '--trust', 'certs/ca.pem'], {
      cwd,
      env: { NCPEH_COUNTRY_A: 'fr', NCPEH_PORT: '2', NCPEH_TRUST: 'replaced.pem' },
    });
    expect(await (await fetch(`${url}/health`)).json()).toMatchObject({ status: 'ok', role: 'b', countryA: 'FR' });
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ status: 0, stdout: expect.stringContaining(join(cwd, 'kept')), stderr: '' });
  });

  it('tells of the network, and suggests a fetch that works for its home country', async () => {
    const cwd = temporaryFolder();
    await writeCertificates(join(cwd, 'certs'), ['CY', 'NL', 'PT'], pair.pki);
    const { url, output } = await serve(['--country-a', 'CY'], { cwd });
    expect(output.stdout).toContain(`Network       ${url}/api/countries (2 more countries, on free ports)`);
    const [, suggested] = /npx ncpeh-sim (fetch .*)/.exec(output.stdout);
    expect(await runCli(suggested.split(' '), { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Χριστίνα Παράδειγμα'),
    });
  });

  it.each([
    [
      'a port in use',
      () => [['--port', new URL(pair.url).port, '--soap-port', '0']],
      /127\.0\.0\.1:\d+: the port is in use; choose another with --port/,
    ],
    ['a wrong flag value', () => [['--role', 'c']], /--role.*'c' is invalid/],
    ['a wrong variable', () => [[], { NCPEH_SOAP_PORT: 'high' }], /NCPEH_SOAP_PORT: expected a whole number/],
    ['an unknown key', () => [['--config', 'bad.yaml']], /bad\.yaml:1: no command has an option "colour"/],
    ['a broken profile', () => [['--profiles', '.']], /bad\.yaml:1: Unrecognized key: "colour"/],
  ])('ends with status 2 and one line for %s', async (_, given, message) => {
    const cwd = await workFolder();
    writeFileSync(join(cwd, 'bad.yaml'), 'colour: red\n');
    const [args, env] = given();
    const { status, stdout, stderr } = await runCli(['serve', ...args], { cwd, env });
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
  });
});

describe('fetch', () => {
  it('grants access, says so, and saves the CDA and the PDF', async () => {
    const cwd = temporaryFolder();
    const { status, stdout, stderr } = await runCli(
      ['fetch', '--kvnr', 'X990000010', '--url', pair.url, '--out', 'out'],
      { cwd },
    );
    expect([status, stderr]).toEqual([0, expect.stringMatching(/granted Netherlands access as the patient would/)]);
    const [cda, pdf] = stdout
      .trim()
      .split('\n')
      .map((file) => readFileSync(join(cwd, file), 'latin1'));
    expect([cda, pdf.slice(0, 5)]).toEqual([expect.stringContaining('<family>Musterfrau</family>'), '%PDF-']);
  });

  it('ends with status 1 and the cause when it is refused', async () => {
    const { status, stderr } = await runCli([
      'fetch',
      '--kvnr',
      'Z999999999',
      '--access-code',
      '111111',
      '--url',
      pair.url,
    ]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/ERROR_PI_NO_MATCH.*\nCause: no record system has an account/),
    ]);
  });
});
