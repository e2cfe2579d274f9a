import { SubjectError } from '../base/errors.ts';
import type { Download } from '../http/route.ts';
import type { Country } from '../profiles/country.ts';
import type { Profiles } from '../profiles/profiles.ts';
import type { Content } from '../xml/build.ts';
import type { Api } from './api.ts';
import type { HtmlForm } from './html/form.ts';
import type { SiteSection, View } from './html/layout.ts';

/** The countries that the pages know. */
export interface SiteCountries {
  /** The country A of a page that names none. */
  readonly home: Country;
  readonly profiles: Profiles;
}

export interface PageCall extends SiteCountries {
  /** The name under which the browser knows this machine. */
  readonly hostname: string;
  readonly api: Api;
  /** The page's own path, without its query. */
  readonly here: string;
  /** The query, overlaid by what was posted. */
  readonly form: HtmlForm;
  readonly scenario?: string;
  /** Empty for an optional part of the path that is left out. */
  param(name: string): string;
}

/** Returns where the browser goes next (by default, back to the page), or a view to show at once. */
export type Action = (call: PageCall) => Promise<string | View | undefined> | Promise<void>;

/** A page as data. Its forms post to the page itself, so that after a mistake it returns with all that was typed. */
export interface Page {
  readonly path: string;
  readonly section: SiteSection;
  view(call: PageCall): Promise<View | Download>;
  readonly actions?: Readonly<Record<string, Action>>;
}

/** A failure with more to show than a sentence. */
export class ExplainedError extends SubjectError {
  constructor(
    message: string,
    readonly explanation: Content,
  ) {
    super(message);
  }
}
