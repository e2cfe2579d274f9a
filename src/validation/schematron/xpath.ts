/** fontoxpath, with the functions of XPath 2.0 and XSLT that schematrons use and it lacks. */
import { LRUCache } from 'lru-cache';
import { type EngineOptions, fontoxpath } from './fontoxpath.ts';
import { NODE_FACADE, type XPathNode } from './nodes.ts';

const OURS = 'urn:ncpeh-sim:xpath';
const BUILT_IN = 'http://www.w3.org/2005/xpath-functions';
const SUPPLIED = new Set([
  ...['doc', 'document', 'excerpt', 'matches', 'iri-to-uri', 'on-calendar'],
  ...['namespace-uri-for-prefix', 'resolve-QName'],
]);

/** Opens a file for `doc()`. With codes, the entries for other codes may be left out. */
export type OpenDocument = (file: string, codes?: readonly string[]) => XPathNode | null;

function supply<Arguments extends unknown[]>(
  localName: string,
  parameters: string[],
  result: string,
  run: (open: OpenDocument, ...values: Arguments) => unknown,
): void {
  fontoxpath.registerCustomXPathFunction({ namespaceURI: OURS, localName }, parameters, result, (call, ...values) =>
    run(call.currentContext as OpenDocument, ...(values as Arguments)),
  );
}

const matched = new LRUCache<string, boolean>({ maxSize: 1_000_000, sizeCalculation: (_, key) => key.length });

/** The engine's matcher takes linear time, which JavaScript's does not on ART-DECOR's patterns. It knows no flags. */
function matches(_: OpenDocument, text: string | null, pattern: string, flags = ''): boolean {
  if (flags !== '' && flags !== 'i') throw new Error(`the flags "${flags}" of matches() are not supported`);
  const key = `${flags}\0${pattern}\0${text ?? ''}`;
  let result = matched.get(key);
  if (result === undefined) {
    const lowered = (part: string): string => (part.startsWith('\\') ? part : part.toLowerCase());
    const variables = flags
      ? { text: text?.toLowerCase() ?? '', pattern: pattern.replace(/\\[pP]\{[^}]*\}|\\.|[^\\]+/g, lowered) }
      : { text: text ?? '', pattern };
    result = fontoxpath.evaluateXPathToBoolean('matches($text, $pattern)', null, null, variables);
    matched.set(key, result);
  }
  return result;
}

supply('doc', ['xs:string'], 'node()?', (open, file: string) => open(file));
supply('document', ['xs:string'], 'node()?', (open, file: string) => open(file));
supply('excerpt', ['xs:string', 'xs:string*'], 'node()?', (open, file: string, codes: string[]) => open(file, codes));
supply('matches', ['xs:string?', 'xs:string'], 'xs:boolean', matches);
supply('matches', ['xs:string?', 'xs:string', 'xs:string'], 'xs:boolean', matches);
supply('iri-to-uri', ['xs:string?'], 'xs:string', (_, iri: string | null) =>
  (iri ?? '').replace(/[^!-~]+|[<>"{}|\\^`]/g, encodeURIComponent),
);
supply('namespace-uri-for-prefix', ['xs:string?', 'element()'], 'xs:string?', (_, prefix: string, node: XPathNode) => {
  const name = prefix ? `xmlns:${prefix}` : 'xmlns';
  return node.element.attr(name) ?? node.element.inheritedDeclarations[name] ?? null;
});
supply('on-calendar', ['xs:string'], 'xs:boolean', (_, date: string) => {
  const [year = 0, month = 0, day = 0] = date.match(/\d+/g)?.map(Number) ?? [];
  // The calendar repeats every 400 years.
  return new Date(Date.UTC(2000 + (year % 400), month - 1, day)).getUTCMonth() === month - 1;
});
// A function written in JavaScript cannot return a QName.
fontoxpath.registerXQueryModule(`module namespace ours = "${OURS}";
  declare %public function ours:resolve-QName($name as xs:string?, $element as element()) as xs:QName? {
    for $written in $name ! normalize-space(.)
    return QName(string(ours:namespace-uri-for-prefix(substring-before($written, ':'), $element)), $written)
  };`);
fontoxpath.finalizeModuleRegistration();

const CURRENT = /'[^']*'|"[^"]*"|(?<![\w:-])current\(\)/g;
const DATE_CAST = /(?<![/:])([$@][\w.-]+) castable as xs:date(?:Time)?(?![\w?])/g;

/** Makes up for what the engine gets wrong: it has no `current()`, and takes the 30th of February for a date. */
export function forEngine(expression: string): string {
  const text = expression.replace(DATE_CAST, '($& and on-calendar(string($1)))');
  const bound = text.replace(CURRENT, (token) => (token === 'current()' ? '$current-node' : token));
  return bound === text ? text : `let $current-node := . return ${bound}`;
}

/** Evaluates expressions. The engine compiles each on first use, and keeps it for the life of the process. */
export class XPathEngine {
  readonly #options: EngineOptions;

  constructor(namespaces: ReadonlyMap<string, string>, open: OpenDocument) {
    this.#options = {
      currentContext: open,
      moduleImports: { ours: OURS },
      namespaceResolver: (prefix) => namespaces.get(prefix) ?? null,
      functionNameResolver: ({ prefix, localName }) => {
        const namespaceURI = prefix ? namespaces.get(prefix) : SUPPLIED.has(localName) ? OURS : BUILT_IN;
        return namespaceURI ? { namespaceURI, localName } : null;
      },
    };
  }

  holds(expression: string, node: XPathNode): boolean {
    return fontoxpath.evaluateXPathToBoolean(expression, node, NODE_FACADE, null, this.#options);
  }

  strings(expression: string, node: XPathNode): string[] {
    return fontoxpath.evaluateXPathToStrings(expression, node, NODE_FACADE, null, this.#options);
  }

  nodes(expression: string, node: XPathNode): XPathNode[] {
    return fontoxpath.evaluateXPathToNodes(expression, node, NODE_FACADE, null, this.#options) as XPathNode[];
  }
}
