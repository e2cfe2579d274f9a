/** Applies one schematron to documents. */
import { abridged, messageOf } from '../../base/errors.ts';
import type { XmlElement } from '../../xml/element.ts';
import type { RuleBreach } from '../../xml/finding.ts';
import { ContextMatcher } from './contexts.ts';
import { documentNode, type XPathNode } from './nodes.ts';
import type { SchematronAssertion, SchematronRule, SchematronSchema } from './schema.ts';
import type { VocabularyFile } from './vocabulary.ts';
import { XPathEngine } from './xpath.ts';

const MESSAGE_LENGTH = 700;
/** ART-DECOR begins a message with the template's name in brackets, or with the id of a data type's rule. */
const LABEL = /^(?:\(([\w.-]+)\)|(dtr\d[\w.-]*)): /;
const MEMBERSHIP =
  /(?:concat\(@code, @codeSystem\)|@code) = doc\('[^']*voc-([\d.]+)-[^']*'\)\S*(?: @codeSystem\)|@code)/g;

export function unchecked(at: XmlElement, message: string): RuleBreach {
  return { rule: 'SCH-UNCHECKED', severity: 'warning', at, message: abridged(message, MESSAGE_LENGTH) };
}

export class SchematronRun {
  readonly #engine: XPathEngine;
  readonly #matcher: ContextMatcher;
  /** By place and message: several patterns apply the same data type to one element. */
  readonly #breaches = new Map<string, RuleBreach>();
  readonly #passed = new Map<XPathNode, Set<string>>();
  /** Why a file that the current expression asked for could not be opened. */
  #lacking: string | undefined;

  constructor(
    private readonly schema: SchematronSchema,
    private readonly root: XmlElement,
    vocabulary: (file: string) => VocabularyFile | string,
  ) {
    this.#engine = new XPathEngine(schema.namespaces, (name, codes) => {
      const file = vocabulary(name);
      if (typeof file !== 'string') return codes ? file.excerpt(codes) : file.whole;
      this.#lacking = file;
      schema.gaps.add(file);
      return null;
    });
    this.#matcher = new ContextMatcher(documentNode(root), this.#engine);
  }

  breaches(): RuleBreach[] {
    for (const rules of this.schema.patterns) {
      // Within a pattern, only the first rule that matches a node applies to it (ISO/IEC 19757-3, 6.5).
      const taken = new Set<XPathNode>();
      for (const rule of rules) {
        for (const node of this.#nodesOf(rule)) {
          if (!taken.has(node)) for (const assertion of rule.assertions) this.#check(assertion, node);
          taken.add(node);
        }
      }
    }
    return [...this.#breaches.values()];
  }

  #nodesOf({ steps, context }: SchematronRule): XPathNode[] {
    try {
      return steps.flatMap((step) => this.#matcher.nodesAt(step));
    } catch (error) {
      this.#add(unchecked(this.root, `Not checked, because ${failureOf(error)}: the rule for ${context}`));
      return [];
    }
  }

  #check(assertion: SchematronAssertion, node: XPathNode): void {
    const passed = this.#passed.get(node) ?? new Set();
    if (passed.has(assertion.test)) return;
    this.#lacking = undefined;
    let obstacle: string | undefined;
    try {
      if (this.#engine.holds(assertion.test, node)) return void this.#passed.set(node, passed.add(assertion.test));
      obstacle = this.#lacking;
    } catch (error) {
      obstacle = failureOf(error);
    }
    const text = this.#messageAt(assertion, node);
    const [label = '', template, dataType] = LABEL.exec(text) ?? [];
    const rule = ['SCH', assertion.id ?? template ?? dataType ?? []].flat().join('-');
    const message = abridged(text.slice(label.length), MESSAGE_LENGTH);
    const at = node.element;
    if (obstacle) this.#add(unchecked(at, `Not checked, because ${obstacle}: ${text}`));
    else this.#add({ rule, severity: assertion.severity, at, message });
  }

  #messageAt({ message, test }: SchematronAssertion, node: XPathNode): string {
    const selected = (select: string): string => {
      try {
        return this.#engine.strings(select, node).join(' ');
      } catch {
        return '?';
      }
    };
    const text = message.map((part) => (typeof part === 'string' ? part : selected(part.select))).join('');
    return text.replace(/\s+/g, ' ').trim().replace(MEMBERSHIP, 'in value set $1') || `Make this hold: ${test}`;
  }

  #add(found: RuleBreach): void {
    this.#breaches.set(`${found.at.start} ${found.severity} ${found.rule} ${found.message}`, found);
  }
}

/** The engine's message may quote the whole expression before the line that has the error code. */
function failureOf(error: unknown): string {
  const message = messageOf(error);
  const cause = /\b[A-Z]{4}\d{4}\b.*/.exec(message)?.[0] ?? message.split('\n')[0] ?? '';
  return `an expression cannot be evaluated (${abridged(cause, 160)})`;
}
