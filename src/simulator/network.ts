import { isIP } from 'node:net';
import { join } from 'node:path';
import { SECOND } from '../base/clock.ts';
import { InputError, messageOf } from '../base/errors.ts';
import { CountryA } from '../gateway/responding/gateway.ts';
import { type PublishedCountry, smpRouter } from '../gateway/responding/smp.ts';
import { WsdlSchemas } from '../gateway/responding/wsdl-schemas.ts';
import { listen } from '../http/listen.ts';
import type { Credential } from '../pki/certificate.ts';
import { type Country, hasOutsideGateway } from '../profiles/country.ts';
import { AssertionVerifier } from '../saml/verify.ts';
import { createEndpoint } from '../soap/endpoint.ts';
import { LazyEndpoint } from '../soap/lazy-endpoint.ts';
import { controlOrigin, soapOrigin, wsdlOrigin } from './advertised.ts';
import { addNationalSystems, type HostedSystem } from './national.ts';
import type { Shared } from './part.ts';
import { hostNames } from './settings.ts';

const LAST_PORT = 65535;

export interface HostedCountry extends PublishedCountry {
  /** Its SOAP port, as this process reaches it. */
  readonly url: string;
  hasCertificate(certificate: Buffer): boolean;
}

/** Starts a responding gateway for each hosted country, the home country first. */
export async function startNetwork(shared: Shared): Promise<HostedCountry[]> {
  const { settings, home, pki, clock } = shared;
  const others = furtherCountries(shared);
  const { countryPorts: first, publicCountryPorts: firstPublished } = settings;
  for (const [flag, from = 0] of [
    ['--country-ports', first],
    ['--public-country-ports', firstPublished],
  ] as const) {
    if (from + others.length - 1 <= LAST_PORT) continue;
    throw new InputError(`${flag}: ${others.length} ports from ${from} on would end beyond ${LAST_PORT}`);
  }
  if (firstPublished && !first) throw new InputError('--public-country-ports goes with --country-ports');
  const systems = addNationalSystems(shared, [home, ...others]);
  const verifier = new AssertionVerifier(pki.trust, clock, settings.clockSkew * SECOND);
  const stops: (() => Promise<void>)[] = [];
  const hosted: HostedCountry[] = [];
  shared.add({
    publicRouters: [smpRouter(hosted, pki, (request) => controlOrigin(settings, request))],
    close: async () => void (await Promise.all(stops.map((stop) => stop()))),
  });
  for (const [index, system] of systems.entries()) {
    const port = index === 0 ? settings.soapPort : first && first + index - 1;
    const published = index === 0 ? settings.publicSoapPort : firstPublished && firstPublished + index - 1;
    hosted.push(await startGateway(shared, system, { port, published, verifier, onStop: (stop) => stops.push(stop) }));
  }
  return hosted;
}

/** In the order of their codes, which is also that of a block of ports. */
function furtherCountries({ settings, profiles, home, pki }: Shared): Country[] {
  const named = settings.countries
    .flatMap((list) => list.split(','))
    .map((name) => name.trim())
    .filter(Boolean);
  const isAll = (name: string): boolean => name.toLowerCase() === 'all';
  const chosen = named.filter((name) => !isAll(name)).map((name) => profiles.country(name));
  const lacking = chosen.find(({ code }) => !pki.covers(code));
  if (lacking) throw new InputError(`--countries: ${settings.certs} has no certificate for ${lacking.code}`);
  const isUsual = (country: Country): boolean => !hasOutsideGateway(country) && pki.covers(country.code);
  const wantsAll = named.length === 0 || named.some(isAll);
  return [...profiles.countries.values()].filter(
    (country) => country !== home && (chosen.includes(country) || (wantsAll && isUsual(country))),
  );
}

interface GatewayStart {
  readonly port: number;
  readonly published?: number;
  readonly verifier: AssertionVerifier;
  onStop(stop: () => Promise<void>): void;
}

async function startGateway(
  shared: Shared,
  { country, open }: HostedSystem,
  { port, published, verifier, onStop }: GatewayStart,
): Promise<HostedCountry> {
  const { settings, profiles, home, pki, log } = shared;
  const isHome = country === home;
  const gateway = new CountryA({
    ...shared,
    home: country,
    verifier,
    schemas: settings.schemas === undefined ? undefined : new WsdlSchemas(settings.schemas),
    wsdlOrigin: (request) => wsdlOrigin(settings, mapped, request),
    connector: () => open().connector,
    agreedServices: (caller) => profiles.agreedServices(country, caller, home.code),
  });
  let credential: Credential | undefined;
  const endpoint = new LazyEndpoint(
    async () => {
      credential = await pki.credential(country.code, 'tls');
      warnOfMissingNames(shared, country, credential);
      return createEndpoint(credential, pki.trust, gateway);
    },
    (error) => log.error(`${country.code} cannot answer: ${messageOf(error)}`),
  );
  if (isHome) await endpoint.open();
  const { authority, close } = await listen(endpoint, settings.host, port, isHome ? '--soap-port' : '--country-ports');
  onStop(() => gateway.stop(close));
  const mapped = { own: Number(authority.split(':').at(-1)), published };
  const given = isHome && settings.countryAUrl ? new URL(settings.countryAUrl).origin : undefined;
  return {
    country,
    url: `https://${authority}`,
    origin: (request) => given ?? soapOrigin(settings, mapped, request),
    hasCertificate: (certificate) => credential?.certificate.raw.equals(certificate) ?? false,
  };
}

function warnOfMissingNames({ settings, log }: Shared, { code }: Country, { certificate }: Credential): void {
  const missing = hostNames(settings).filter(
    (name) => !(isIP(name) ? certificate.checkIP(name) : certificate.checkHost(name)),
  );
  if (missing.length === 0) return;
  const folder = join(settings.certs ?? '', code.toLowerCase());
  log.warn(`country A's certificate is not for ${missing.join(', ')}; remove ${folder} to have a new one generated`);
}
