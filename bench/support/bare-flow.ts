import { once } from 'node:events';
import { createServer, type Server } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Triggered } from '../../dist/client/trigger.js';
import { readSummary } from '../../dist/documents/read/summary.js';
import { loadTerminology } from '../../dist/documents/terminology/terminology.js';
import { writePdf } from '../../dist/documents/write/pdf/summary.js';
import { keyPem } from '../../dist/pki/certificate.js';
import type { Pki } from '../../dist/pki/pki.js';
import { signXml, verifyXml } from '../../dist/pki/xml-signature.js';
import { SoapClient, soapRequest } from '../../dist/soap/client.js';
import { SoapMessage } from '../../dist/soap/read.js';
import { parseXml } from '../../dist/xml/parse.js';

type Step = Pick<Triggered<unknown>, 'sent' | 'received'>;

/**
 * What no gateway could leave out of a flow, done with our libraries and nothing around them: signing and verifying one
 * TRC, parsing eight envelopes and the stored summary once each, writing the PDF, and four calls over mutual TLS.
 */
export class BareFlow {
  private constructor(
    readonly run: () => Promise<void>,
    readonly close: () => void,
  ) {}

  /** Takes its messages from the steps of a real flow. */
  static async like(steps: readonly Step[], stored: Buffer, pki: Pki): Promise<BareFlow> {
    const [tls, seal] = [await pki.credential('NL', 'tls'), await pki.credential('NL', 'seal')];
    const envelopes = steps.flatMap(({ sent, received }) => [sent, received]).map((one) => new SoapMessage(one));
    const trc = envelopes[2]?.security?.children.at(-1);
    const unsigned = trc?.source.replace(trc.find('ds:Signature')?.source ?? '', '') ?? '';
    const { summary } = readSummary(stored);
    const options = {
      gateway: { country: 'DE', homeCommunityId: '2.999', language: 'de-DE' },
      now: new Date(),
      documentId: { root: '2.999.1' },
      terminology: loadTerminology(),
    };
    const server = await echoServer(steps, pki);
    const client = new SoapClient(pki.trust);
    const run = async (): Promise<void> => {
      verifyXml(parseXml(signXml(unsigned, seal, { afterFirstChild: true, inclusivePrefixes: ['xsd'] })));
      for (const { envelope } of envelopes) parseXml(envelope.document);
      parseXml(stored.toString());
      await writePdf(summary, options);
      for (const [index, { sent }] of steps.entries()) {
        const url = new URL(`https://127.0.0.1:${(server.address() as AddressInfo).port}/${index}`);
        await client.post(url, soapRequest(url, { contentType: 'text/xml', body: sent.body }), tls, 10_000);
      }
    };
    return new BareFlow(run, () => server.close().closeAllConnections());
  }
}

/** Answers a POST to `/<index>` with the response of that step. */
async function echoServer(steps: readonly Step[], pki: Pki): Promise<Server> {
  const { chain, key } = await pki.credential('DE', 'tls');
  const tls = { cert: chain, key: keyPem(key), ca: pki.trust.pem, requestCert: true };
  const server = createServer(tls, (request, response) => {
    request.resume().on('end', () => response.end(steps[Number(request.url?.slice(1))]?.received.body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
