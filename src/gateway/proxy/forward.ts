/** What a proxy has to change in a message, and no more (RFC 9110, 7.6). */

import { SERVICES_PATH, servicesFolderOf } from '../../ihe/transaction.ts';
import type { Received } from '../../soap/client.ts';
import type { Reply } from '../../soap/endpoint.ts';
import type { HttpHeader, HttpMessage } from '../../soap/http-message.ts';
import { HttpError } from '../../soap/http-message.ts';

const HOP_BY_HOP = ['connection', 'keep-alive', 'proxy-connection', 'proxy-authorization', 'te', 'trailer', 'upgrade'];

/**
 * The target at `to`. Only a path is taken from the caller, so nothing in a request can lead elsewhere. A path in `to`
 * is the folder of the services, as for `--country-a-url`.
 */
function forwardedTarget(target: string, to: URL): string {
  if (!target.startsWith('/'))
    throw new HttpError(400, `the request's target has to be a path; this proxy talks only to ${to.origin}`);
  const folder = servicesFolderOf(to);
  return folder && target.startsWith(`${SERVICES_PATH}/`) ? folder + target.slice(SERVICES_PATH.length) : target;
}

export function forwardedRequest(received: HttpMessage, to: URL): HttpMessage {
  const [method, target = ''] = received.startLine.split(' ');
  // The body is here already, so there is nothing to expect.
  const headers = endToEnd(received).filter(([name]) => !/^(host|expect)$/i.test(name));
  return {
    startLine: `${method} ${forwardedTarget(target, to)} HTTP/1.1`,
    headers: [['Host', to.host], ...headers],
    body: received.body,
  };
}

export function forwardedReply({ status, response }: Received): Reply {
  return { status, response: { ...response, headers: endToEnd(response) }, delivery: 'whole' };
}

/** A body is passed on in one piece, so its chunks give way to a length. */
function endToEnd({ headers, body }: HttpMessage): HttpHeader[] {
  const named = headers
    .filter(([name]) => name.toLowerCase() === 'connection')
    .flatMap(([, value]) => value.toLowerCase().split(','))
    .map((name) => name.trim())
    // Without these, the next server would take the body for another request.
    .filter((name) => !['content-length', 'transfer-encoding'].includes(name));
  return headers
    .filter(([name]) => ![...HOP_BY_HOP, ...named].includes(name.toLowerCase()))
    .map(([name, value]) =>
      /^transfer-encoding:\s*chunked\s*$/i.test(`${name}:${value}`)
        ? ['Content-Length', String(body.length)]
        : [name, value],
    );
}
