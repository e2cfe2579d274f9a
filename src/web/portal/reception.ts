import { countryName } from '../../base/countries.ts';
import { InputError } from '../../base/errors.ts';
import { fullName } from '../../documents/model/parties.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import type { SearchField, SearchMask } from '../../ihe/smp/search-mask.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { DEFAULT_IDA } from '../../profiles/profiles.ts';
import { ROLES } from '../../saml/vocabulary.ts';
import { type Content, el } from '../../xml/build.ts';
import { type Api, orError, path } from '../api.ts';
import { button, type Choice, COUNTRIES, type Form, post, primary } from '../html/form.ts';
import { aside, card, columns, empty, link, row, tabs } from '../html/widgets.ts';
import { dotted } from '../html/words.ts';
import type { Page, PageCall } from '../page.ts';
import type { Portal } from './portal.ts';
import { PHARMACY, PORTAL_ROLES, type PortalRole } from './roles.ts';
import { SENT_PATH } from './sent-dispensations.ts';

const MAX_DEMO_PATIENTS = 8;

/** The first page of a desk: who asks, and about whom. */
export function receptionPage(portal: Portal, portalRole: PortalRole): Page {
  return {
    path: portalRole.path,
    section: 'Portal',
    async view(call) {
      const { country: countryA, fields } = await scopedMask(portalRole, call);
      const isOurs = countryA === portal.gateway.options.countryA;
      const form = post(
        'identify',
        card('Who asks', professionalFields(portal, portalRole, call.form, countryA)),
        columns(
          card(
            `A patient from ${countryName(countryA)}`,
            patientFields(call.form, fields),
            otherCountries(portal, portalRole, countryA),
          ),
          isOurs && card('Or a demo patient', await demoPatients(call.api)),
        ),
      );
      return {
        title: 'Portal',
        lead: `Work as a health professional in country B: identify a patient from abroad and ${portalRole.goal}.`,
        content: [
          tabs(
            'Desk',
            PORTAL_ROLES.map((one) => [one.name, one.path] as const),
            portalRole.path,
          ),
          form,
          portalRole === PHARMACY && row(link(SENT_PATH, 'Sent dispensations')),
        ],
      };
    },
    actions: { identify: (call) => identify(portal, portalRole, call) },
  };
}

async function scopedMask({ scope }: PortalRole, { api, form }: PageCall): Promise<SearchMask> {
  const mask = await api.get<SearchMask>(withQuery('/api/search-mask', form.values('countryA')));
  return { ...mask, fields: mask.fields.filter((field) => field.scope === 'ALL' || field.scope === scope) };
}

async function identify(portal: Portal, portalRole: PortalRole, call: PageCall): Promise<string> {
  const { api, form, scenario } = call;
  const { country: countryA, fields } = await scopedMask(portalRole, call);
  const [country, demo] = [form.required('country'), form.value('demo')];
  const values = demo
    ? await demoValues(api, portalRole, fields, { id: demo, country })
    : fields.map((_, index) => form.value(`id${index}`));
  const missing = fields.find(({ mandatory }, index) => mandatory && !values[index]);
  const filled = fields.flatMap(({ domain, isAccessCode }, index) =>
    values[index] ? { root: domain, extension: values[index], isAccessCode } : [],
  );
  const code = filled.find(({ isAccessCode }) => isAccessCode);
  const [first, ...moreIds] = filled.filter((id) => id !== code).map(({ root, extension }) => ({ root, extension }));
  if (missing || !first) throw new InputError(`enter the patient's ${missing?.label ?? 'id'}`);
  const patient = { id: first.extension, root: first.root, accessCode: code?.extension };
  const ida = { profile: form.value('professional') ?? portalRole.professional };
  const search = { call: { country, countryA, patient, ida, scenario }, moreIds, accessCodeRoot: code?.root };
  return (await portal.identify(api, { portalRole, search, isDemo: demo !== undefined })).url;
}

/** Grants the access as the patient would in their app, where country A works with access codes. */
async function demoValues(
  api: Api,
  { access }: PortalRole,
  fields: readonly SearchField[],
  { id, country }: { id: string; country: string },
): Promise<(string | undefined)[]> {
  const route = `${path`/api/patients/${id}`}/${access.route}`;
  const needsCode = fields.some(({ isAccessCode }) => isAccessCode);
  const grant = needsCode ? await api.json<{ accessCode: string }>('PUT', route, { country }) : undefined;
  return fields.map(({ isAccessCode }) => (isAccessCode ? grant?.accessCode : id));
}

function professionalFields({ gateway }: Portal, portalRole: PortalRole, form: Form, countryA: string): Content {
  const named = [...gateway.options.profiles.ida].map(
    ([profile, { name, role, country }]): Choice => [
      profile,
      dotted(name, ROLES.get(role) ?? role, country),
      { 'data-when': country && `country ${country}` },
    ],
  );
  // First, because the browser falls back on the first when the country changes.
  const all: Choice[] = [[DEFAULT_IDA, "The country's usual doctor"], ...named];
  all.sort(([a], [b]) => Number(b === portalRole.professional) - Number(a === portalRole.professional));
  const abroad = COUNTRIES.filter(([code]) => code !== countryA);
  return row(
    form.select('country', 'Country', abroad, countryA === 'NL' ? 'FR' : 'NL'),
    form.select('professional', 'Professional', all),
  );
}

/** The format is only a hint: a wrong id is for country A to refuse. */
function patientFields(form: Form, fields: readonly SearchField[]): Content {
  const inputs = fields.map(({ label, format, mandatory }, index) => {
    const hint = format.replace(/^\^\(\?:(.*)\)\$$/, '$1').replace(/^\^|\$$/g, '');
    const attributes = {
      class: 'mono',
      required: mandatory ? '' : undefined,
      placeholder: hint === '.+' ? undefined : hint,
    };
    return form.input(`id${index}`, mandatory ? label : `${label} (optional)`, attributes);
  });
  const needsCode = fields.some(({ isAccessCode }) => isAccessCode);
  return [
    row(inputs),
    row(primary('Identify patient')),
    needsCode &&
      aside(
        'The patient hands over the code. To play that part, grant access under ',
        link('/patients', 'Patients'),
        '.',
      ),
  ];
}

function otherCountries({ gateway }: Portal, portalRole: PortalRole, current: string): Content {
  const { profiles, countryA } = gateway.options;
  const reachable = [...profiles.countries.values()].filter(
    (one) => one.code === countryA || one.url || one.endpoints || one.smp,
  );
  const links = reachable
    .filter(({ code }) => code !== current)
    .map(({ code }) => link(withQuery(portalRole.path, { countryA: code }), `A patient from ${countryName(code)}`));
  return links.length > 0 && row(links);
}

async function demoPatients(api: Api): Promise<Content> {
  const patients = await orError(api.get<PatientView[]>(withQuery('/api/patients', { limit: MAX_DEMO_PATIENTS })));
  if (patients instanceof ApiError)
    return empty("Country A's register is out of reach from here, so enter an id that it knows.");
  const buttons = patients
    .filter(({ demo }) => demo)
    .map(({ id, name, birthDate }) =>
      button([fullName(name), ' ', aside(dotted(id, birthDate && `born ${birthDate}`))], {
        name: 'demo',
        value: id,
        formnovalidate: '',
      }),
    );
  if (buttons.length === 0) return empty('No patient is marked as a demo patient.');
  return [
    el('div', { class: 'choices' }, buttons),
    aside('This grants your country access as the patient would, and identifies them.'),
  ];
}
