/** Keeps rest-hook Subscriptions, and posts their notifications (R5, subscriptions.html). */
import { randomUUID } from 'node:crypto';
import { type Clock, SECOND } from '../../base/clock.ts';
import { ConflictError, codeOf, messageOf } from '../../base/errors.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { type OutcomeIssue, outcomeError, refuseErrors } from '../../fhir/outcome.ts';
import { inR5Order, r5Json } from '../../fhir/r5.ts';
import { type FhirJson, writeFhir } from '../../fhir/write.ts';
import type { WebClient } from '../../soap/web-client.ts';
import { type IdmpStore, nextVersion, type StoredResource } from './store.ts';
import { isAllowedEndpoint, SUBSCRIPTION_TOPICS, subscriptionIssues, topicName } from './subscription-request.ts';

const MAX_SUBSCRIPTIONS = 100;
const MAX_TIMEOUT_SECONDS = 30;

export class Subscriptions {
  /** By id: a subscriber gets its notifications in order, and holds up no other. */
  readonly #queues = new Map<string, Promise<void>>();
  readonly #closing = new AbortController();

  constructor(
    private readonly store: IdmpStore,
    private readonly allowed: readonly string[],
    private readonly client: WebClient,
    private readonly clock: Clock,
    private readonly log: { warn(message: string): unknown },
  ) {}

  create(subscription: FhirNode, owner: string, base: string): FhirJson {
    if (subscription.resourceType !== 'Subscription') {
      throw outcomeError(
        400,
        'structure',
        `expected a Subscription, not ${subscription.resourceType ?? 'JSON without a resourceType'}`,
      );
    }
    const issues: OutcomeIssue[] = [];
    const json = r5Json(subscription, issues);
    refuseErrors([...issues, ...subscriptionIssues(subscription, this.clock.now())]);
    if (!isAllowedEndpoint(String(json.endpoint), this.allowed)) {
      throw outcomeError(
        403,
        'forbidden',
        `the endpoint ${json.endpoint} is not allowed; name it with --phpid-endpoints`,
      );
    }
    if (this.#all().length >= MAX_SUBSCRIPTIONS) {
      throw new ConflictError(`there are ${MAX_SUBSCRIPTIONS} Subscriptions, which is the limit; delete one`);
    }
    const resource = nextVersion(inR5Order({ ...json, id: randomUUID(), status: 'active' }), this.clock.now());
    this.store.put(this.#scheduled({ resource, owner, base, events: 0, filter: 'active' }));
    return resource;
  }

  notify(changed: FhirJson): void {
    const topic = SUBSCRIPTION_TOPICS[String(changed.resourceType)];
    for (const one of this.#all()) {
      if (one.filter === 'off' || this.#hasEnded(one) || topicName(one.resource.topic) !== topic) continue;
      const counted = this.#scheduled({ ...one, events: (one.events ?? 0) + 1 });
      this.store.put(counted);
      this.#send(counted, changed);
    }
  }

  /** Ends those whose time is up, and sends the heartbeats that are due. */
  catchUp(): void {
    for (const one of this.store.due('Subscription', this.clock.now().getTime())) {
      if (this.#hasEnded(one)) this.#setStatus({ ...one, due: undefined }, 'off');
      else {
        this.store.put(this.#scheduled(one));
        if (!this.#queues.has(String(one.resource.id))) this.#send(one);
      }
    }
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all(this.#queues.values());
  }

  #all(): StoredResource[] {
    return this.store.latest('Subscription', MAX_SUBSCRIPTIONS);
  }

  #hasEnded({ resource }: StoredResource): boolean {
    return Date.parse(String(resource.end)) <= this.clock.now().getTime();
  }

  #scheduled(subscription: StoredResource): StoredResource {
    const { end, heartbeatPeriod } = subscription.resource;
    const heartbeat = heartbeatPeriod && this.clock.now().getTime() + Number(heartbeatPeriod) * SECOND;
    const times = [Date.parse(String(end)), Number(heartbeat)].filter((time) => time > 0);
    return { ...subscription, due: times.length > 0 ? Math.min(...times) : undefined };
  }

  #setStatus(subscription: StoredResource, status: string): void {
    const { resource } = subscription;
    this.store.put({
      ...subscription,
      filter: status,
      resource: nextVersion({ ...resource, status }, this.clock.now(), resource),
    });
  }

  #send(subscription: StoredResource, changed?: FhirJson): void {
    const id = String(subscription.resource.id);
    const bundle = notificationBundle(subscription, this.clock.now(), changed);
    const queue = (this.#queues.get(id) ?? Promise.resolve())
      .then(() => this.#deliver(id, bundle))
      .catch((error: unknown) => void this.log.warn(`Subscription/${id}: ${messageOf(error)}`))
      .finally(() => this.#queues.get(id) === queue && this.#queues.delete(id));
    this.#queues.set(id, queue);
  }

  async #deliver(id: string, bundle: FhirJson): Promise<void> {
    const current = (): StoredResource | undefined =>
      this.#closing.signal.aborted ? undefined : this.store.get('Subscription', id);
    const before = current();
    if (!before) return;
    const failure = await this.#post(before.resource, bundle);
    const after = current();
    if (!after) return;
    if (failure) this.log.warn(`Subscription/${id} was not notified: ${failure}`);
    const status = failure ? 'error' : 'active';
    if (after.filter !== status && after.filter !== 'off') this.#setStatus(after, status);
  }

  /** Returns why it failed, if it did. */
  async #post({ endpoint, contentType, timeout }: FhirJson, bundle: FhirJson): Promise<string | undefined> {
    // The setting may have changed since the Subscription was stored.
    if (!isAllowedEndpoint(String(endpoint), this.allowed)) return 'its endpoint is not among --phpid-endpoints';
    const format = String(contentType).includes('xml') ? 'xml' : 'json';
    const seconds = Math.min(Number(timeout) || MAX_TIMEOUT_SECONDS, MAX_TIMEOUT_SECONDS);
    const patience = AbortSignal.timeout(seconds * SECOND);
    try {
      const response = await this.client.request(new URL(String(endpoint)), {
        method: 'POST',
        headers: { 'Content-Type': `application/fhir+${format}; charset=utf-8` },
        body: writeFhir(bundle, format),
        signal: AbortSignal.any([this.#closing.signal, patience]),
      });
      response.destroy();
      const { statusCode = 0 } = response;
      if (statusCode < 300) return undefined;
      return `its endpoint answered ${statusCode}${statusCode < 400 ? ', and redirects are not followed' : ''}`;
    } catch (error) {
      return patience.aborted ? `no answer within ${seconds} s` : (codeOf(error) ?? messageOf(error));
    }
  }
}

/** Without a changed resource, it is a heartbeat. */
function notificationBundle({ resource, base, events = 0 }: StoredResource, now: Date, changed?: FhirJson): FhirJson {
  const [id, timestamp] = [randomUUID(), now.toISOString()];
  const status = {
    resourceType: 'SubscriptionStatus',
    id,
    status: 'active',
    type: changed ? 'event-notification' : 'heartbeat',
    eventsSinceSubscriptionStart: String(events),
    notificationEvent: changed && [
      { eventNumber: String(events), timestamp, focus: { reference: `${base}/${changed.resourceType}/${changed.id}` } },
    ],
    subscription: { reference: `${base}/Subscription/${resource.id}` },
    topic: resource.topic,
  };
  const entry = [{ fullUrl: `urn:uuid:${id}`, resource: status }];
  return { resourceType: 'Bundle', id: randomUUID(), type: 'subscription-notification', timestamp, entry };
}
