import { type Content, el, flatten, type XmlNode } from '../../../xml/build.ts';

export type HtmlFact = readonly [label: string, value: Content];

/** Labels and values side by side. Facts without a value are left out. */
export function factList(facts: readonly HtmlFact[]): XmlNode | false {
  const filled = facts.filter(([, value]) => flatten([value], []).length > 0);
  return (
    filled.length > 0 &&
    el(
      'dl',
      filled.map(([label, value]) => [el('dt', label), el('dd', value)]),
    )
  );
}
