import { Agent } from 'node:https';
import type { Client as SoapClient } from 'soap';
import { messageOf, UnavailableError } from '../base/errors.ts';
import { uuidUrn } from '../base/oid.ts';
import { type Answer, readAnswer } from '../country-b/answer.ts';
import type { Call } from '../country-b/call.ts';
import type { CountryB, Errand } from '../country-b/gateway.ts';
import { correlationIdOf } from '../exchange/exchange.ts';
import { keyPem } from '../pki/certificate.ts';
import type { Entity } from '../soap/http-message.ts';
import { pack } from '../soap/mtom.ts';
import { el, serialise, Verbatim } from '../xml/build.ts';
import { xmlns } from '../xml/namespaces.ts';

export interface StockAnswer<Response> extends Answer<Response> {
  readonly exchangeId: string;
  readonly httpStatus: number;
  /** The envelope and attachments that the library received, packed again. */
  readonly received: Entity;
}

interface Attachments {
  readonly parts: readonly { readonly body: Buffer; readonly headers: Readonly<Record<string, string>> }[];
}

type Operation = (body: object, options: object) => Promise<[unknown, string, unknown, string, Attachments?]>;

/**
 * Sends an errand with the `soap` package, which knows of country A only what its WSDL says. The library finds the
 * address and action, writes the envelope, posts it and unpacks MTOM. `gateway` lends the certificate and assertions.
 */
export async function sendByStockClient<Request, Response>(
  gateway: CountryB,
  call: Call,
  { transaction, request }: Errand<Request, Response>,
): Promise<StockAnswer<Response>> {
  const { directory, pki, timeoutMs } = gateway.options;
  const url = await directory.endpoint(gateway.countryA(call), transaction);
  const { chain, key } = await pki.credential(call.country, 'tls');
  const httpsAgent = new Agent({ ca: pki.trust.pem, cert: chain, key: keyPem(key) });
  const transport = { httpsAgent, proxy: false, maxRedirects: 0, timeout: call.timeoutMs ?? timeoutMs };
  const client = await clientFor(`${url}?wsdl`, transport);
  const operation: Operation | undefined = client[`${transaction.operation}Async`];
  if (!operation) throw new UnavailableError(`the WSDL at ${url}?wsdl has no operation ${transaction.operation}`);

  const messageId = uuidUrn();
  const { assertions } = await gateway.issuer.issue(call, transaction.needsTrc ? gateway.patientId(call) : undefined);
  const signed = assertions.map((xml) => new Verbatim(xml));
  client.addSoapHeader(serialise(el('wsa:Action', xmlns('wsa'), transaction.request.action)));
  client.addSoapHeader(serialise(el('wsa:MessageID', xmlns('wsa'), messageId)));
  client.addSoapHeader(serialise(el('wsse:Security', xmlns('wsse'), signed)));

  const body = { _xml: serialise(transaction.request.write(request, (bytes) => bytes.toString('base64'))) };
  const [httpStatus, received] = await operation(body, transport).then(
    ([, envelope, , , attachments]) => [200, packed(envelope, transaction.response.action, attachments)] as const,
    (error) => {
      if (!error.response) throw new UnavailableError(`no answer from country A at ${url}: ${messageOf(error)}`);
      return [Number(error.response.status), { body: Buffer.from(String(error.body ?? '')) }] as const;
    },
  );
  return {
    ...readAnswer(transaction, httpStatus, received),
    exchangeId: correlationIdOf(messageId),
    httpStatus,
    received,
  };
}

async function clientFor(wsdl: string, transport: object): Promise<SoapClient> {
  const { createClientAsync } = await import('soap');
  const options = { forceSoap12Headers: true, parseReponseAttachments: true, disableCache: true };
  return createClientAsync(wsdl, { ...options, wsdl_options: transport }).catch((error: unknown) => {
    throw new UnavailableError(`no SOAP client can be built from ${wsdl}: ${messageOf(error).slice(0, 300)}`);
  });
}

function packed(envelope: string, action: string, attachments?: Attachments): Entity {
  if (!attachments) return { body: Buffer.from(envelope) };
  const parts = attachments.parts.map(({ body, headers }) => ({
    contentId: headers['content-id']?.replace(/^<|>$/g, '') ?? '',
    mediaType: headers['content-type'] ?? 'application/octet-stream',
    bytes: body,
  }));
  return pack(envelope, action, parts);
}
