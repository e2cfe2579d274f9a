import type { Locator } from 'playwright-core';

/** As much of the DOM as is used here; the compiler has no browser library. */
interface PageNode {
  readonly localName?: string;
  readonly nodeName: string;
  readonly data?: string;
  readonly innerText?: string;
  readonly open?: boolean;
  readonly childNodes: Iterable<PageNode>;
  readonly shadowRoot?: PageNode | null;
  assignedNodes?(options: { flatten: boolean }): PageNode[];
  checkVisibility(): boolean;
  querySelectorAll(selector: string): Iterable<PageNode>;
}

declare function getComputedStyle(element: PageNode): { display: string; visibility: string };

/**
 * What a person can read in each element. `innerText` alone leaves out shadow trees, and Playwright takes an element
 * without a size for invisible, such as a body whose content is all positioned.
 */
export function visibleTexts(elements: Locator): Promise<string[]> {
  // This runs in the page. It can call nothing of ours, nor have a named function, which tsx would wrap in a helper.
  return elements.evaluateAll((roots: PageNode[]) =>
    roots.map((root) => {
      let text = '';
      const pending: (PageNode | string)[] = [root];
      for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
        if (typeof next === 'string') {
          text += next;
          continue;
        }
        const { display, visibility } = getComputedStyle(next);
        const hasBox = display !== 'contents';
        if (hasBox && !next.checkVisibility()) continue;
        const gap = hasBox && (next.localName === 'br' || !display.startsWith('inline')) ? '\n' : '';
        const isPlain = [next, ...next.querySelectorAll('*')].every((one) => !one.shadowRoot && !one.assignedNodes);
        // biome-ignore lint/performance/useDomNodeTextContent: only what is rendered counts
        const rendered = hasBox && isPlain ? next.innerText : undefined;
        if (rendered !== undefined) {
          text += gap + rendered + gap;
          continue;
        }
        const isFolded = next.localName === 'details' && !next.open;
        const assigned = next.assignedNodes?.({ flatten: true }) ?? [];
        const children = (assigned.length > 0 ? assigned : [...(next.shadowRoot ?? next).childNodes])
          .filter(({ localName }) => !isFolded || localName === 'summary')
          .map((child) => {
            if (child.localName) return child;
            return child.nodeName === '#text' && visibility === 'visible' ? (child.data ?? '') : '';
          });
        pending.push(gap, ...children.reverse(), gap);
      }
      return text.trim();
    }),
  );
}
