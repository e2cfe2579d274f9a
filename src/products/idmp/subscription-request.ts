/** Checks a Subscription by the profile `Subscription-IdmpEvent`, which the guide had until March 2026. */
import type { FhirNode } from '../../fhir/node.ts';
import { errorIssue, type OutcomeIssue } from '../../fhir/outcome.ts';

/** The last part of each topic's URL, by the resource that it is about. */
export const SUBSCRIPTION_TOPICS: Readonly<Record<string, string>> = {
  AdministrableProductDefinition: 'adm-prod-def',
  MedicinalProductDefinition: 'med-prod-def',
};

export function topicName(topic: unknown): string {
  return String(topic).replace(/^.*\//, '');
}

/** Whether an endpoint is one of the allowed URLs, or lies below its path. */
export function isAllowedEndpoint(endpoint: string, allowed: readonly string[]): boolean {
  if (!URL.canParse(endpoint)) return false;
  const url = new URL(endpoint);
  // A server may decode these, or drop a path parameter as in "..;", and so leave the allowed path.
  if (!/^https?:$/.test(url.protocol) || url.username || url.password || /%(2f|5c|25)|;/i.test(url.pathname))
    return false;
  return allowed
    .map((text) => new URL(text))
    .some(
      ({ origin, pathname, search }) =>
        origin === url.origin &&
        `${url.pathname}/`.startsWith(pathname.replace(/\/?$/, '/')) &&
        (!search || search === url.search),
    );
}

export function subscriptionIssues(subscription: FhirNode, now: Date): OutcomeIssue[] {
  const value = (path: string): string | undefined => subscription.value(path);
  const rules: [holds: unknown, element: string, code: string, text: string][] = [
    [/^(requested|active)$/.test(value('status') ?? 'requested'), 'status', 'value', 'must be "requested"'],
    [
      Object.values(SUBSCRIPTION_TOPICS).includes(topicName(value('topic'))),
      'topic',
      'not-supported',
      'must end in adm-prod-def or med-prod-def',
    ],
    [value('channelType.code') === 'rest-hook', 'channelType', 'not-supported', 'must be rest-hook; no mail is sent'],
    [URL.canParse(value('endpoint') ?? ''), 'endpoint', 'required', 'must be an absolute URL'],
    [value('content') === 'id-only', 'content', 'required', 'must be id-only'],
    [
      /^application\/fhir\+(json|xml)\b/.test(value('contentType') ?? 'application/fhir+json'),
      'contentType',
      'not-supported',
      'must be application/fhir+json or application/fhir+xml',
    ],
    [
      !value('end') || Date.parse(value('end') ?? '') > now.getTime(),
      'end',
      'value',
      "must lie ahead, by the simulator's clock",
    ],
    [!subscription.get('filterBy'), 'filterBy', 'not-supported', 'is not supported'],
    [!subscription.get('parameter'), 'parameter', 'not-supported', 'is not supported'],
  ];
  return rules
    .filter(([holds]) => !holds)
    .map(([, element, code, text]) =>
      errorIssue(code, `${element} ${text}`, subscription.get(element) ?? subscription),
    );
}
