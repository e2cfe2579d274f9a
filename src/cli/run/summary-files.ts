import { join } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { writeFile } from '../../base/files.ts';
import { mediaTypeOf } from '../../documents/orcd.ts';
import { embeddedFile } from '../../documents/write/cda/non-xml-body.ts';
import type { CdaLevel } from '../../gateway/initiating/flow/levels.ts';
import { parseXml } from '../../xml/parse.ts';

interface SummaryFile {
  readonly suffix: '.xml' | '.pdf' | '.bin';
  readonly bytes: Buffer;
  /** How it differs from what its format code promised. */
  readonly oddity?: string;
}

/** Saves one patient's documents. A name holds nothing that country A sent, and no document replaces another. */
export class SummaryFiles {
  readonly #counts = new Map<string, number>();

  constructor(
    private readonly folder: string,
    private readonly searchedId: string,
  ) {}

  save(level: CdaLevel, content: Buffer): { path: string; oddity?: string } {
    const { suffix, bytes, oddity } = summaryFileOf(level, content);
    const count = (this.#counts.get(suffix) ?? 0) + 1;
    this.#counts.set(suffix, count);
    const name = `${this.searchedId.replace(/[^\w.-]/g, '_')}-summary${count > 1 ? `-${count}` : ''}${suffix}`;
    const path = join(this.folder, name);
    writeFile(path, bytes);
    return { path, oddity };
  }
}

/** The bytes decide the suffix, not the media type that country A claims. A level 1 document gives the PDF inside it. */
function summaryFileOf(level: CdaLevel, content: Buffer): SummaryFile {
  try {
    const pdf = mediaTypeOf(content) === 'application/pdf' ? content : embeddedFile(parseXml(content))?.bytes;
    if (pdf && mediaTypeOf(pdf) === 'application/pdf') {
      return { suffix: '.pdf', bytes: pdf, oddity: level === 3 ? 'was listed as coded, but is a PDF' : undefined };
    }
    return { suffix: '.xml', bytes: content, oddity: level === 1 ? 'was listed as a PDF, but holds none' : undefined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { suffix: '.bin', bytes: content, oddity: `cannot be read, and is saved as it came: ${error.message}` };
  }
}
