/**
 * Finds the nodes that a rule's context matches. Contexts are long paths that share their beginnings, so each is taken
 * step by step: a beginning is evaluated once, and a step only where an element of its name stands.
 */
import type { XPathNode } from './nodes.ts';
import type { XPathEngine } from './xpath.ts';

/** The expression with its strings, and all that brackets hold, blanked out. */
function outline(expression: string): string {
  let depth = 0;
  return expression.replace(/'[^']*'|"[^"]*"|[[\]()]|[^'"[\]()]+/g, (token) => {
    if (token === ']' || token === ')') depth--;
    const shown = depth === 0 && !/^['"]/.test(token);
    if (token === '[' || token === '(') depth++;
    return shown ? token : ' '.repeat(token.length);
  });
}

function split(expression: string, separator: string): string[] {
  let start = 0;
  return outline(expression)
    .split(separator)
    .map(({ length }) => {
      start += length + 1;
      return expression.slice(start - length - 1, start - 1).trim();
    });
}

/** The local name of the children that a step picks, if it is a name with nothing but predicates. */
function childName(step: string): string | undefined {
  return /^(?:[\w.-]+:)?([a-z_][\w.-]*)(?:\[ *\])*$/i.exec(outline(step))?.[1];
}

/** A step of a context, shared by all contexts that begin alike. */
export class ContextStep {
  readonly #next = new Map<string, ContextStep>();
  readonly name: string | undefined;
  /** For `*[name]`: the name. */
  readonly nameBelow: string | undefined;

  /** Without arguments: the document node. An empty expression is the gap in `//`. */
  constructor(
    readonly expression = '',
    readonly previous?: ContextStep,
  ) {
    this.name = childName(expression);
    this.nameBelow = /^\*\[ *\]$/.test(outline(expression)) ? childName(expression.slice(2, -1)) : undefined;
  }

  /** The last step of each alternative of a context. `prepare` makes a step ready for the engine. */
  resolve(context: string, prepare: (step: string) => string): ContextStep[] {
    return split(context, '|').map((path) => {
      if (path === '/') return this;
      // A relative pattern matches at any depth (XSLT 2.0, 5.5.3).
      const steps = split(path.startsWith('/') ? path.slice(1) : `/${path}`, '/');
      return steps.reduce<ContextStep>((previous, step) => {
        const next = previous.#next.get(step) ?? new ContextStep(step && prepare(step), previous);
        previous.#next.set(step, next);
        return next;
      }, this);
    });
  }
}

export class ContextMatcher {
  readonly #matched = new Map<ContextStep, XPathNode[]>();
  readonly #byName = new Map<string, XPathNode[]>();

  constructor(
    private readonly document: XPathNode,
    private readonly engine: XPathEngine,
  ) {
    for (const node of withDescendants([document])) {
      if (!this.#byName.get(node.localName)?.push(node)) this.#byName.set(node.localName, [node]);
    }
  }

  nodesAt(step: ContextStep): XPathNode[] {
    const nodes = this.#matched.get(step) ?? this.#evaluate(step);
    this.#matched.set(step, nodes);
    return nodes;
  }

  #evaluate({ previous, expression, name, nameBelow }: ContextStep): XPathNode[] {
    if (!previous) return [this.document];
    if (!expression) return withDescendants(this.nodesAt(previous));
    const anywhere = !previous.expression && previous.previous && !previous.previous.previous;
    const parentsOf = (nodes: XPathNode[] = []): XPathNode[] => [...new Set(nodes.flatMap((one) => one.parent ?? []))];
    let starts: XPathNode[];
    if (anywhere && name) starts = parentsOf(this.#byName.get(name));
    else if (anywhere && nameBelow) starts = parentsOf(parentsOf(this.#byName.get(nameBelow)));
    else starts = this.nodesAt(previous).filter(({ children }) => !name || children.some((c) => c.localName === name));
    return starts.flatMap((start) => this.engine.nodes(expression, start));
  }
}

function withDescendants(nodes: readonly XPathNode[]): XPathNode[] {
  const found = new Set(nodes);
  for (const { children } of found) for (const child of children) found.add(child);
  return [...found];
}
