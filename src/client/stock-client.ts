import { Agent } from 'node:https';
import { createSecureContext } from 'node:tls';
import { messageOf, UnavailableError } from '../base/errors.ts';
import { uuidUrn } from '../base/oid.ts';
import { correlationIdOf } from '../exchange/exchange.ts';
import { type Answer, readAnswer } from '../gateway/initiating/answer.ts';
import type { Call } from '../gateway/initiating/call.ts';
import type { CountryB, OutboundRequest } from '../gateway/initiating/gateway.ts';
import { mutualTlsOptions } from '../pki/tls-context.ts';
import type { Entity } from '../soap/http-message.ts';
import { LIMITS } from '../soap/limits.ts';
import { pack } from '../soap/mtom.ts';
import { el, serialise, Verbatim } from '../xml/build.ts';
import { xmlns } from '../xml/namespaces.ts';
import { clientFromWsdl } from './wsdl-client.ts';

export interface StockAnswer<Response> extends Answer<Response> {
  readonly exchangeId: string;
  readonly httpStatus: number;
  /** The envelope and attachments that the library received, packed again. */
  readonly received: Entity;
  /** About the WSDL. */
  readonly warnings: readonly string[];
}

interface MtomParts {
  readonly parts: readonly { readonly body: Buffer; readonly headers: Readonly<Record<string, string>> }[];
}

type StockOperation = (body: object, options: object) => Promise<[unknown, string, unknown, string, MtomParts?]>;

/**
 * Sends a request with the `soap` package, which knows of country A only what its WSDL says. The library finds the
 * action, writes the envelope, posts it and unpacks MTOM. `gateway` lends the certificate and assertions.
 */
export async function sendByStockClient<Request, Response>(
  gateway: CountryB,
  call: Call,
  { transaction, request }: OutboundRequest<Request, Response>,
): Promise<StockAnswer<Response>> {
  const { directory, pki, timeoutMs } = gateway.options;
  const url = await directory.endpoint(gateway.countryA(call), transaction);
  const credential = await pki.credential(call.country, 'tls');
  const httpsAgent = new Agent({ secureContext: createSecureContext(mutualTlsOptions(pki.trust, credential)) });
  const limits = { timeout: call.timeoutMs ?? timeoutMs, maxContentLength: LIMITS.responseBytes };
  const transport = { httpsAgent, proxy: false, maxRedirects: 0, ...limits };
  const { client, warnings } = await clientFromWsdl(url, transaction.operation, transport);
  const operation: StockOperation = client[`${transaction.operation}Async`];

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
    ...readAnswer(transaction, httpStatus, received, { messageId }),
    exchangeId: correlationIdOf(messageId),
    httpStatus,
    received,
    warnings,
  };
}

function packed(envelope: string, action: string, attachments?: MtomParts): Entity {
  if (!attachments) return { body: Buffer.from(envelope) };
  const parts = attachments.parts.map(({ body, headers }) => ({
    contentId: headers['content-id']?.replace(/^<|>$/g, '') ?? '',
    mediaType: headers['content-type'] ?? 'application/octet-stream',
    bytes: body,
  }));
  return pack(envelope, action, parts);
}
