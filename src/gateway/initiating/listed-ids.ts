import { LRUCache } from 'lru-cache';
import type { QueryResponse } from '../../ihe/xca/query-response.ts';
import type { ServiceName } from '../../profiles/values.ts';

interface ListedId {
  readonly service: ServiceName;
  /** For a PDF: the unique id of the coded document that it is associated with. */
  readonly codedId?: string;
}

/** What the latest listings have told of document ids. The ids themselves tell nothing: each country has its own. */
export class ListedDocumentIds {
  readonly #known = new LRUCache<string, ListedId>({ max: 10_000 });

  add(countryA: string, service: ServiceName, { entries, transformations }: QueryResponse): void {
    const uniqueIds = new Map(entries.map(({ entryUuid, uniqueId }) => [entryUuid, uniqueId]));
    const targets = new Map(transformations.map(({ source, target }) => [source, target]));
    for (const { entryUuid, uniqueId } of entries) {
      this.#known.set(`${countryA} ${uniqueId}`, { service, codedId: uniqueIds.get(targets.get(entryUuid) ?? '') });
    }
  }

  /** For what a listing told before a restart. A dispensed prescription is not listed again. */
  recall(countryA: string, uniqueId: string, codedId: string): void {
    this.#known.set(`${countryA} ${uniqueId}`, { service: 'prescription', codedId });
  }

  get(countryA: string, uniqueId: string): ListedId | undefined {
    return this.#known.get(`${countryA} ${uniqueId}`);
  }
}
