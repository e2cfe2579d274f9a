import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Remark } from '../documents/model/remark.ts';
import type { SummaryReading } from '../documents/read/summary.ts';
import { IN_THIS_THREAD, type SummaryWork } from '../documents/summary-work/summary-work.ts';

/** A shorter summary holds the others up for less time than a thread takes to start. */
const LONG_SUMMARY_BYTES = 256 * 1024;

export interface Digest {
  readonly size: number;
  /** SHA-1, as XDS has it. */
  readonly hash: string;
}

export interface Rendition extends Digest {
  readonly content: Buffer;
  readonly remarks: readonly Remark[];
}

/** A stored summary in the clinical model, with the place where its documents are to be written. */
export type StoredReading = SummaryReading & { readonly work: SummaryWork };

export type Render = () => Promise<{ xml: string; remarks?: readonly Remark[] }>;

/**
 * The documents that were made from stored ones, by unique id. A listing has to state the size and hash of what a
 * retrieval will bring, so both use the same rendition. Whether the source still exists is never asked here.
 */
export class Renditions {
  readonly #documents = new LRUCache<string, Rendition>({
    maxSize: 16 * 1024 * 1024,
    sizeCalculation: ({ size }) => size,
  });
  readonly #digests = new LRUCache<string, Digest>({ max: 2000 });
  readonly #readings = new LRUCache<string, StoredReading>({ maxSize: 2 * 1024 * 1024 });
  readonly #underWay = new Map<string, Promise<Rendition>>();

  constructor(private readonly longSummaries: SummaryWork) {}

  /** Identifying the patient and writing the documents both need it. */
  async reading(uniqueId: string, content: Buffer): Promise<StoredReading> {
    const work = content.length > LONG_SUMMARY_BYTES ? this.longSummaries : IN_THIS_THREAD;
    const reading = this.#readings.get(uniqueId) ?? { ...(await work.read(content)), work };
    this.#readings.set(uniqueId, reading, { size: content.length });
    return reading;
  }

  async document(uniqueId: string, render: Render): Promise<Rendition> {
    const known = this.#documents.get(uniqueId) ?? this.#underWay.get(uniqueId);
    if (known) return known;
    const rendition = this.#render(uniqueId, render).finally(() => this.#underWay.delete(uniqueId));
    this.#underWay.set(uniqueId, rendition);
    return rendition;
  }

  async digest(uniqueId: string, render: Render): Promise<Digest> {
    const { size, hash } = this.#digests.get(uniqueId) ?? (await this.document(uniqueId, render));
    return { size, hash };
  }

  async #render(uniqueId: string, render: Render): Promise<Rendition> {
    const { xml, remarks = [] } = await render();
    const content = Buffer.from(xml);
    const digest = { size: content.length, hash: createHash('sha1').update(content).digest('hex') };
    const rendition = { ...digest, content, remarks };
    this.#digests.set(uniqueId, digest);
    this.#documents.set(uniqueId, rendition);
    return rendition;
  }
}
