import type { FhirJson } from '../../fhir/write.ts';
import { Database } from '../../store/database.ts';

const MIGRATIONS: readonly string[] = [
  `CREATE TABLE resources (
     serial INTEGER PRIMARY KEY,
     type TEXT NOT NULL,
     id TEXT NOT NULL,
     owner TEXT,
     filter TEXT,
     due INTEGER,
     details TEXT NOT NULL,
     UNIQUE (type, id)
   );
   CREATE INDEX resources_by_due ON resources (type, due) WHERE due IS NOT NULL;`,
];

export interface StoredResource {
  readonly resource: FhirJson;
  /** The hash of the subscription key that alone may see it. */
  readonly owner?: string;
  /** What its own search parameter compares: a Task's status, a product's PhPID. */
  readonly filter?: string;
  /** When the clock acts on it next. */
  readonly due?: number;
  /** Of a Subscription: the service's base as its subscriber knows it, and the events so far. */
  readonly base?: string;
  readonly events?: number;
}

export interface ResourceQuery {
  readonly type: string;
  readonly owner?: string;
  /** Each is a list of alternatives. */
  readonly ids?: readonly string[];
  readonly filters?: readonly string[];
}

const MATCHING = `FROM resources WHERE type = ?1 AND (owner IS NULL OR owner = ?2)
  AND (?3 IS NULL OR id IN (SELECT value FROM json_each(?3))) AND (?4 IS NULL OR filter IN (SELECT value FROM json_each(?4)))`;

/** The resources of the PhPID service. */
export class IdmpStore {
  readonly #database: Database;

  constructor(file: string) {
    this.#database = new Database(file, MIGRATIONS);
  }

  put(stored: StoredResource): void {
    const { resource, owner, filter, due } = stored;
    this.#database.run(
      `INSERT INTO resources (type, id, owner, filter, due, details) VALUES (?, ?, ?, ?, ?, ?)
       ON CONFLICT (type, id) DO UPDATE SET filter = excluded.filter, due = excluded.due, details = excluded.details`,
      String(resource.resourceType),
      String(resource.id),
      owner,
      filter,
      due,
      JSON.stringify(stored),
    );
  }

  /** Whoever owns it. */
  get(type: string, id: string): StoredResource | undefined {
    return this.#select('FROM resources WHERE type = ? AND id = ?', type, id)[0];
  }

  /** The newest first, whoever owns them. */
  latest(type: string, count: number): StoredResource[] {
    return this.#select('FROM resources WHERE type = ? ORDER BY serial DESC LIMIT ?', type, count);
  }

  due(type: string, now: number): StoredResource[] {
    return this.#select('FROM resources WHERE type = ? AND due <= ? ORDER BY due', type, now);
  }

  search(query: ResourceQuery, offset: number, count: number): { total: number; found: StoredResource[] } {
    const values = [query.type, query.owner, JSON.stringify(query.ids), JSON.stringify(query.filters)];
    return {
      total: this.#database.get<{ total: number }>(`SELECT count(*) AS total ${MATCHING}`, ...values)?.total ?? 0,
      found: this.#select(`${MATCHING} ORDER BY serial LIMIT ?5 OFFSET ?6`, ...values, count, offset),
    };
  }

  remove({ resource }: StoredResource): void {
    this.#database.run(
      'DELETE FROM resources WHERE type = ? AND id = ?',
      String(resource.resourceType),
      String(resource.id),
    );
  }

  transaction<T>(work: () => T): T {
    return this.#database.transaction(work);
  }

  clear(): void {
    this.#database.run('DELETE FROM resources');
  }

  close(): void {
    this.#database.close();
  }

  #select(clauses: string, ...values: (string | number | undefined)[]): StoredResource[] {
    return this.#database
      .all<{ details: string }>(`SELECT details ${clauses}`, ...values)
      .map(({ details }) => JSON.parse(details));
  }
}

/** The next version of a resource. */
export function nextVersion(resource: FhirJson, at: Date, before?: FhirJson): FhirJson {
  const { resourceType, id, meta, ...rest } = resource;
  const { versionId: _, lastUpdated: __, ...kept } = (meta ?? {}) as FhirJson;
  const { id: metaId, extension, ...others } = kept;
  const versionId = String(versionOf(before) + 1);
  return {
    resourceType,
    id,
    meta: { id: metaId, extension, versionId, lastUpdated: at.toISOString(), ...others },
    ...rest,
  };
}

export function versionOf(resource: FhirJson | undefined): number {
  return Number((resource?.meta as FhirJson | undefined)?.versionId ?? 0);
}
