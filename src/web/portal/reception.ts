import { countryName } from '../../base/countries.ts';
import { UserError } from '../../base/errors.ts';
import { maskFor } from '../../gateway/initiating/flow/mask.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import { takesAccessCode } from '../../ihe/smp/search-mask.ts';
import { hasOutsideGateway } from '../../profiles/country.ts';
import type { CountryView } from '../../profiles/country-view.ts';
import { DEFAULT_IDA } from '../../profiles/profiles.ts';
import { ROLES } from '../../saml/vocabulary.ts';
import type { Content } from '../../xml/build.ts';
import { orError } from '../api.ts';
import { countryChoices, countryLinks, usualCountryB } from '../html/countries.ts';
import { type Choice, post, primary } from '../html/form.ts';
import { aside, card, columns, link, notice, row, tabs } from '../html/widgets.ts';
import { dotted, sentence } from '../html/words.ts';
import type { Page, PageCall } from '../page.ts';
import { patientsUrl } from '../patients/routes.ts';
import { demoPatients, demoSearch } from './demo.ts';
import { enteredNextOfKin, enteredPerson, maskPictures, nextOfKinFields, personFields } from './mask-form.ts';
import type { Portal } from './portal.ts';
import { PHARMACY, PORTAL_ROLES, type PortalRole } from './roles.ts';
import { SENT_PATH } from './sent-dispensations.ts';

/** The first page of a desk: who asks, and about whom. */
export function receptionPage(portal: Portal, portalRole: PortalRole): Page {
  return {
    path: portalRole.path,
    section: 'Portal',
    async view(call) {
      const countryA = chosenCountryA(call);
      const deskOf = ({ path }: PortalRole, code = countryA): string =>
        withQuery(path, { countryA: code, country: call.form.value('country') });
      const mask = await orError(deskMask(portalRole, call));
      return {
        title: 'Portal',
        lead: `Work as a health professional in country B: choose the patient's country, identify them and ${portalRole.goal}.`,
        content: [
          tabs(
            'Desk',
            PORTAL_ROLES.map((one) => [one.name, deskOf(one)] as const),
            deskOf(portalRole),
          ),
          countryLinks(await reachableCountries(call), countryA, (code) => deskOf(portalRole, code)),
          mask instanceof UserError ? notice('bad', sentence(mask.message)) : await searchForm(portalRole, call, mask),
          portalRole === PHARMACY && row(link(SENT_PATH, 'Sent dispensations')),
        ],
      };
    },
    actions: { identify: (call) => identify(portal, portalRole, call) },
  };
}

function chosenCountryA({ form, home, profiles }: PageCall): string {
  return profiles.country(form.value('countryA') ?? home.code).code;
}

/** Those that this simulator or the remote one hosts, and those with an outside gateway. */
async function reachableCountries({ api, home, profiles }: PageCall): Promise<string[]> {
  const listed = await orError(api.get<CountryView[]>('/api/countries'));
  const hosted = listed instanceof ApiError ? [] : listed.map(({ code }) => code);
  return [...profiles.countries.values()]
    .filter((one) => one.code === home.code || hosted.includes(one.code) || hasOutsideGateway(one))
    .map(({ code }) => code);
}

async function deskMask(portalRole: PortalRole, call: PageCall): Promise<SearchMask> {
  const countryA = chosenCountryA(call);
  const mask = maskFor(await call.api.get<SearchMask>(withQuery('/api/search-mask', { countryA })), portalRole.scope);
  // A published mask may misname its country, and may leave out that its prescription id is for prescriptions.
  return { ...mask, country: countryA, documentFields: portalRole === PHARMACY ? mask.documentFields : [] };
}

async function searchForm(portalRole: PortalRole, call: PageCall, mask: SearchMask): Promise<Content> {
  const name = countryName(mask.country);
  const patients = link(patientsUrl(call, mask.country), 'Patients');
  const fields =
    mask.fields.length === 0
      ? notice('warn', `The search mask of ${name} has no id for this service.`)
      : [
          personFields(call.form, mask),
          nextOfKinFields(call.form, mask),
          row(primary('Identify patient')),
          takesAccessCode(mask) &&
            aside('The patient hands over the code. To play that part, grant access under ', patients, '.'),
          maskPictures(mask),
        ];
  return post(
    'identify',
    card('Who asks', professionalFields(portalRole, call, mask.country)),
    columns(card(`A patient from ${name}`, fields), card('Or a demo patient', await demoPatients(call.api, mask))),
  );
}

async function identify(portal: Portal, portalRole: PortalRole, call: PageCall): Promise<string> {
  const { api, form, scenario } = call;
  const mask = await deskMask(portalRole, call);
  const [country, demoId] = [form.required('country'), form.value('demo')];
  const nextOfKin = enteredNextOfKin(form, mask);
  const { patient, isGranted } = demoId
    ? await demoSearch(call, mask, { id: demoId, country, access: portalRole.access })
    : { patient: enteredPerson(form, mask), isGranted: false };
  const ida = { profile: form.value('professional') ?? portalRole.professional };
  const search = {
    call: { country, countryA: mask.country, patient, ida, nextOfKin, scenario },
    accessCodeRoot: mask.fields.find(({ isAccessCode }) => isAccessCode)?.domain,
  };
  return (await portal.identify(api, { portalRole, search, mask, demoId, isGranted })).url;
}

function professionalFields(portalRole: PortalRole, { form, profiles }: PageCall, countryA: string): Content {
  const named = [...profiles.ida].map(
    ([profile, { name, role, country }]): Choice => [
      profile,
      dotted(name, ROLES.get(role) ?? role, country),
      { 'data-when': country && `country ${country}` },
    ],
  );
  // First, because the browser falls back on the first when the country changes.
  const all: Choice[] = [[DEFAULT_IDA, "The country's usual doctor"], ...named];
  all.sort(([a], [b]) => Number(b === portalRole.professional) - Number(a === portalRole.professional));
  return row(
    form.select('country', 'Country', countryChoices(profiles, countryA), usualCountryB(countryA)),
    form.select('professional', 'Professional', all),
  );
}
