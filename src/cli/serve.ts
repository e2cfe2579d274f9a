import { Command } from 'commander';
import { countryName, memberCode } from '../base/countries.ts';
import { plural } from '../base/text.ts';
import { SERVICES_PATH } from '../ihe/transaction.ts';
import type { Launch } from '../simulator/launch.ts';
import type { Settings } from '../simulator/settings.ts';
import type { Simulator } from '../simulator/simulator.ts';
import { certificatesPlace, placeLines, runServer } from './run/server.ts';
import { SETTING_NAMES, withSettings } from './setting-options.ts';

export const SERVER_DEFAULTS = { port: 8082, soapPort: 8443, data: 'data', certs: 'certs', logLevel: 'info' } as const;

export function serveCommand(): Command {
  return withSettings(new Command('serve'), SETTING_NAMES, SERVER_DEFAULTS)
    .description('run the gateways')
    .action(serve);
}

function serve(settings: Settings & { certs: string }): Promise<void> {
  const start = async (): Promise<Launch> => (await import('../simulator/simulator.ts')).launchSimulator(settings);
  return runServer(settings, start, (simulator) => banner(simulator, settings));
}

function banner(simulator: Simulator, settings: Settings): string {
  const { url, soapUrl, soapUrls, syslogUrl } = simulator;
  const { role, countryA, countryAUrl, countryPorts: first, certs, data } = settings;
  const others = Object.keys(soapUrls).filter((code) => code !== countryA);
  const ports = first ? `ports from ${first} to ${first + others.length - 1}` : 'free ports';
  const network = `${url}/api/countries (${plural(others.length, 'more country', 'more countries')}, on ${ports})`;
  const lines = placeLines([
    ['Inspector', `${url}/`],
    ['API', `${url}/api/openapi.json`],
    role !== 'a' && ['Country B', `${url}/rest/triggerInterface${countryAUrl ? ` (calls ${countryAUrl})` : ''}`],
    soapUrl && ['Country A', `${soapUrl}${SERVICES_PATH} (${countryName(countryA)}, mutual TLS)`],
    others.length > 0 && ['Network', network],
    syslogUrl && ['Audit', `${syslogUrl} (syslog, mutual TLS)`],
    certificatesPlace(simulator, certs),
    ['Data', `${data}`],
  ]);
  const next = ['', 'Try next:', `  open ${url}/portal and pick a demo patient`, `  ${fetchHint(url, settings)}`];
  return ['ncpeh-sim is ready.', '', ...lines, ...(role === 'a' ? [] : next), ''].join('\n');
}

/** Only a member that we host is sure to have a demo patient. */
function fetchHint(url: string, { role, countryA, countryAControlUrl, port, token }: Settings): string {
  const hasDemo = memberCode(countryA) && (role !== 'b' || countryAControlUrl);
  const flags = [!hasDemo && '--patient ID', port !== SERVER_DEFAULTS.port && `--url ${url}`, token && '--token TOKEN'];
  return ['npx ncpeh-sim fetch --country-a', countryA, ...flags].filter(Boolean).join(' ');
}
