import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { countryName, memberCode } from '../base/countries.ts';
import { plural } from '../base/text.ts';
import { isLoopback } from '../http/guards.ts';
import { SERVICES_PATH } from '../ihe/transaction.ts';
import type { Settings } from '../simulator/settings.ts';
import type { Simulator } from '../simulator/simulator.ts';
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
  const { launchSimulator } = await import('../simulator/simulator.ts');
  const { simulator, ready } = await launchSimulator(settings);
  const stopped = new Promise<void>((resolve) => {
    onSignal = resolve;
  });
  console.log(banner(simulator, settings));
  if (!isLoopback(settings.host) && !settings.token) {
    console.error('Warning: anyone who can reach the control port can use it; protect it with --token.');
  }
  await Promise.race([stopped, ready.then(() => stopped)]);
  await simulator.stop();
}

function banner({ url, soapUrl, soapUrls, syslogUrl, pki }: Simulator, settings: Settings): string {
  const { role, countryA, countryAUrl, countryPorts: first, certs, data } = settings;
  const others = Object.keys(soapUrls).filter((code) => code !== countryA);
  const ports = first ? `ports from ${first} to ${first + others.length - 1}` : 'free ports';
  const network = `${url}/api/countries (${plural(others.length, 'more country', 'more countries')}, on ${ports})`;
  const places = [
    ['Inspector', `${url}/`],
    ['API', `${url}/api/openapi.json`],
    role !== 'a' && ['Country B', `${url}/rest/triggerInterface${countryAUrl ? ` (calls ${countryAUrl})` : ''}`],
    soapUrl && ['Country A', `${soapUrl}${SERVICES_PATH} (${countryName(countryA)}, mutual TLS)`],
    others.length > 0 && ['Network', network],
    syslogUrl && ['Audit', `${syslogUrl} (syslog, mutual TLS)`],
    ['Certificates', pki.pending.length > 0 ? `${certs} (more are being generated; /health waits for them)` : certs],
    ['Data', data],
  ].filter((place) => Array.isArray(place));
  const next = ['', 'Try next:', `  open ${url}/portal and pick a demo patient`, `  ${fetchHint(url, settings)}`];
  const lines = places.map(([name = '', place]) => `  ${name.padEnd(13)} ${place}`);
  return ['ncpeh-sim is ready.', '', ...lines, ...(role === 'a' ? [] : next), ''].join('\n');
}

/** Only a member that we host is sure to have a demo patient. */
function fetchHint(url: string, { role, countryA, countryAControlUrl, port, token }: Settings): string {
  const hasDemo = memberCode(countryA) && (role !== 'b' || countryAControlUrl);
  const flags = [!hasDemo && '--patient ID', port !== DEFAULTS.port && `--url ${url}`, token && '--token TOKEN'];
  return ['npx ncpeh-sim fetch --country-a', countryA, ...flags].filter(Boolean).join(' ');
}
