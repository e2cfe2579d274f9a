import { z } from 'zod';
import { LOG_LEVELS } from '../monitoring/log-levels.ts';
import { countryCode, word } from '../profiles/values.ts';

/** How a setting appears on the command line. */
export interface SettingHelp {
  readonly argument: string;
  readonly description: string;
  /** With `'flag'`, each value needs the flag again, so that arguments can follow it. */
  readonly repeats?: boolean | 'flag';
}

export const SETTING_HELP = z.registry<SettingHelp>();

function setting<T extends z.ZodType>(
  schema: T,
  argument: string,
  description: string,
  repeats?: SettingHelp['repeats'],
): T {
  SETTING_HELP.add(schema, { argument, description, repeats });
  return schema;
}

function between(min: number, max: number): z.ZodType<number, number | string> {
  const error = `expected a whole number from ${min} to ${max}`;
  return z.coerce.number<number | string>(error).int(error).min(min, error).max(max, error);
}

function whole(min: number, max: number, fallback: number): z.ZodType<number, number | string | undefined> {
  return between(min, max).default(fallback);
}

const optional = (): z.ZodOptional<z.ZodString> => z.string().min(1, 'must not be empty').optional();
const list = (): z.ZodDefault<z.ZodArray<z.ZodString>> => z.array(z.string()).default([]);
const url = (protocol: RegExp, example: string): z.ZodOptional<z.ZodURL> =>
  z.url({ protocol, error: `expected a URL such as ${example}` }).optional();

const ORIGIN_EXPECTED = 'expected a URL without a path, such as https://ncp.example';

/** Every setting once: the options of `startSimulator`, and the flags, variables and configuration keys of `serve`. */
export const settingsSchema = z.strictObject({
  role: setting(word(['both', 'a', 'b']).default('both'), 'both|a|b', 'the gateways to run'),
  host: setting(z.string().min(1).default('127.0.0.1'), 'HOST', 'the address to listen on'),
  port: setting(whole(0, 65535, 0), 'PORT', 'the control port; 0 picks a free one'),
  soapPort: setting(whole(0, 65535, 0), 'PORT', "the home country's SOAP port; 0 picks a free one"),
  publicUrl: setting(
    z
      .url({ protocol: /^https?$/, error: ORIGIN_EXPECTED })
      .refine((text) => !URL.canParse(text) || new URL(text).href === `${new URL(text).origin}/`, ORIGIN_EXPECTED)
      .optional(),
    'URL',
    'the control port as callers reach it, behind a proxy',
  ),
  publicHost: setting(
    z
      .string()
      .regex(/^([\w.-]+|\[[\da-f:]+\])$/i, 'expected a host name or address, without scheme and port')
      .optional(),
    'HOST',
    'the host of the SOAP ports as callers reach it; by default that of the control port',
  ),
  publicSoapPort: setting(between(1, 65535).optional(), 'PORT', 'the port that --soap-port is mapped to'),
  publicCountryPorts: setting(between(1, 65535).optional(), 'FIRST', 'the block that --country-ports is mapped to'),
  internalHosts: setting(
    list(),
    'NAME',
    'host names whose users are inside the mappings, and are told the real ports',
    true,
  ),
  data: setting(optional(), 'DIR', 'where state, journal and reports are kept'),
  certs: setting(optional(), 'DIR', 'certificates and keys; what is missing is generated'),
  certHosts: setting(list(), 'NAME', 'further host names for generated TLS certificates', true),
  trust: setting(list(), 'FILE', 'further CA certificates to trust', true),
  password: setting(z.string().optional(), 'PASSWORD', 'of PKCS#12 files (default: changeit)'),
  profiles: setting(optional(), 'DIR', 'YAML profiles that overlay the bundled ones'),
  countryA: setting(
    countryCode.default('DE'),
    'CC',
    'the home country: it is on --soap-port, and B addresses it by default',
  ),
  countries: setting(
    list(),
    'all|CC',
    'the further countries to host; by default all without an outside gateway',
    true,
  ),
  countryPorts: setting(whole(0, 65535, 0), 'FIRST', 'the first of a block of ports for them; 0 picks free ones'),
  countryAUrl: setting(url(/^https$/, 'https://localhost:8443'), 'URL', 'where country B finds country A'),
  countryAControlUrl: setting(
    url(/^https?$/, 'http://localhost:8082'),
    'URL',
    'with --role b: the control port of our country A, which B waits for and passes its routes on to',
  ),
  compat: setting(word(['gematik']).optional(), 'gematik', "bend what gematik's suite cannot read"),
  token: setting(optional(), 'TOKEN', 'demand this token on the control port'),
  terminology: setting(optional(), 'PATH', 'the official value sets, or code maps and translations of your own'),
  catalogue: setting(optional(), 'DIR', 'medicinal products of your own, as UNICOM bundles or completed PhPID Tasks'),
  schemas: setting(optional(), 'DIR', 'XSDs for the validator'),
  schematron: setting(optional(), 'PATH', 'an ART-DECOR runtime package for the validator, as a folder or zip'),
  fhirPackage: setting(list(), 'PATH', 'a FHIR package for the validator, as a .tgz or folder', 'flag'),
  phpidEndpoints: setting(
    z.array(z.url({ protocol: /^https?$/, error: 'expected a URL such as http://localhost:9000/hook' })).default([]),
    'URL',
    'an endpoint that Subscriptions of the PhPID service may post to (default: none)',
    true,
  ),
  timeout: setting(whole(1, 600, 30), 'SECONDS', 'how long country B waits for an answer'),
  clockSkew: setting(whole(0, 3600, 60), 'SECONDS', "the tolerance for an assertion's validity"),
  journalCount: setting(whole(1, 1e8, 100_000), 'N', 'the most exchanges that the journal keeps'),
  journalMib: setting(whole(1, 1e6, 2048), 'MIB', 'the most that the journal holds'),
  performanceCount: setting(between(1, 1e9).optional(), 'N', 'how many performance records are kept (default: all)'),
  syslogUrl: setting(url(/^tls$/, 'tls://localhost:6514'), 'URL', 'send audit messages here, as syslog over TLS'),
  syslogPort: setting(
    between(0, 65535).optional(),
    'PORT',
    'receive audit messages here, as syslog over TLS (ATNA); 0 picks a free port',
  ),
  reportUrl: setting(url(/^https?$/, 'http://localhost:9000/bde'), 'URL', 'post performance report files here'),
  logLevel: setting(
    word(LOG_LEVELS).default('silent'),
    'LEVEL',
    'silent, error, warn, info, or debug for whole messages',
  ),
});

export type Settings = z.output<typeof settingsSchema>;

/** The host of the SOAP ports as it stands in a URL, if the settings name one. */
export function publicHostOf({ publicHost, publicUrl }: Settings): string | undefined {
  return publicHost ?? (publicUrl && new URL(publicUrl).hostname);
}

/** The names under which others reach this simulator, as far as the settings tell. */
export function hostNames(settings: Settings): string[] {
  const { host, certHosts } = settings;
  const names = [
    ...certHosts,
    !['0.0.0.0', '::'].includes(host) && host,
    publicHostOf(settings)?.replace(/^\[|\]$/g, ''),
  ];
  return [...new Set(names.filter((name) => typeof name === 'string'))];
}

/** Without any: both gateways on free loopback ports, with state and certificates in memory and no log. */
export type SimulatorOptions = Partial<Settings>;
