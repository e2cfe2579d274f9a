import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { MEMBER_COUNTRIES } from '../src/base/countries.ts';
import { Client } from '../src/client/client.ts';
import { launch, runCli } from '../test/support/cli.ts';
import { temporaryFolder } from '../test/support/folders.ts';

const ROOT = join(import.meta.dirname, '..');
const { services } = parse(readFileSync(join(ROOT, 'docker/compose.yaml'), 'utf8'), { merge: true });
const FURTHER = Object.keys(MEMBER_COUNTRIES).filter((code) => code !== 'DE');
const ADDRESSES = ['country-a:8082', 'country-a:8443', 'country-b:8082'];

async function freePorts(): Promise<Map<string, string>> {
  const servers = ADDRESSES.map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = new Map(servers.map((server, index) => [ADDRESSES[index], String(server.address().port)]));
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** The first of so many free ports in a row, below those that the system hands out. */
async function freeBlock(count: number): Promise<number> {
  for (let first = 20_000; ; first += count) {
    const servers = Array.from({ length: count }, (_, index) => createServer().listen(first + index, '127.0.0.1'));
    const tried = await Promise.allSettled(servers.map((server) => once(server, 'listening')));
    await Promise.all(servers.map((server) => once(server.close(), 'close')));
    if (tried.every(({ status }) => status === 'fulfilled')) return first;
  }
}

/** Runs a service's own command and variables as a process: volumes become folders, and hosts loopback ports. */
function start(name: string, volumes: string, ports: Map<string, string>, variables: Record<string, string>) {
  const { command, environment, volumes: mounts } = services[name];
  const folders = new Map(
    mounts.map((mount) => mount.split(':')).map(([volume, path]) => [path, join(volumes, volume)]),
  );
  const local = (value: string) =>
    folders.get(value) ??
    value
      .replace(/\$\{(\w+):-(.*?)\}/g, (_, variable, fallback) => variables[variable] ?? fallback)
      .replace(/country-[ab]:\d+/, (address) => `localhost:${ports.get(address)}`);
  const env = Object.fromEntries(Object.entries(environment).map(([variable, value]) => [variable, local(value)]));
  const own = { NCPEH_PORT: ports.get(`${name}:8082`) ?? '', NCPEH_SOAP_PORT: ports.get(`${name}:8443`) ?? '' };
  if (env.NCPEH_INTERNAL_HOSTS) env.NCPEH_INTERNAL_HOSTS = 'localhost';
  if (env.NCPEH_COUNTRY_PORTS) env.NCPEH_COUNTRY_PORTS = ports.get('block');
  return launch(command, { cwd: ROOT, env: { ...env, ...own } });
}

async function bothCountries() {
  const [volumes, ports] = [temporaryFolder(), await freePorts()];
  ports.set('block', String(await freeBlock(FURTHER.length)));
  const up = (name) => start(name, volumes, ports, { NCPEH_TOKEN: 'compose-test' });

  const b = up('country-b');
  await expect.poll(() => b.output.stderr, { timeout: 60_000 }).toContain('waiting for country A');
  const a = up('country-a');
  await expect.poll(() => b.output.stdout, { timeout: 180_000 }).toContain('is ready');
  return { a, b, up, volumes, ports };
}

it('country B and an outside user reach every country, on ports that the compose file publishes', async () => {
  const { volumes, ports } = await bothCountries();
  const [a, b] = ['a', 'b'].map(
    (role) => new Client(`http://127.0.0.1:${ports.get(`country-${role}:8082`)}`, { token: 'compose-test' }),
  );
  const { environment, ports: published } = services['country-a'];
  const last = Number(environment.NCPEH_COUNTRY_PORTS) + FURTHER.length - 1;
  expect(published[0]).toMatch(new RegExp(`:8443-${last}:8443-${last}$`));

  const urls = Object.fromEntries((await a.countries()).map(({ code, url }) => [code, url]));
  for (const [index, code] of FURTHER.entries()) {
    expect(urls[code]).toBe(`https://127.0.0.1:${Number(ports.get('block')) + index}`);
    expect((await b.countries()).find((one) => one.code === code).url).toBe(urls[code]);
    const [{ search }] = await b.forCountry(code).patients();
    expect(await b.identify({ country: 'NL', countryA: code, patient: search })).toMatchObject({ outcome: 'success' });
  }
  const outside = ['check', '--country-a', 'PT', '--url', a.url, '--token', 'compose-test'];
  const { status, stdout, stderr } = await runCli([...outside, '--certs', join(volumes, 'certs')]);
  expect(status, stdout + stderr).toBe(0);
}, 300_000);

it("the features pass with the compose file's services as separate processes, which then stop cleanly", async () => {
  const { a, b, up } = await bothCountries();
  const { status, stdout, stderr } = await up('cucumber').ended;
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/(\d{3,}) scenarios \(\1 passed\)/);

  for (const { child, ended } of [b, a]) {
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringContaining('"level":"error"') });
  }
}, 1_200_000);
