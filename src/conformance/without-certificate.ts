import { uuidUrn } from '../base/oid.ts';
import { readAnswer } from '../gateway/initiating/answer.ts';
import type { Call } from '../gateway/initiating/call.ts';
import type { OutboundRequest } from '../gateway/initiating/gateway.ts';
import { SoapClient, soapRequest } from '../soap/client.ts';
import { entityOf } from '../soap/http-message.ts';
import { writeSoap } from '../soap/write.ts';
import type { JudgedAnswer } from './judge.ts';
import type { Equipment } from './visit.ts';

/** Posts a sound request without a client certificate, which country B itself never does. */
export async function sendWithoutCertificate(
  { gateway, witness }: Equipment,
  call: Call,
  { transaction, request }: OutboundRequest<unknown, unknown>,
): Promise<JudgedAnswer> {
  const { pki, directory, timeoutMs } = gateway.options;
  const url = await directory.endpoint(gateway.countryA(call), transaction);
  const { assertions } = await gateway.issuer.issue(call, transaction.needsTrc ? gateway.patientId(call) : undefined);
  const { write, ...codec } = transaction.request;
  const header = { ...codec, assertions, messageId: uuidUrn(), to: url.href };
  const message = soapRequest(url, writeSoap({ ...header, payload: (attach) => write(request, attach) }));
  const keyOnly = { ...(await pki.credential(call.country, 'tls')), chain: '' };
  const client = new SoapClient(pki.trust);
  const { status, response } = await client.post(url, message, keyOnly, timeoutMs).finally(() => client.close());
  witness({ request: message, response });
  return { ...readAnswer(transaction, status, entityOf(response)), transaction: transaction.name, httpStatus: status };
}
