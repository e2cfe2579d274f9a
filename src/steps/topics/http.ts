import { codeOf, InputError, messageOf, UnavailableError } from '../../base/errors.ts';
import { guessText } from '../../base/text.ts';
import { mediaTypeOf } from '../../documents/orcd.ts';
import { NS } from '../../xml/namespaces.ts';
import { attachText } from '../evidence.ts';
import { expectText, expectThat } from '../expect.ts';
import { change, type QueryLanguage } from '../queries.ts';
import { choice, type Topic } from '../step.ts';
import type { World } from '../world.ts';

const SIMULATOR = 'simulator';
const TIMEOUT_MS = 60_000;
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD'];

interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Buffer;
}

class Conversation {
  readonly actors = new Map<string, string>();
  /** Of the next request. */
  headers: Record<string, string> = {};
  body?: Buffer;
  response?: HttpResponse;
}

export function httpResponse(world: World): HttpResponse {
  const { response } = world.state(Conversation);
  if (!response) throw new InputError('no step before this one has sent an HTTP request to an actor');
  return response;
}

function contentTypeOf(body: Buffer): string {
  const start = guessText(body).slice(0, 2000).trimStart();
  if (/^[{[]/.test(start)) return start.includes('"resourceType"') ? 'application/fhir+json' : 'application/json';
  if (!start.startsWith('<')) return 'text/plain';
  if (start.includes(NS.soap)) return 'application/soap+xml';
  return start.includes(`"${NS.fhir}"`) ? 'application/fhir+xml' : 'application/xml';
}

async function send(world: World, method: string, path: string, actor: string): Promise<void> {
  const conversation = world.state(Conversation);
  const { actors, body } = conversation;
  const base = actors.get(actor) ?? (actor === SIMULATOR ? world.client.url : undefined);
  if (!base)
    throw new InputError(`there is no actor "${actor}"; there are ${[SIMULATOR, ...actors.keys()].join(', ')}`);
  if (body && ['GET', 'HEAD'].includes(method)) throw new InputError(`a ${method} request cannot have a body`);
  const rest = path.replace(/^(?=[^/?])/, '/');
  const url = rest ? base.replace(/\/$/, '') + rest : base;
  const headers = {
    ...(!actors.has(actor) && world.client.headers),
    ...(body && { 'content-type': mediaTypeOf(body) ?? contentTypeOf(body) }),
    ...conversation.headers,
  };
  Object.assign(conversation, { headers: {}, body: undefined, response: undefined });
  // The request's headers stay out of the report, since they may hold a token.
  attachText(world, 'HTTP request', `${method} ${url}\n\n${body ?? ''}`);
  const response = await exchange(url, { method, headers, body });
  attachText(world, 'HTTP response', `${response.status}\n\n${response.body}`);
  conversation.response = response;
}

async function exchange(url: string, request: RequestInit): Promise<HttpResponse> {
  try {
    const response = await fetch(url, { ...request, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
    return { status: response.status, headers: response.headers, body: Buffer.from(await response.arrayBuffer()) };
  } catch (error) {
    const cause = error instanceof Error && error.cause ? error.cause : error;
    throw new UnavailableError(`no answer from ${url} (${codeOf(cause) ?? messageOf(cause)})`);
  }
}

export const HTTP: Topic = {
  title: 'Any HTTP or FHIR exchange',
  parameters: [choice('method', Object.fromEntries(METHODS.map((method) => [method, method])))],
  steps: [
    {
      en: 'the actor {string} at {string}',
      de: 'der Akteur {string} unter {string}',
      doc: 'Names a system by its base URL. The actor `simulator` is always there.',
      run(world, name: string, url: string) {
        if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) throw new InputError(`"${url}" is no http or https URL`);
        world.state(Conversation).actors.set(name, url);
      },
    },
    {
      en: 'the request body:',
      de: 'der Anfrageinhalt:',
      doc: 'The body of the next request, as a doc string. Its content type is told from the content.',
      run(world, text: string) {
        world.state(Conversation).body = Buffer.from(text);
      },
    },
    {
      en: 'the request body is the file {string}',
      de: 'der Anfrageinhalt ist die Datei {string}',
      doc: 'The same, from a file, byte for byte.',
      run(world, name: string) {
        world.state(Conversation).body = world.file(name);
      },
    },
    {
      en: 'the request body gets {string} at {query} {string}',
      de: 'der Anfrageinhalt bekommt {string} bei {query} {string}',
      doc: 'Changes each value that the JSONPath or XPath selects. Special characters are escaped.',
      async run(world, value: string, language: QueryLanguage, expression: string) {
        const conversation = world.state(Conversation);
        if (!conversation.body) throw new InputError('no step before this one has given the request a body');
        conversation.body = await change(conversation.body, language, expression, value);
      },
    },
    {
      en: 'the request header {string} is {string}',
      de: 'der Anfrage-Header {string} ist {string}',
      doc: 'A header of the next request.',
      run(world, name: string, value: string) {
        world.state(Conversation).headers[name.toLowerCase()] = value;
      },
    },
    {
      en: '{method} {string} is sent to {string}',
      de: '{method} {string} wird an {string} gesendet',
      doc: "Sends the request to this path below the actor's URL. Redirects are not followed.",
      run: send,
    },
    {
      en: 'the response has the status {int}',
      de: 'die Antwort hat den Status {int}',
      doc: 'The HTTP status of the latest answer from an actor.',
      run(world, expected: number) {
        const { status, body } = httpResponse(world);
        expectThat(status === expected, `the status ${expected}`, `${status} ${body}`);
      },
    },
    {
      en: 'the response header {string} contains {string}',
      de: 'der Antwort-Header {string} enthält {string}',
      doc: 'A header of that answer.',
      run: (world, name: string, text: string) =>
        expectText(`the header ${name}`, httpResponse(world).headers.get(name) ?? undefined, text),
    },
  ],
};
