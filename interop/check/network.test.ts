import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { MEMBER_COUNTRIES } from '../../src/base/countries.ts';
import { checkCommand } from '../../src/cli/check.ts';
import { Client } from '../../src/client/client.ts';
import { startSimulator } from '../../src/simulator/simulator.ts';

let client: Client;
const certs = mkdtempSync(join(tmpdir(), 'ncpeh-check-'));

beforeAll(async () => {
  const simulator = await startSimulator({ certs });
  client = new Client(simulator.url);
  return () => simulator.stop().finally(() => rmSync(certs, { recursive: true }));
});

test.each(Object.keys(MEMBER_COUNTRIES))(
  'check passes against %s, and skips only what cannot be made',
  async (code) => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    vi.spyOn(console, 'error').mockImplementation(() => {});
    await checkCommand().parseAsync(['--url', client.url, '--certs', certs, '--country-a', code], { from: 'user' });
    const [printed, status] = [log.mock.calls.join('\n'), process.exitCode];
    vi.restoreAllMocks();
    process.exitCode = undefined;

    expect(status, printed).toBeUndefined();
    expect(printed).toMatch(/pass .*dispensation\.discard/);
    // The quotes that gematik's cases demand give a warning.
    if (code !== 'DE') expect(printed).not.toMatch(/\d warning/);
    const skipped = [...printed.matchAll(/^\s*skip .* (\w+\.[\w.-]+)$/gm)].map(([, id]) => id);
    expect(skipped).toEqual(code === 'DE' ? [] : ['summary.wrong-access-code', 'prescription.wrong-access-code']);
  },
);
