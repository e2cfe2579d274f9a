import { plural } from '../base/text.ts';
import type { Client } from '../client/client.ts';
import type { Query } from '../http/control-port.ts';
import { unlessNotFound, withQuery } from '../http/control-port.ts';
import type { ExchangeSummary } from '../monitoring/journal/entry.ts';
import type { JournalEntryJson, MessageJson } from '../monitoring/journal/routes.ts';
import { expectThat } from './expect.ts';
import { Requests, type World } from './world.ts';

const MAX_ATTACHED_BYTES = 256 * 1024;
const MAX_EXCHANGES_A_STEP = 10;

/** The exchanges of one scenario, as the journal has them. */
export class Evidence {
  #start = 0;
  /** In country A's journal, which is another if the roles run apart. */
  #startAtA = 0;
  #attached = 0;
  /** The newest exchange before the step that sent the latest request. */
  #beforeRequest = 0;
  #requests = 0;
  /** An exchange that counts as the latest until the next request. */
  #pinned?: { readonly id: string; readonly requests: number };

  /** Earlier exchanges, such as those of the last run, are not this scenario's. */
  async begin({ client }: World): Promise<void> {
    const [newest] = await client.exchanges({ limit: 1 });
    this.#start = this.#attached = this.#beforeRequest = newest?.sequence ?? 0;
    this.#startAtA = (await listAtA(client, { limit: 1 }))[0]?.sequence ?? 0;
  }

  /** Oldest first: what country A has received for the patient, also past our country B. */
  async received(world: World): Promise<ExchangeSummary[]> {
    const scope = { countryA: world.countryA.code, after: this.#startAtA, limit: 1000 };
    return ofScenario(
      world,
      world.patientIds.map((patientId) => listAtA(world.client, { ...scope, patientId })),
    );
  }

  /** Oldest first. The patient's exchanges count too, since someone else's country B sends no label. */
  async exchanges(world: World, after = this.#start): Promise<ExchangeSummary[]> {
    const ids = world.hasPatient ? world.patientIds : [];
    const filters = [
      { scenario: world.label },
      ...ids.map((patientId) => ({ patientId, countryA: world.countryA.code })),
    ];
    return ofScenario(
      world,
      filters.map((filter) => world.client.exchanges({ ...filter, after, limit: 1000 })),
    );
  }

  pin(world: World, id: string): void {
    this.#pinned = { id, requests: world.state(Requests).count };
  }

  /** An earlier exchange does not stand in for a request that never reached the journal. */
  async latest(world: World): Promise<JournalEntryJson> {
    const latest = await this.#findLatest(world);
    expectThat(latest, "the scenario's latest request in the journal", 'none');
    return latest;
  }

  /** A country A in another process lists what bypasses our country B, which finds it by its id alone. */
  async #findLatest(world: World): Promise<JournalEntryJson | undefined> {
    if (this.#pinned?.requests === world.state(Requests).count) return world.client.exchange(this.#pinned.id);
    const listed = (await this.exchanges(world, this.#beforeRequest)).at(-1);
    const id = listed?.id ?? (world.state(Requests).count > 0 ? world.last.exchangeId : undefined);
    return id ? unlessNotFound(world.client.exchange(id)) : undefined;
  }

  /** Attaches the messages that crossed the wire since the last step. */
  async attach(world: World): Promise<void> {
    const { count } = world.state(Requests);
    if (count > this.#requests) [this.#requests, this.#beforeRequest] = [count, this.#attached];
    const fresh = await this.exchanges(world, this.#attached);
    this.#attached = fresh.at(-1)?.sequence ?? this.#attached;
    for (const { id } of fresh.slice(0, MAX_EXCHANGES_A_STEP)) {
      const entry = await world.client.exchange(id);
      for (const direction of ['request', 'response'] as const) {
        const message = entry[direction];
        if (message) attachText(world, `${entry.transaction ?? 'SOAP'} ${direction}`, wireText(message));
      }
    }
    const more = fresh.length - MAX_EXCHANGES_A_STEP;
    if (more > 0) world.log(`The journal has ${plural(more, 'more exchange')} of this step.`);
  }

  /** Why the gateway decided as it did in the scenario's latest exchange. */
  async explanation(world: World): Promise<string | undefined> {
    const latest = await this.#findLatest(world);
    return latest && explain(latest);
  }
}

async function listAtA(client: Client, query: Query): Promise<ExchangeSummary[]> {
  return (
    (await unlessNotFound(client.json<ExchangeSummary[]>('GET', withQuery('/api/country-a/exchanges', query)))) ?? []
  );
}

async function ofScenario({ label }: World, lists: readonly Promise<ExchangeSummary[]>[]): Promise<ExchangeSummary[]> {
  const own = (await Promise.all(lists)).flat().filter(({ scenario = label }) => scenario === label);
  return [...new Map(own.map((exchange) => [exchange.id, exchange])).values()].sort((a, b) => a.sequence - b.sequence);
}

export function attachText(world: World, title: string, text: string): void {
  const more = text.length - MAX_ATTACHED_BYTES;
  const shortened = more > 0 ? `${text.slice(0, MAX_ATTACHED_BYTES)}\n... and ${more} more characters` : text;
  world.attach(shortened, { mediaType: 'text/plain', fileName: title });
}

function wireText({ startLine, headers, body }: MessageJson): string {
  const lines = headers.map(([name, value]) => `${name}: ${value}`);
  return [startLine, ...lines, '', Buffer.from(body, 'base64').toString()].join('\n');
}

function explain({ id, transaction: name, outcome, cause, injected, a }: JournalEntryJson): string {
  const transaction = name ?? 'the request';
  const failed = a?.checks.find(({ passed }) => !passed);
  const passed = a ? `passed all ${a.checks.length} checks of country A` : 'was answered without an error';
  const why = outcome === 'success' ? `${transaction} ${passed}` : `${transaction}: ${cause}`;
  const notes = [failed && `failed check: ${failed.name}`, injected.length > 0 && `injected: ${injected.join(', ')}`];
  return `Why:      ${why} (${[...notes, `exchange ${id}`].filter(Boolean).join('; ')})`;
}
