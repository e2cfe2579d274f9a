import { parseDocument } from 'yaml';
import { InputError, messageOf } from '../base/errors.ts';
import { XmlError } from '../xml/parse.ts';
import type { FhirNode } from './node.ts';
import { parseFhir } from './parse.ts';

/** As {@link parseFhir}, with errors that start with the file and the line. */
export function parseFhirFile(file: string, text: string): FhirNode {
  try {
    return parseFhir(text);
  } catch (error) {
    const line = error instanceof XmlError ? error.line : lineOfJsonError(messageOf(error), text);
    throw new InputError(`${file}:${line}: ${messageOf(error)}`);
  }
}

/** Not every message of `JSON.parse` has a position. JSON is YAML, whose parser always gives one. */
function lineOfJsonError(message: string, text: string): number {
  if (!message.startsWith('malformed JSON')) return 1;
  const offset = /position (\d+)/.exec(message)?.[1] ?? parseDocument(text, { schema: 'json' }).errors[0]?.pos[0];
  return text.slice(0, Number(offset ?? 0)).split('\n').length;
}
