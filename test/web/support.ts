import type { Pair } from '../support/pair.ts';

export interface Shown {
  status: number;
  path: string;
  html: string;
  /** The page without its tags. */
  text: string;
  headers: Headers;
}

const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

/** Opens a page or, with fields, posts one of its forms and follows the redirect. */
export async function browse(pair: Pair, path: string, fields?: Record<string, string | File>): Promise<Shown> {
  const body = fields && new FormData();
  for (const [name, value] of Object.entries(fields ?? {})) body.set(name, value);
  const { token } = pair.client.options;
  const headers = token ? { Authorization: `Basic ${btoa(`anyone:${token}`)}` } : {};
  const response = await fetch(pair.url + path, { method: body ? 'POST' : 'GET', body, headers });
  const html = await response.text();
  const text = html.replace(/<[^>]*>/g, '').replace(/&\w+;/g, (entity) => ENTITIES[entity]);
  const { pathname, search } = new URL(response.url);
  return { status: response.status, path: pathname + search, html, text, headers: response.headers };
}

export async function latestExchange(pair: Pair): Promise<Shown> {
  const [{ id }] = await pair.client.exchanges({ limit: 1 });
  return browse(pair, `/exchanges/${id}`);
}

/** The target of the link with this text. */
export function hrefOf({ html }: Shown, text: string): string {
  return new RegExp(`href="([^"]*)"[^>]*>${text}`).exec(html)?.[1].replaceAll('&amp;', '&');
}

/** What the first command with this text acts on. */
export function targetOf({ html }: Shown, text: string): string {
  return new RegExp(`name="target" value="([^"]*)"[^>]*><button[^>]*>${text}<`).exec(html)?.[1];
}
