import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { launch } from '../test/support/cli.ts';
import { temporaryFolder } from '../test/support/folders.ts';

const ROOT = join(import.meta.dirname, '..');
const { services } = parse(readFileSync(join(ROOT, 'docker/compose.yaml'), 'utf8'), { merge: true });
const ADDRESSES = ['country-a:8082', 'country-a:8443', 'country-b:8082'];

async function freePorts(): Promise<Map<string, string>> {
  const servers = ADDRESSES.map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = new Map(servers.map((server, index) => [ADDRESSES[index], String(server.address().port)]));
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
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
  return launch(command, { cwd: ROOT, env: { ...env, ...own } });
}

it("the features pass with the compose file's services as separate processes, which then stop cleanly", async () => {
  const [volumes, ports] = [temporaryFolder(), await freePorts()];
  const up = (name) => start(name, volumes, ports, { NCPEH_TOKEN: 'compose-test' });

  const b = up('country-b');
  await expect.poll(() => b.output.stderr, { timeout: 60_000 }).toContain('waiting for country A');
  const a = up('country-a');
  await expect.poll(() => b.output.stdout, { timeout: 180_000 }).toContain('is ready');

  const { status, stdout, stderr } = await up('cucumber').ended;
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/(\d{3,}) scenarios \(\1 passed\)/);

  for (const { child, ended } of [b, a]) {
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringContaining('"level":"error"') });
  }
}, 1_200_000);
