import { createHash } from 'node:crypto';
import { InputError } from '../base/errors.ts';
import type { DocumentEntry } from '../ihe/xds/document-entry.ts';
import { parseXml } from '../xml/parse.ts';
import { failUnless, Skipped, withWarnings } from './check.ts';

type ListedDigest = Pick<DocumentEntry, 'uniqueId' | 'size' | 'hash'>;

const TRANSCODED =
  'A gateway that transcodes after listing, as OpenNCP does, causes this. If yours does not, its list is wrong.';

/**
 * Holds a document against its entry's size and SHA-1 (ITI TF-3 4.2.3.2.10, 4.2.3.2.21). OpenNCP lists those of the
 * national document, and rewrites the CDA of both levels when it is retrieved; what that explains is a warning.
 */
export function judgeDigest(entry: ListedDigest, content: Buffer, list: readonly ListedDigest[]): string {
  const [size, hash] = [entry.size, entry.hash?.toLowerCase()];
  if (size === undefined && hash === undefined) throw new Skipped('the list gives neither size nor hash');
  const actual = createHash('sha1').update(content).digest('hex');
  const differences = [
    size !== undefined && size !== content.length && `${size} bytes were listed, but ${content.length} came`,
    hash !== undefined && hash !== actual && `the listed SHA-1 is ${entry.hash}, but the document has ${actual}`,
  ].filter(Boolean);
  if (differences.length === 0) {
    if (hash === undefined) return 'the list gives no hash';
    return size === undefined ? 'the list gives no size' : '';
  }

  const seen = differences.join('; ');
  const objection = whyNotTranscoded({ size, hash }, content, actual);
  failUnless(!objection, `${seen}\nTranscoding does not explain this: ${objection}.`);
  const twin = list.find((other) => hash && other.hash?.toLowerCase() === hash && other.size !== size);
  const shared = `${twin?.uniqueId} is listed with the same hash and another size, which transcoding does not explain.`;
  return withWarnings([`${seen}\n${TRANSCODED}`, ...(twin ? [shared] : [])]);
}

function whyNotTranscoded(
  { size, hash }: Omit<ListedDigest, 'uniqueId'>,
  content: Buffer,
  actualHash: string,
): string | undefined {
  if (hash === actualHash) return 'the hash fits, so the document is unchanged';
  if (hash !== undefined && !/^[\da-f]{40}$/.test(hash)) return 'the listed hash is no SHA-1';
  if (size !== undefined && !(size > 0)) return 'no document has that size';
  if (size === content.length) return 'the size is unchanged';
  return isWholeCda(content) ? undefined : 'what came is no well-formed CDA document';
}

function isWholeCda(content: Buffer): boolean {
  try {
    return parseXml(content).is('hl7:ClinicalDocument');
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
