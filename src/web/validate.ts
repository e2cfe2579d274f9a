import { InputError } from '../base/errors.ts';
import type { Content } from '../xml/build.ts';
import type { Validation } from '../xml/finding.ts';
import { type HtmlForm, post, primary } from './html/form.ts';
import type { View } from './html/layout.ts';
import { card, row } from './html/widgets.ts';
import type { Page } from './page.ts';
import { validatedSource } from './viewers/source.ts';

export const VALIDATE_PAGE: Page = {
  path: '/validate',
  section: 'Validate',
  view: async ({ form }) => view(form),
  actions: {
    async validate({ api, form }) {
      const file = await form.file('file');
      const bytes = file?.bytes ?? Buffer.from(form.verbatim('text') ?? '');
      if (!file && !form.value('text')) throw new InputError('paste some text or choose a file');
      const validation = await api.json<Validation>('POST', '/api/validate', bytes);
      return view(form, card(`Findings for ${file?.name ?? 'the pasted text'}`, validatedSource(bytes, validation)));
    },
  },
};

function view(form: HtmlForm, result?: Content): View {
  const input = post(
    'validate',
    form.textarea('text', 'Paste the text'),
    row(form.input('file', 'Or choose a file', { type: 'file' }), primary('Validate')),
  );
  return {
    title: 'Validate',
    lead: 'Check a CDA, C-CDA or FHIR document, a SOAP message, a SAML assertion or an audit message against its profile.',
    content: [card('Input', input), result],
  };
}
