import { createHash } from 'node:crypto';
import type { Clock } from '../base/clock.ts';
import { InputError, NotFoundError } from '../base/errors.ts';
import { randomOid, uuidUrn } from '../base/oid.ts';
import type { OrcdKind } from '../documents/orcd.ts';
import type { Database } from '../store/database.ts';

/** A `summary` is the ePKA, or a summary in another format; `other` documents never cross the border. */
export type DocumentKind = 'summary' | OrcdKind | 'other';

export interface StoredDocument {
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
}

export interface Upload extends Pick<StoredDocument, 'kind' | 'title' | 'mediaType'> {
  readonly content: Buffer;
  readonly createdAt?: Date;
  readonly metadata?: StoredDocument['metadata'];
}

type Row = Omit<StoredDocument, 'metadata'> & { metadata: string };

const COLUMNS = 'entryUuid, uniqueId, kind, title, mediaType, createdAt, size, hash, metadata';

function documentOf(row: Row): StoredDocument {
  return { ...row, metadata: JSON.parse(row.metadata) };
}

/** The documents in the accounts. Like the real ePA, it stores a defective ePKA without looking inside. */
export class Documents {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** A new summary supersedes the old one. */
  add(patientId: string, { kind, title, mediaType, content, createdAt, metadata = {} }: Upload): StoredDocument {
    if (content.length === 0) throw new InputError('the document is empty');
    const document: StoredDocument = {
      entryUuid: uuidUrn(),
      uniqueId: randomOid(),
      kind,
      title,
      mediaType,
      createdAt: (createdAt ?? this.clock.now()).toISOString(),
      size: content.length,
      hash: createHash('sha1').update(content).digest('hex'),
      metadata,
    };
    const row: Row = { ...document, metadata: JSON.stringify(metadata) };
    this.database.transaction(() => {
      if (kind === 'summary')
        this.database.run('DELETE FROM documents WHERE patientId = ? AND kind = ?', patientId, kind);
      const sql = `INSERT INTO documents (${COLUMNS}, patientId, content) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`;
      this.database.run(sql, ...Object.values(row), patientId, content);
    });
    return document;
  }

  /** Newest first. */
  list(patientId: string): StoredDocument[] {
    const sql = `SELECT ${COLUMNS} FROM documents WHERE patientId = ? ORDER BY createdAt DESC, rowid DESC`;
    return this.database.all<Row>(sql, patientId).map(documentOf);
  }

  /** By entry UUID or unique id. */
  get(patientId: string, id: string): StoredDocument {
    const sql = `SELECT ${COLUMNS} FROM documents WHERE patientId = ?1 AND (entryUuid = ?2 OR uniqueId = ?2)`;
    const row = this.database.get<Row>(sql, patientId, id);
    if (!row) throw new NotFoundError(`${patientId} has no document ${id}`);
    return documentOf(row);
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
