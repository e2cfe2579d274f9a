import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { countryName } from '../base/countries.ts';
import { isLoopback } from '../http/guards.ts';
import { SERVICES_PATH } from '../ihe/transaction.ts';
import type { Settings } from '../simulator/settings.ts';
import { type Simulator, startSimulator } from '../simulator/simulator.ts';
import { SETTING_NAMES, withSettings } from './setting-options.ts';

const DEFAULTS = { port: 8082, soapPort: 8443, data: 'data', certs: 'certs', logLevel: 'info' } as const;

export function serveCommand(): Command {
  return withSettings(new Command('serve'), SETTING_NAMES, DEFAULTS).description('run the gateways').action(serve);
}

async function serve(settings: Settings & { certs: string }): Promise<void> {
  // On a machine with much memory, V8 would let the heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  if (!existsSync(join(settings.certs, 'ca.pem')))
    console.error(`Generating test certificates in ${settings.certs} ...`);
  // The first process of a container ignores a signal that it has no handler for, also while it waits for country A.
  let onSignal = (): void => process.exit(0);
  process.once('SIGTERM', () => onSignal()).once('SIGINT', () => onSignal());
  const simulator = await startSimulator(settings);
  const stopped = new Promise<void>((resolve) => {
    onSignal = resolve;
  });
  console.log(banner(simulator, settings));
  if (!isLoopback(settings.host) && !settings.token) {
    console.error('Warning: anyone who can reach the control port can use it; protect it with --token.');
  }
  await stopped;
  await simulator.stop();
}

function banner({ url, soapUrl }: Simulator, { role, countryA, countryAUrl, certs, data, port }: Settings): string {
  const places = [
    ['Inspector', `${url}/`],
    ['API', `${url}/api/openapi.json`],
    role !== 'a' && ['Country B', `${url}/rest/triggerInterface${countryAUrl ? ` (calls ${countryAUrl})` : ''}`],
    soapUrl && ['Country A', `${soapUrl}${SERVICES_PATH} (${countryName(countryA)}, mutual TLS)`],
    ['Certificates', certs],
    ['Data', data],
  ].filter((place) => Array.isArray(place));
  const fetch = `npx ncpeh-sim fetch --kvnr X990000010${port === DEFAULTS.port ? '' : ` --url ${url}`}`;
  const next = ['', 'Try next:', `  open ${url}/portal and pick a demo patient`, `  ${fetch}`];
  const lines = places.map(([name = '', place]) => `  ${name.padEnd(13)} ${place}`);
  return ['ncpeh-sim is ready.', '', ...lines, ...(role === 'a' ? [] : next), ''].join('\n');
}
