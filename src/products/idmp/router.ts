/** `/idmp/`: the FHIR R5 interface of the simulated PhPID service. */
import { createHash } from 'node:crypto';
import { type Request, type RequestHandler, Router } from 'express';
import type { Clock } from '../../base/clock.ts';
import { UserError } from '../../base/errors.ts';
import { decodeText } from '../../base/text.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { errorIssue, OutcomeError, operationOutcome, outcomeError } from '../../fhir/outcome.ts';
import { parseFhir } from '../../fhir/parse.ts';
import { type FhirFormat, type FhirJson, writeFhir } from '../../fhir/write.ts';
import { bodyBytes } from '../../http/body.ts';
import { callerOrigin } from '../../http/origin.ts';
import { IDMP_RESOURCE_TYPES, idmpCapabilities } from './capabilities.ts';
import { refuseOtherParameters, searchset, withElements } from './search.ts';
import type { PhpidService } from './service.ts';
import { type IdmpStore, versionOf } from './store.ts';
import type { Subscriptions } from './subscriptions.ts';
import { IDMP_API_VERSION, SUBSCRIPTION_KEY_HEADER } from './vocabulary.ts';

export interface IdmpParts {
  readonly service: PhpidService;
  readonly subscriptions: Subscriptions;
  readonly store: IdmpStore;
  readonly clock: Clock;
  readonly publicUrl?: string;
}

interface IdmpAnswer {
  readonly status?: number;
  readonly headers?: Record<string, string>;
  readonly resource?: FhirJson;
}

const MAX_BODY_KIB = 256;
const ISSUE_CODES: Readonly<Record<number, string>> = {
  400: 'structure',
  404: 'not-found',
  409: 'conflict',
  503: 'no-store',
};

export function idmpRouter(parts: IdmpParts): RequestHandler {
  return Router().use('/idmp', (request, response) => {
    const parameters = new URLSearchParams(request.url.replace(/^[^?]*/, ''));
    let format: FhirFormat = 'json';
    let answer: IdmpAnswer;
    try {
      format = formatFor(request, parameters);
      answer = answerTo(request, parameters, parts);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const { httpStatus: status, message } = error;
      const issues =
        error instanceof OutcomeError ? error.issues : [errorIssue(ISSUE_CODES[status] ?? 'processing', message)];
      answer = { status, resource: operationOutcome(issues) };
    }
    const { status = 200, headers = {}, resource } = answer;
    // A narrative is other people's markup: opened in a browser, it must not run with our origin.
    response.status(status).set({ ...headers, 'Content-Security-Policy': "sandbox; default-src 'none'" });
    if (resource) response.type(`application/fhir+${format}`).send(writeFhir(resource, format));
    else response.end();
  });
}

