import { Command } from 'commander';
import { z } from 'zod';
import { countryName } from '../base/countries.ts';
import { InputError } from '../base/errors.ts';
import type { Launch, Simulator } from '../simulator/launch.ts';
import type { Settings } from '../simulator/settings.ts';
import { certificatesPlace, placeLines, runServer } from './run/server.ts';
import { SERVER_DEFAULTS } from './serve.ts';
import { describeOptions, parsedBy, withSettings } from './setting-options.ts';

const SETTINGS = [
  ...([
    'host',
    'port',
    'soapPort',
    'publicUrl',
    'data',
    'certs',
    'certHosts',
    'trust',
    'profiles',
    'countryA',
  ] as const),
  ...(['token', 'terminology', 'schemas', 'schematron', 'fhirPackage', 'password', 'timeout', 'clockSkew'] as const),
  ...(['journalCount', 'journalMib', 'syslogPort', 'logLevel'] as const),
];

const HELP: Readonly<Record<string, string>> = {
  soapPort: 'the port that country B calls; 0 picks a free one',
  countryA: 'the country behind --to, whose certificate the proxy shows',
  timeout: 'how long the proxy waits for an answer',
};

const gatewayUrl = z
  .url({ protocol: /^https$/, error: 'expected a URL such as https://ncp.example.test:8443' })
  .refine((text) => !/^https:\/\/[^/]*@|[?#]/i.test(text), 'expected a URL without a password, query or fragment');

type ProxyFlags = Settings & { readonly to?: string; readonly certs: string };

export function proxyCommand(): Command {
  const command = new Command('proxy')
    .description('stand between two outside gateways: pass their traffic on unchanged, and journal it')
    .option('--to <URL>', 'country A: its origin, or the folder of its services', parsedBy(gatewayUrl));
  describeOptions(withSettings(command, SETTINGS, { ...SERVER_DEFAULTS, data: 'data/proxy' }), HELP);
  return command.action((settings: ProxyFlags) => {
    const { to } = settings;
    if (!to) throw new InputError('name the country A to pass the traffic on to, with --to URL');
    const start = async (): Promise<Launch> => (await import('../simulator/proxy.ts')).launchProxy({ ...settings, to });
    return runServer(settings, start, (proxy) => banner(proxy, settings));
  });
}

function banner(proxy: Simulator, { to, countryA, certs, data }: ProxyFlags): string {
  const lines = placeLines([
    ['Inspector', `${proxy.url}/`],
    ['Call here', `${proxy.soapUrl} (as ${countryName(countryA)}, mutual TLS)`],
    ['Passed on to', `${to}`],
    proxy.syslogUrl && ['Audit', `${proxy.syslogUrl} (syslog, mutual TLS)`],
    certificatesPlace(proxy, certs),
    ['Data', `${data}`],
  ]);
  return ['ncpeh-sim is ready as a proxy.', '', ...lines, ''].join('\n');
}
