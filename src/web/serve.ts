import express, { type Request, type Response, Router } from 'express';
import { InputError, UserError } from '../base/errors.ts';
import { packagePath } from '../base/files.ts';
import { formBytes } from '../http/body.ts';
import { Download } from '../http/route.ts';
import { scenarioOf } from '../http/scenario.ts';
import { type Content, el } from '../xml/build.ts';
import { Api } from './api.ts';
import { ACTION_FIELD, HtmlForm } from './html/form.ts';
import { layout, SECTIONS, type View } from './html/layout.ts';
import { link, notice, SANDBOX } from './html/widgets.ts';
import { sentence } from './html/words.ts';
import { ExplainedError, type Page, type PageCall, type SiteCountries } from './page.ts';

const PAGE_POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect', 'frame', 'object'].map((kind) => `${kind}-src 'self'`),
  "form-action 'self'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** A document runs nothing and loads nothing. */
const DOCUMENT_POLICY = `sandbox ${SANDBOX}; default-src 'none'; style-src 'unsafe-inline'; img-src data:`;

interface SiteOptions extends SiteCountries {
  readonly token?: string;
  /** Which gateways run here, in words. */
  readonly running: string;
}

export function servePages(pages: readonly Page[], options: SiteOptions): Router {
  const router = Router().use('/assets', express.static(packagePath('assets/web'), { index: false, redirect: false }));
  const site = { ...options, sections: new Set(pages.map(({ section }) => section)) };
  for (const page of pages) {
    const handler = (request: Request, response: Response): Promise<void> => serve(page, site, request, response);
    router.get(page.path, handler);
    if (page.actions) router.post(page.path, handler);
  }
  return router;
}

async function serve(
  page: Page,
  { token, running, home, profiles, sections }: SiteOptions & { readonly sections: ReadonlySet<string> },
  request: Request,
  response: Response,
): Promise<void> {
  const api = new Api(request, token);
  const call = {
    api,
    home,
    profiles,
    hostname: api.browserOrigin.hostname,
    here: request.path,
    form: new HtmlForm(new URL(`http://localhost${request.originalUrl}`).searchParams),
    scenario: scenarioOf(request),
    param: (name: string) => String(request.params[name] ?? ''),
  };
  let problem: Content;
  const attempt = async <T>(step: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      response.status(error.httpStatus);
      problem ??= error instanceof ExplainedError ? error.explanation : notice('bad', sentence(error.message));
      return undefined;
    }
  };
  const acted = request.method === 'POST' ? await attempt(() => act(page, call, request)) : undefined;
  if (typeof acted === 'string') return response.redirect(303, acted);
  const result = acted ?? (await attempt(() => page.view(call))) ?? deadEnd(page);
  if (result instanceof Download) return sendFile(response, result);
  response.set({ 'Content-Security-Policy': PAGE_POLICY, 'Referrer-Policy': 'same-origin' });
  response.type('html').send(layout(result, { section: page.section, sections, running, problem }));
}

async function act({ actions = {} }: Page, call: PageCall, request: Request): Promise<string | View> {
  await call.form.receive(formBytes(request), request.get('Content-Type'));
  const name = call.form.value(ACTION_FIELD) ?? '';
  if (!Object.hasOwn(actions, name)) throw new InputError(`this page has no action "${name}"`);
  return (await actions[name]?.(call)) || call.here;
}

function deadEnd({ section }: Page): View {
  return { title: 'This page cannot be shown', content: el('p', link(SECTIONS[section], `Back to: ${section}`)) };
}

function sendFile(response: Response, { contentType, content, fileName }: Download): void {
  if (fileName) response.attachment(fileName);
  // Browsers refuse to show a PDF in a sandbox; their viewer is one of its own.
  if (contentType !== 'application/pdf') response.set('Content-Security-Policy', DOCUMENT_POLICY);
  response.type(contentType).send(Buffer.from(content));
}