function answerTo(request: Request, parameters: URLSearchParams, parts: IdmpParts): IdmpAnswer {
  const { service, subscriptions, store, clock, publicUrl } = parts;
  const version = request.get('x-api-version')?.replace(/;$/, '');
  if (version && version !== IDMP_API_VERSION) {
    throw outcomeError(406, 'not-supported', `x-api-version ${version} is unknown; there is only ${IDMP_API_VERSION}`);
  }
  const base = `${(publicUrl ? new URL(publicUrl) : callerOrigin((name) => request.get(name))).origin}/idmp`;
  const [type = '', id, ...rest] = request.path.replaceAll('%24', '$').split('/').filter(Boolean);
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  const rules = IDMP_RESOURCE_TYPES.get(type);
  if (type === 'metadata' && !id)
    return method === 'GET' ? { resource: idmpCapabilities(base, clock.now()) } : notAllowed(method, ['GET']);
  if (!rules || rest.length > 0) {
    const known = ['metadata', ...IDMP_RESOURCE_TYPES.keys()].join(', ');
    throw outcomeError(404, 'not-supported', `there is nothing at ${request.path}; there are ${known}`);
  }
  if (type === 'Task' && id === '$validate')
    return method === 'POST' ? validation(request, service) : notAllowed(method, ['POST']);
  const allowed = ['GET', ...(rules.isOwned ? [id ? 'DELETE' : 'POST'] : [])];
  if (!allowed.includes(method)) return notAllowed(method, allowed);
  const owner = rules.needsKey ? ownerOf(request, type) : '';
  service.catchUp();
  if (!id && method === 'GET') return { resource: searchset(store, { type, owner, base }, rules, parameters) };
  refuseOtherParameters(parameters, method === 'GET' ? ['_format', '_elements'] : ['_format']);
  if (!id) {
    const sent = resourceIn(request);
    const resource = type === 'Task' ? service.file(sent, owner) : subscriptions.create(sent, owner, base);
    const url = `${base}/${type}/${resource.id}`;
    return { status: 201, resource, headers: { Location: url, 'Content-Location': url, ETag: 'W/"1"' } };
  }
  const [stored] = store.search({ type, owner, ids: [id] }, 0, 1).found;
  if (!stored)
    throw outcomeError(
      404,
      'not-found',
      `there is no ${type}/${id}${rules.isOwned ? ' of this subscription key' : ''}`,
    );
  if (method === 'GET') {
    return {
      resource: withElements(stored.resource, rules, parameters),
      headers: { ETag: `W/"${versionOf(stored.resource)}"` },
    };
  }
  if (type === 'Task') service.withdraw(stored);
  else store.remove(stored);
  return { status: 204 };
}

/** The answer is 200 whatever the verdict (resource-operation-validate.html). */
function validation(request: Request, service: PhpidService): IdmpAnswer {
  const sent = resourceIn(request);
  const wrapped = sent.all('parameter').find((one) => one.value('name') === 'resource');
  const { issues } = service.examine((sent.resourceType === 'Parameters' && wrapped?.get('resource')) || sent);
  const sound = { severity: 'information', code: 'informational', text: 'the request can be filed' } as const;
  return { resource: operationOutcome(issues.length > 0 ? issues : [sound]) };
}

function notAllowed(method: string, allowed: readonly string[]): IdmpAnswer {
  const issue = errorIssue('not-supported', `${method} is not supported here, only ${allowed.join(' and ')}`);
  return { status: 405, headers: { Allow: allowed.join(', ') }, resource: operationOutcome([issue]) };
}

/** The key itself is not stored. A GUID is the same in either letter case. */
function ownerOf(request: Request, type: string): string {
  const key = request.get(SUBSCRIPTION_KEY_HEADER)?.trim().toLowerCase();
  if (!key) throw outcomeError(401, 'login', `${type} needs the header ${SUBSCRIPTION_KEY_HEADER}; any GUID will do`);
  return createHash('sha256').update(key).digest('hex');
}

function resourceIn(request: Request): FhirNode {
  const bytes = bodyBytes(request);
  if (bytes.length > MAX_BODY_KIB * 1024)
    throw outcomeError(413, 'too-long', `the body is larger than the limit of ${MAX_BODY_KIB} KiB`);
  return parseFhir(decodeText(bytes));
}

/** `_format` outranks `Accept`. Where both leave the choice, the answer is in the request's syntax. */
function formatFor(request: Request, parameters: URLSearchParams): FhirFormat {
  const asked = parameters.get('_format');
  const order = /xml/i.test(request.get('Content-Type') ?? '') ? ['xml', 'json'] : ['json', 'xml'];
  const offered = order.flatMap((name) => [`application/fhir+${name}`, `application/${name}`, `text/${name}`]);
  // Parameters such as fhirVersion would keep a type from matching.
  if (request.headers.accept) request.headers.accept = request.headers.accept.replace(/;\s*(?!q=)[\w-]+=[^;,]*/gi, '');
  const format = /(?:^|[/+ ])(json|xml)\b/i.exec(asked || request.accepts(offered) || '')?.[1]?.toLowerCase();
  if (format === 'json' || format === 'xml') return format;
  throw outcomeError(
    406,
    'not-supported',
    `${asked || request.get('Accept')} is not served; ask for FHIR's JSON or XML`,
  );
}
