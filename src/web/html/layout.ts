import { type Content, el } from '../../xml/build.ts';
import { htmlDocument } from '../../xml/html.ts';
import { tabs } from './widgets.ts';

export interface View {
  readonly title: string;
  /** In place of the plain title. */
  readonly heading?: Content;
  readonly lead?: Content;
  readonly content: Content;
}

export const SECTIONS = {
  Exchanges: '/',
  Verdict: '/conformance',
  Portal: '/portal',
  Patients: '/patients',
  'Faults and clock': '/controls',
  Performance: '/performance',
  Audit: '/audit',
  Validate: '/validate',
} as const;
export type SiteSection = keyof typeof SECTIONS;

interface Frame {
  readonly section: SiteSection;
  /** Those that have a page here. */
  readonly sections: ReadonlySet<string>;
  readonly running: string;
  readonly problem: Content;
}

export function layout(
  { title, heading, lead, content }: View,
  { section, sections, running, problem }: Frame,
): string {
  const head = el(
    'head',
    el('meta', { charset: 'utf-8' }),
    el('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    el('title', `${title} · ncpeh-sim`),
    el('link', { rel: 'icon', href: '/assets/icon.svg' }),
    el('link', { rel: 'stylesheet', href: '/assets/style.css' }),
    el('script', { type: 'module', src: '/assets/script.js' }),
  );
  const banner = el(
    'header',
    { class: 'banner' },
    el('a', { class: 'brand', href: '/' }, el('img', { src: '/assets/icon.svg', alt: '' }), 'ncpeh-sim'),
    tabs(
      'Main',
      Object.entries(SECTIONS).filter(([name]) => sections.has(name)),
      SECTIONS[section],
    ),
    el('small', running),
  );
  const main = el(
    'main',
    { id: 'main' },
    el('header', el('h1', heading ?? title), lead && el('p', { class: 'lead' }, lead)),
    problem && el('div', { role: 'alert' }, problem),
    content,
  );
  const skip = el('a', { class: 'skip', href: '#main' }, 'Skip to content');
  return htmlDocument(el('html', { lang: 'en' }, head, el('body', skip, banner, main)));
}
