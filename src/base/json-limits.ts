import { InputError } from './errors.ts';

export interface JsonLimits {
  readonly depth: number;
  /** In one array or object. */
  readonly items?: number;
  /** In all arrays and objects together. */
  readonly nodes: number;
}

/**
 * Refuses JSON that is too deep or too dense. It looks at the text, because parsing alone makes some twenty bytes of
 * heap of each byte of `[{},{},…]`. Whether the text is well-formed is left to the parser.
 */
export function checkJsonLimits(text: string, { depth, nodes, items = nodes }: JsonLimits): void {
  const open: { readonly at: number; items: number }[] = [];
  let total = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === ']' || character === '}') open.pop();
    else if (character === '[' || character === '{') {
      total++;
      if (open.push({ at, items: 1 }) > depth + 1) {
        throw new InputError(`the JSON is nested deeper than the limit of ${depth} levels`);
      }
    } else if (character === ',') {
      total++;
      const parent = open.at(-1);
      if (parent && ++parent.items > items) throw tooMany(nameBefore(text, parent.at), items, 'items');
    }
    if (total > nodes) throw tooMany('the JSON', nodes, 'values');
  }
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

function nameBefore(text: string, at: number): string {
  return /("\w+")\s*:\s*$/.exec(text.slice(Math.max(0, at - 100), at))?.[1] ?? 'the JSON';
}

function tooMany(subject: string, limit: number, noun: string): InputError {
  return new InputError(`${subject} has more than the limit of ${limit.toLocaleString('en')} ${noun}`);
}
