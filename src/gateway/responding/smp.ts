import { type Request, Router } from 'express';
import { NotFoundError } from '../../base/errors.ts';
import { documentId, participantId, SMP_SERVICES, writeMetadata, writeServiceGroup } from '../../ihe/smp/metadata.ts';
import { writeSearchMask } from '../../ihe/smp/search-mask.ts';
import { endpointPath } from '../../ihe/transaction.ts';
import { TRANSACTIONS } from '../../ihe/transactions.ts';
import type { Pki } from '../../pki/pki.ts';
import { signXml } from '../../pki/xml-signature.ts';
import type { Country } from '../../profiles/profiles.ts';
import { searchMaskOf } from '../../profiles/search-mask.ts';
import { Verbatim, xmlDocument } from '../../xml/build.ts';

/** Publishes country A's endpoints and search mask under `/smp`, signed with its seal. */
export function smpRouter(home: Country, pki: Pki, soapOrigin: (controlHost: string) => string): Router {
  const originOf = (request: Request): string => `${request.protocol}://${request.get('Host')}`;
  const requireHome = (participant: string): void => {
    if (participant.toLowerCase() === participantId(home.code)) return;
    throw new NotFoundError(`this SMP has only the participant ${participantId(home.code)}`);
  };

  return Router()
    .get('/smp/:participant', (request, response) => {
      requireHome(request.params.participant);
      response.type('text/xml').send(xmlDocument(writeServiceGroup(`${originOf(request)}/smp`, home.code)));
    })
    .get('/smp/:participant/services/:document', async (request, response) => {
      const { participant, document } = request.params;
      requireHome(participant);
      const service = SMP_SERVICES.find((candidate) => documentId(candidate).toLowerCase() === document.toLowerCase());
      if (!service) throw new NotFoundError(`this SMP has no service ${document}`);
      const transaction = TRANSACTIONS.find(({ name }) => name === service);
      const metadata = writeMetadata({
        country: home.code,
        service,
        url: transaction ? soapOrigin(request.hostname) + endpointPath(transaction.endpoint) : '',
        certificate: (await pki.credential(home.code, 'tls')).certificate,
        contactUrl: originOf(request),
        extension: !transaction && writeSearchMask(searchMaskOf(home)),
      });
      const signed = signXml(metadata, await pki.credential(home.code, 'seal'), { wholeDocument: true });
      response.type('text/xml').send(xmlDocument(new Verbatim(signed)));
    });
}
