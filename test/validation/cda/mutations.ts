/** Single changes to valid documents, drawn by lot from all that are possible, with no regard to any rule. */
import { createHash } from 'node:crypto';
import { parseXml } from '../../../src/xml/parse.ts';
import { dispensation, prescription, summaryPdf } from './documents.ts';
import { fullSummary } from './full-summary.ts';

export const ORIGINALS = { summary: fullSummary, prescription, dispensation, level1: summaryPdf };
const SHARES = { summary: 240, prescription: 60, dispensation: 60, level1: 40 };

/** Every change as `[name, mutate]`. The name tells the document, the place and the change. */
function changesOf(kind: string, xml: string): [string, () => string][] {
  return parseXml(xml)
    .descendants()
    .flatMap(({ document, start, end, source, path, qualifiedName, attributes, xsiType }) => {
      const type = xsiType ? ` xsi:type="${xsiType}"` : '';
      const changes = [
        ['removed', ''],
        ['doubled', source + source],
        ['null', `<${qualifiedName}${type} nullFlavor="NI"/>`],
        ...Object.values(attributes).flatMap(({ name, value }) => [
          [`@${name} removed`, source.replace(` ${name}="${value}"`, '')],
          [`@${name} wrong`, source.replace(` ${name}="${value}"`, ` ${name}="XX"`)],
        ]),
      ];
      return changes.map(([change, markup]): [string, () => string] => [
        `${kind} ${path.replace(/^\/ClinicalDocument\/(component\/structuredBody\/)?/, '')} ${change}`,
        () => document.slice(0, start) + markup + document.slice(end),
      ]);
    });
}

export function drawMutations(seed: string): Map<string, () => string> {
  const lot = (name: string) =>
    createHash('sha256')
      .update(seed + name)
      .digest('hex');
  return new Map(
    Object.entries(ORIGINALS).flatMap(([kind, xml]) =>
      changesOf(kind, xml)
        .map((change) => ({ change, lot: lot(change[0]) }))
        .sort((a, b) => (a.lot < b.lot ? -1 : 1))
        .slice(0, SHARES[kind])
        .map(({ change }) => change),
    ),
  );
}
