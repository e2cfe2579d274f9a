import { NotFoundError } from '../../base/errors.ts';
import type { ApiRoute } from '../../http/route.ts';
import { Download, route } from '../../http/route.ts';
import { curlCommand } from '../../soap/curl.ts';
import { header } from '../../soap/http-message.ts';
import type { JournalEntry } from './entry.ts';

/** `certs` is the folder that the command names. */
export function curlRoute(lookUp: (id: string) => Promise<JournalEntry>, certs = 'certs'): ApiRoute {
  return route({
    operationId: 'getCurlCommand',
    method: 'get',
    path: '/api/exchanges/:id/curl',
    summary: "A shell command that sends the request again, with the simulator's certificate of the calling country",
    produces: 'text/plain',
    async handle({ params }) {
      const { request, country, b } = await lookUp(params.id);
      const [, target = ''] = request?.startLine.split(' ') ?? [];
      const url = b?.url ?? `https://${request && header(request, 'Host')}${target}`;
      if (!request || !country || !/^\w+$/.test(country) || !target.startsWith('/') || !URL.canParse(url)) {
        throw new NotFoundError(`the exchange ${params.id} has no request that could be sent again`);
      }
      return new Download('text/plain', `${curlCommand({ url, request, certs, country })}\n`);
    },
  });
}
