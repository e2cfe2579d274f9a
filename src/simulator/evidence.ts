import { route } from '../http/route.ts';
import { type EvidenceIssuer, evidenceOf } from '../monitoring/audit/evidence.ts';
import type { LookUp } from './journal.ts';
import type { Shared } from './part.ts';
import type { RemoteCountryA } from './remote-country-a.ts';

/** Evidence follows from the journal, so it is signed when it is asked for. A process signs only for its own role. */
export function addEvidence({ settings, home, pki, add }: Shared, lookUp: LookUp, remote?: RemoteCountryA): void {
  const issuer = async (country = home.code): Promise<EvidenceIssuer> => ({
    seal: await pki.credential(country, 'seal'),
    tls: await pki.credential(country, 'tls'),
  });
  const list = route({
    operationId: 'listExchangeEvidence',
    method: 'get',
    path: '/api/exchanges/:id/evidence',
    summary:
      "Sign the non-repudiation evidence of an exchange, as XML: B's NRO and A's NRR of the request, A's NRO and B's NRR of the answer",
    async handle({ params, request }) {
      const entry = await lookUp(params.id);
      const a = entry.a && settings.role !== 'b' ? await issuer(entry.a.countryA) : undefined;
      const b = entry.b && settings.role !== 'a' ? await issuer(entry.b.country) : undefined;
      const own = evidenceOf(entry, { a, b });
      const theirs = entry.a && (await remote?.json<string[]>(request.path));
      return own.toSpliced(1, 0, ...(theirs ?? []));
    },
  });
  add({ routes: [list] });
}
