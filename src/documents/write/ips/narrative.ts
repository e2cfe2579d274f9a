import { type Content, el, serialise, type XmlNode } from '../../../xml/build.ts';
import { NS } from '../../../xml/namespaces.ts';
import { type Block, type Line, lineWords } from '../narrative/table.ts';
import type { Json } from './values.ts';

/** A FHIR Narrative. It is `additional` because it may say more than the entries do. */
export function narrative(blocks: readonly Block[]): Json {
  const content = blocks.length > 0 ? blocks.map(block) : el('p', 'No information.');
  return { status: 'additional', div: serialise(el('div', { xmlns: NS.xhtml }, content)) };
}

function block(source: Block): XmlNode {
  if (typeof source === 'string') return el('p', source);
  const header =
    source.header &&
    el(
      'thead',
      el(
        'tr',
        source.header.map((heading) => el('th', heading)),
      ),
    );
  const rows = source.rows.map(({ cells }) =>
    el(
      'tr',
      cells.map((lines) => el('td', lines.map(line))),
    ),
  );
  return el('table', header, el('tbody', rows));
}

function line(source: Line, index: number): Content {
  return [index > 0 && el('br'), lineWords(source)];
}
