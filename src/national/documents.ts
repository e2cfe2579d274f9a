import { createHash } from 'node:crypto';
import type { Clock } from '../base/clock.ts';
import { InputError, NotFoundError } from '../base/errors.ts';
import { randomOid, uuidUrn } from '../base/oid.ts';
import type { OrcdKind } from '../documents/orcd.ts';
import type { Database } from '../store/database.ts';

/** `other` documents never cross the border. */
export type DocumentKind = 'summary' | 'prescription' | OrcdKind | 'other';

/** The metadata of a document that is served as it is. */
export interface VerbatimMetadata {
  readonly level: 3 | 1;
  readonly formatCode?: string;
  readonly languageCode?: string;
  readonly confidentiality?: string;
}

/** The unique ids under which a document is listed. A connector that has none here derives them from `uniqueId`. */
export interface WireIds {
  readonly level3Id?: string;
  /** Also that of an original clinical document. */
  readonly level1Id?: string;
}

export interface StoredDocument extends WireIds {
  readonly entryUuid: string;
  /** Fresh for each upload, even of the same bytes. */
  readonly uniqueId: string;
  readonly kind: DocumentKind;
  readonly title: string;
  readonly mediaType: string;
  /** ISO 8601 */
  readonly createdAt: string;
  readonly size: number;
  /** SHA-1, as XDS has it. */
  readonly hash: string;
  /** The XDS metadata that a practice system sent with it. */
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly verbatim?: VerbatimMetadata;
  readonly prescriptionId?: string;
}

export interface Upload
  extends WireIds,
    Pick<StoredDocument, 'kind' | 'title' | 'mediaType' | 'verbatim' | 'prescriptionId'>,
    Partial<Pick<StoredDocument, 'uniqueId' | 'metadata'>> {
  readonly content: Buffer;
  readonly createdAt?: Date;
}

type DocumentRow = Omit<StoredDocument, 'metadata' | 'verbatim'> & { metadata: string; verbatim?: string };

const COLUMNS = [
  ...(['entryUuid', 'uniqueId', 'kind', 'title', 'mediaType', 'createdAt', 'size', 'hash', 'metadata'] as const),
  ...(['level3Id', 'level1Id', 'verbatim', 'prescriptionId'] as const),
];

/** One country's documents. They are stored without a look inside, so that a test can store a defective one. */
export class Documents {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Removes what the new document supersedes. */
  add(patientId: string, { content, createdAt, ...described }: Upload): StoredDocument {
    if (content.length === 0) throw new InputError('the document is empty');
    const document: StoredDocument = {
      entryUuid: uuidUrn(),
      ...described,
      uniqueId: described.uniqueId ?? randomOid(),
      createdAt: (createdAt ?? this.clock.now()).toISOString(),
      size: content.length,
      hash: createHash('sha1').update(content).digest('hex'),
      metadata: described.metadata ?? {},
    };
    const { metadata, verbatim } = document;
    const row = { ...document, metadata: JSON.stringify(metadata), verbatim: verbatim && JSON.stringify(verbatim) };
    this.database.transaction(() => {
      const superseded = this.supersededBy(patientId, document).map(({ entryUuid }) => entryUuid);
      const sql = `INSERT INTO documents (${COLUMNS}, patientId, content) VALUES (${COLUMNS.map(() => '?')}, ?, ?)`;
      this.database.run(sql, ...COLUMNS.map((column) => row[column]), patientId, content);
      this.remove(patientId, superseded);
    });
    return document;
  }

  /** A patient has one summary, and a prescription one document; verbatim, one at each level. */
  supersededBy(patientId: string, { kind, verbatim, prescriptionId }: Upload | StoredDocument): StoredDocument[] {
    if (kind !== 'summary' && kind !== 'prescription') return [];
    const isOtherLevel = (old: StoredDocument): boolean =>
      Boolean(verbatim && old.verbatim && old.verbatim.level !== verbatim.level);
    return this.list(patientId).filter(
      (old) => old.kind === kind && old.prescriptionId === prescriptionId && !isOtherLevel(old),
    );
  }

  /** Newest first. */
  list(patientId: string): StoredDocument[] {
    const sql = `SELECT ${COLUMNS} FROM documents WHERE patientId = ? ORDER BY createdAt DESC, rowid DESC`;
    return this.database.all<DocumentRow>(sql, patientId).map(({ metadata, verbatim, ...row }) => ({
      ...row,
      metadata: JSON.parse(metadata),
      ...(verbatim && { verbatim: JSON.parse(verbatim) }),
    }));
  }

  /** By entry UUID or unique id. */
  get(patientId: string, id: string): StoredDocument {
    const document = this.list(patientId).find(({ entryUuid, uniqueId }) => id === entryUuid || id === uniqueId);
    if (!document) throw new NotFoundError(`${patientId} has no document ${id}`);
    return document;
  }

  /** The kind of whatever is listed under this id, for any patient. */
  kindOf(wireId: string): DocumentKind | undefined {
    const sql = 'SELECT kind FROM documents WHERE level3Id = ?1 OR level1Id = ?1';
    return this.database.get<DocumentRow>(sql, wireId)?.kind;
  }

  patientsWithoutWireIds(): string[] {
    const sql =
      "SELECT DISTINCT patientId FROM documents WHERE level3Id IS NULL AND level1Id IS NULL AND kind != 'other'";
    return this.database.all<{ patientId: string }>(sql).map(({ patientId }) => patientId);
  }

  setWireIds({ entryUuid }: StoredDocument, { level3Id, level1Id }: WireIds): void {
    const sql = 'UPDATE documents SET level3Id = ?, level1Id = ? WHERE entryUuid = ?';
    this.database.run(sql, level3Id, level1Id, entryUuid);
  }

  /** Throws a `NotFoundError` if the document has been deleted or replaced since it was listed. */
  content({ entryUuid, uniqueId }: StoredDocument): Buffer {
    const row = this.database.get<{ content: Buffer }>('SELECT content FROM documents WHERE entryUuid = ?', entryUuid);
    if (!row) throw new NotFoundError(`the document ${uniqueId} has just been deleted`);
    return row.content;
  }

  /** Removes all of these documents, or none if one is unknown. */
  remove(patientId: string, ids: readonly string[]): void {
    this.database.transaction(() => {
      const documents = ids.map((id) => this.get(patientId, id));
      for (const { entryUuid } of documents) this.database.run('DELETE FROM documents WHERE entryUuid = ?', entryUuid);
    });
  }
}
