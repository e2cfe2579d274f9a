import { parseXml } from '../../../src/xml/parse.ts';

export type Edit = (xml: string) => string;

/**
 * The first element, in document order, whose path ends in the given local names.
 * A step may ask for a position among its namesakes: `substanceAdministration/effectiveTime[2]`.
 */
function locate(xml: string, path: string) {
  const root = parseXml(xml);
  const steps = path.split('/').reverse();
  const found = [root, ...root.descendants()].find((candidate) => {
    let element: typeof root | undefined = candidate;
    return steps.every((step) => {
      const [name, position] = step.split(/[[\]]/);
      const namesakes = element?.parent?.children.filter((sibling) => sibling.name === name) ?? [];
      const matches = element?.name === name && (!position || namesakes[Number(position) - 1] === element);
      element = element?.parent;
      return matches;
    });
  });
  if (!found) throw new Error(`the fixture has no ${path}`);
  return found;
}

export function rewrite(path: string, change: (source: string) => string): Edit {
  return (xml) => {
    const { document, start, end, source } = locate(xml, path);
    return document.slice(0, start) + change(source) + document.slice(end);
  };
}

export const replace = (path: string, markup: string) => rewrite(path, () => markup);
export const remove = (path: string) => replace(path, '');
export const double = (path: string) => rewrite(path, (source) => source + source);
export const after = (path: string, markup: string) => rewrite(path, (source) => source + markup);
export const setText = (path: string, text: string) =>
  rewrite(path, (source) => source.replace(/>[^<]*/, () => `>${text}`));

/** Without a value, the attribute is removed. */
export function set(path: string, name: string, value?: string): Edit {
  return rewrite(path, (source) =>
    source.replace(/^(<[^\s/>]+)([^>]*)/, (_, tag, attributes) => {
      const others = attributes.replace(new RegExp(`\\s${name}="[^"]*"`), '');
      return tag + (value === undefined ? '' : ` ${name}="${value}"`) + others;
    }),
  );
}

export function swap(text: string, replacement: string): Edit {
  return (xml) => {
    if (!xml.includes(text)) throw new Error(`the fixture has no "${text}"`);
    return xml.replace(text, () => replacement);
  };
}

export const both =
  (first: Edit, second: Edit): Edit =>
  (xml) =>
    second(first(xml));
