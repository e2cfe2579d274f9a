import { type Request, Router } from 'express';
import { NotFoundError } from '../../base/errors.ts';
import { documentId, participantId, SMP_SERVICES, writeMetadata, writeServiceGroup } from '../../ihe/smp/metadata.ts';
import { writeSearchMask } from '../../ihe/smp/search-mask.ts';
import { endpointPath } from '../../ihe/transaction.ts';
import { TRANSACTIONS } from '../../ihe/transactions.ts';
import type { Pki } from '../../pki/pki.ts';
import { signXml } from '../../pki/xml-signature.ts';
import type { Country } from '../../profiles/country.ts';
import { searchMaskOf } from '../../profiles/search-mask.ts';
import { Verbatim, xmlDocument } from '../../xml/build.ts';

export interface PublishedCountry {
  readonly country: Country;
  /** Of its SOAP port, for whoever sent this request to the control port. */
  origin(request: Request): string;
}

/** Publishes each hosted country's endpoints and search mask under `/smp`, signed with its own seal. */
export function smpRouter(
  countries: readonly PublishedCountry[],
  pki: Pki,
  originOf: (request: Request) => string,
): Router {
  const published = (participant: string): PublishedCountry => {
    const found = countries.find(({ country }) => participantId(country.code) === participant.toLowerCase());
    if (found) return found;
    const codes = countries.map(({ country }) => country.code.toLowerCase());
    throw new NotFoundError(`this SMP has only the participants ${participantId(`{${codes.join(',')}}`)}`);
  };

  return Router()
    .get('/smp/:participant', (request, response) => {
      const { country: home } = published(request.params.participant);
      response.type('text/xml').send(xmlDocument(writeServiceGroup(`${originOf(request)}/smp`, home.code)));
    })
    .get('/smp/:participant/services/:document', async (request, response) => {
      const { participant, document } = request.params;
      const { country: home, origin } = published(participant);
      const service = SMP_SERVICES.find((candidate) => documentId(candidate).toLowerCase() === document.toLowerCase());
      if (!service) throw new NotFoundError(`this SMP has no service ${document}`);
      const transaction = TRANSACTIONS.find(({ name }) => name === service);
      const metadata = writeMetadata({
        country: home.code,
        service,
        url: transaction ? origin(request) + endpointPath(transaction.endpoint) : '',
        certificate: (await pki.credential(home.code, 'tls')).certificate,
        contactUrl: originOf(request),
        extension: !transaction && writeSearchMask(searchMaskOf(home)),
      });
      const signed = signXml(metadata, await pki.credential(home.code, 'seal'), { wholeDocument: true });
      response.type('text/xml').send(xmlDocument(new Verbatim(signed)));
    });
}
