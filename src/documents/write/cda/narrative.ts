import { type Content, el, type XmlNode } from '../../../xml/build.ts';
import type { Block, Line, Row, Table } from '../narrative/table.ts';
import { codesText, conceptText, linePrefix } from '../narrative/words.ts';
import type { CdaContext } from './context.ts';

/** A section's `text`. Write it before the entries, which point into it. `subject` is anchored at the first block. */
export function narrativeText(blocks: readonly Block[], context: CdaContext, subject?: object): XmlNode {
  return el(
    'text',
    blocks.map((block, index) => {
      const ID = subject && index === 0 ? context.anchor(subject) : undefined;
      return typeof block === 'string' ? el('paragraph', { ID }, withBreaks(block)) : table(block, ID, context);
    }),
  );
}

/** An entry's `text`, pointing to where the narrative tells of the subject. */
export function textReference(subject: object, context: CdaContext): XmlNode | undefined {
  const value = context.link(subject);
  return value ? el('text', el('reference', { value })) : undefined;
}

function table({ header, rows }: Table, ID: string | undefined, context: CdaContext): Content {
  const headings = header?.length
    ? el(
        'tr',
        header.map((heading) => el('th', heading)),
      )
    : undefined;
  const body = rows.filter(({ cells }) => cells.length > 0).map((one) => row(one, context));
  // The schema wants a body, so headings without rows become it.
  if (body.length === 0) return headings && el('table', { ID }, el('tbody', headings));
  return el('table', { ID }, headings && el('thead', headings), el('tbody', body));
}

function row({ subject, cells }: Row, context: CdaContext): XmlNode {
  // The space keeps words apart for readers that take the text without its markup.
  const cell = (lines: Line[]): XmlNode =>
    el(
      'td',
      lines.map((one, index) => [index > 0 && [' ', el('br')], line(one, context)]),
    );
  return el('tr', { ID: subject && context.anchor(subject) }, cells.map(cell));
}

function line(content: Line, context: CdaContext): Content {
  if (typeof content === 'string') return withBreaks(content);
  const { label, concept, detail, subject = concept } = content;
  const codes = codesText(concept);
  const words = el('content', { ID: context.anchor(subject) }, withBreaks(conceptText(concept)));
  return [linePrefix(label), words, detail && `, ${detail}`, codes && ` (${codes})`];
}

function withBreaks(text: string): Content {
  return text.split(/\r\n?|\n/).map((part, index) => [index > 0 && [' ', el('br')], part]);
}
