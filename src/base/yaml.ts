import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import type { z } from 'zod';
import { InputError, messageOf } from './errors.ts';
import { readFile } from './files.ts';
import { firstMistakes } from './mistakes.ts';
import { decodeText } from './text.ts';

export interface YamlFile<T> {
  readonly data: T;
  /** `file:line` of a value, for mistakes that the schema cannot see. */
  locate(path: readonly PropertyKey[]): string;
}

/**
 * Reads and checks a YAML file; each mistake is reported with file and line.
 * Every scalar stays a string, so that `007` and `1.10` survive; schemas coerce where they want a number.
 */
export function readYaml<T>(file: string, schema: z.ZodType<T>): YamlFile<T> {
  const lineCounter = new LineCounter();
  const text = decodeText(readFile(file));
  const document = parseDocument(text, { lineCounter, schema: 'failsafe', merge: true, prettyErrors: false });
  const at = (offset: number): string => `${file}:${Math.max(1, lineCounter.linePos(offset).line)}`;
  const locate = (path: readonly PropertyKey[]): string => at(offsetOf(document, path));

  const [syntaxError] = document.errors;
  if (syntaxError) throw new InputError(`${at(syntaxError.pos[0])}: ${syntaxError.message}`);
  const result = schema.safeParse(contentOf(document, file), {
    error: (issue) => (issue.input === undefined ? 'this value is missing' : undefined),
  });
  if (result.success) return { data: result.data, locate };
  const mistakes = firstMistakes(result.error.issues, (issue) => {
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path;
    return [locate(path), issue.path.join('.'), issue.message].filter(Boolean).join(': ');
  });
  throw new InputError(mistakes.join('\n'));
}

function contentOf(document: Document, file: string): unknown {
  try {
    return document.toJS() || {};
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error)}`);
  }
}

/** Where a path's key stands, or that of its nearest ancestor in the file. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}
