import { isUtf8 } from 'node:buffer';
import { inflatedIfPossible } from '../../soap/encodings.ts';
import { entityOf, type HttpMessage, header } from '../../soap/http-message.ts';
import type { JournalEntry } from './entry.ts';

/** HTTP Archive 1.2. Exchanges that never got as far as a request are left out. */
export function har(entries: readonly JournalEntry[], version: string): object {
  const archived = entries.flatMap((entry) => (entry.request ? [harEntry(entry, entry.request)] : []));
  return { log: { version: '1.2', creator: { name: 'ncpeh-sim', version }, entries: archived } };
}

function harEntry(
  { id, startedAt, durationMs, outcome, cause, b, response }: JournalEntry,
  request: HttpMessage,
): object {
  const [method, path, httpVersion] = request.startLine.split(' ');
  const [responseVersion = '', status = '0', ...reason] = response?.startLine.split(' ') ?? [];
  const { encoding, size: _, ...postData } = contentOf(request);
  return {
    startedDateTime: startedAt,
    time: durationMs,
    request: {
      ...common(request),
      method,
      url: b?.url ?? `https://${header(request, 'Host')}${path}`,
      httpVersion,
      queryString: [],
      // HAR gives only responses an encoding; a member of our own starts with an underscore.
      postData: { ...postData, _encoding: encoding },
    },
    response: {
      ...common(response),
      status: Number(status),
      statusText: reason.join(' '),
      httpVersion: responseVersion,
      content: contentOf(response),
      redirectURL: '',
    },
    cache: {},
    timings: { send: 0, wait: durationMs, receive: 0 },
    comment: [id, outcome, cause].filter(Boolean).join(': '),
  };
}

function common(message: HttpMessage | undefined): object {
  const headers = message?.headers.map(([name, value]) => ({ name, value })) ?? [];
  return { headers, cookies: [], headersSize: -1, bodySize: message?.body.length ?? -1 };
}

/** HAR holds content inflated; `bodySize` is what crossed the wire. */
function contentOf(message: HttpMessage | undefined): {
  size: number;
  mimeType: string;
  text: string;
  encoding?: 'base64';
} {
  const mimeType = (message && header(message, 'Content-Type')) ?? '';
  const body = message ? inflatedIfPossible(entityOf(message)) : Buffer.alloc(0);
  return isUtf8(body)
    ? { size: body.length, mimeType, text: body.toString() }
    : { size: body.length, mimeType, text: body.toString('base64'), encoding: 'base64' };
}
