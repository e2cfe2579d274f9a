import type { KeyObject } from 'node:crypto';
import { DAY } from '../base/clock.ts';
import { countryName } from '../base/countries.ts';
import { type CertificateRequest, type Credential, certify, generateKey, type Use } from './certificate.ts';

/** Loopback, and the service names of the compose file. */
const USUAL_HOSTS = ['localhost', '127.0.0.1', '::1', 'country-a', 'country-b', 'host.docker.internal'];

type CertificateDates = Pick<CertificateRequest, 'notBefore' | 'notAfter'>;

/** In real time, which is what TLS stacks go by. */
function daysFromNow(from: number, to: number): CertificateDates {
  return { notBefore: new Date(Date.now() + from * DAY), notAfter: new Date(Date.now() + to * DAY) };
}

export async function createAuthority(key?: KeyObject): Promise<Credential> {
  const subject = { C: 'EU', O: 'ncpeh-sim TEST-ONLY', CN: 'ncpeh-sim test CA' };
  return certify({ use: 'ca', subject, ...daysFromNow(-400, 3660) }, key ?? (await generateKey()));
}

export interface IssueOptions {
  readonly hosts?: readonly string[];
  readonly key?: KeyObject;
  readonly expired?: boolean;
}

/** A country's TLS or seal certificate. */
export async function issue(ca: Credential, country: string, use: Use, options: IssueOptions): Promise<Credential> {
  const host = `ncp.${country.toLowerCase()}.ncpeh-sim.test`;
  const request: CertificateRequest = {
    use,
    subject: { C: country, O: `NCPeH ${countryName(country)} TEST-ONLY`, CN: use === 'tls' ? host : `seal.${host}` },
    hosts: [...new Set([host, ...USUAL_HOSTS, ...(options.hosts ?? [])])],
    ...(options.expired ? daysFromNow(-366, -1) : daysFromNow(-30, 3650)),
  };
  return certify(request, options.key ?? (await generateKey()), ca);
}
