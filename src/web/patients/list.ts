import { countryName } from '../../base/countries.ts';
import { plural } from '../../base/text.ts';
import { fullName } from '../../documents/model/parties.ts';
import { withQuery } from '../../http/control-port.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { type Country, furtherIdSchemes } from '../../profiles/country.ts';
import type { CountryView } from '../../profiles/country-view.ts';
import { RECORD_SYSTEMS } from '../../profiles/patient.ts';
import { type Content, el } from '../../xml/build.ts';
import { ifAny } from '../api.ts';
import { countryLinks } from '../html/countries.ts';
import { button, choices, type HtmlForm, post, primary } from '../html/form.ts';
import {
  aside,
  badge,
  card,
  code,
  empty,
  keptByCountryA,
  link,
  row,
  type TableColumn,
  table,
} from '../html/widgets.ts';
import { country, dotted, instant, inWords } from '../html/words.ts';
import type { Page, PageCall } from '../page.ts';
import { consentBadge } from './consent.ts';
import { countryOfPage, countryUrl, OF_COUNTRY, patientApi, patientsUrl } from './routes.ts';

const PAGE_SIZE = 50;

export const PATIENT_LIST_PAGE: Page = {
  path: `${OF_COUNTRY}/patients`,
  section: 'Patients',
  async view(call) {
    const { api, form, here, profiles } = call;
    const countryA = countryOfPage(call);
    const name = countryName(countryA.code);
    const listed = (await ifAny(api.get<CountryView[]>('/api/countries'))) ?? [];
    const hosted = listed.filter((one) => one.hosted && profiles.countries.has(one.code)).map((one) => one.code);
    const others = countryLinks(hosted, countryA.code, (one) => patientsUrl(call, one));
    const [search, offset] = [form.value('search'), Number(form.value('offset')) || 0];
    const found = await ifAny(
      api.get<PatientView[]>(withQuery(patientApi(countryA.code), { search, offset, limit: PAGE_SIZE + 1 })),
    );
    if (!found) {
      const why = hosted.length > 0 ? empty(`${name} is not hosted here.`) : keptByCountryA('the patients');
      return { title: 'Patients', content: [others, why] };
    }
    const pageAt = (start: number): string => withQuery(here, { search, offset: Math.max(0, start) });
    const register = card(
      'Register',
      el(
        'form',
        { role: 'search' },
        row(
          form.input('search', 'Name or id', { type: 'search' }),
          button('Search'),
          link(withQuery(countryUrl(call, countryA.code, '/test-data'), { search }), 'Sheet of test data'),
        ),
      ),
      table(
        found.slice(0, PAGE_SIZE),
        registerColumns(call, countryA),
        search ? `No name or id contains "${search}".` : 'There are no patients.',
      ),
      row(
        offset > 0 && link(pageAt(offset - PAGE_SIZE), '← Previous'),
        found.length > PAGE_SIZE && link(pageAt(offset + PAGE_SIZE), 'Next →'),
      ),
    );
    return {
      title: 'Patients',
      lead: `The fictional patients of ${name}. Here you act as the patient and as their doctor.`,
      content: [others, register, card('New patient', creationForm(form, countryA))],
    };
  },
  actions: {
    async create(call) {
      const { api, form } = call;
      const countryA = countryOfPage(call);
      const ids = Object.fromEntries(furtherIdSchemes(countryA).map(({ root }) => [root, form.value(`id-${root}`)]));
      const name = { given: form.value('given')?.split(/\s+/) ?? [], family: form.value('family') };
      const patient = { name, ids, ...form.values('id', 'birthDate', 'gender', 'recordSystem') };
      const { id } = await api.json<PatientView>('POST', patientApi(countryA.code), patient);
      return patientsUrl(call, countryA.code, id);
    },
  },
};

export function accountBadge({ state }: PatientView): Content {
  return badge(state === 'ACTIVATED' ? 'good' : 'warn', state.toLowerCase());
}

function registerColumns(call: PageCall, { code: countryA, patientId }: Country): TableColumn<PatientView>[] {
  const { label, accessCode } = patientId;
  return [
    [
      'Name',
      ({ id, name, demo }) => [
        link(patientsUrl(call, countryA, id), fullName(name)),
        demo && [' ', badge('info', 'demo')],
      ],
    ],
    [label, ({ id }) => code(id), 'tight'],
    ['Born', ({ birthDate }) => birthDate, 'tight'],
    ['Account', (patient) => [accountBadge(patient), accessCode && ` ${patient.recordSystem.toUpperCase()}`], 'tight'],
    ['Documents', documentsInWords],
    accessCode
      ? ['Entitled', ({ entitlement: to }) => to && [country(to.country), aside('until ', instant(to.validTo))]]
      : ['Consent', consentBadge],
  ];
}

function documentsInWords({ documents }: PatientView): string {
  const others = documents.filter(({ kind }) => kind !== 'summary').length;
  return dotted(others < documents.length && 'summary', others > 0 && plural(others, 'other document')) || 'none';
}

function creationForm(form: HtmlForm, countryA: Country): Content {
  return post(
    'create',
    row(
      form.input('given', 'Given names'),
      form.input('family', 'Family name', { required: '' }),
      form.input('birthDate', 'Date of birth', { type: 'date' }),
      form.select('gender', 'Gender', choices(['unknown', 'female', 'male', 'other'], inWords)),
      countryA.patientId.accessCode &&
        form.select(
          'recordSystem',
          'Record system',
          choices(RECORD_SYSTEMS, (system) => system.toUpperCase()),
        ),
      form.input('id', countryA.patientId.label, { placeholder: 'a free one' }),
      furtherIdSchemes(countryA).map(({ root, label }) =>
        form.input(`id-${root}`, label, { placeholder: 'a free one' }),
      ),
      primary('Create patient'),
    ),
  );
}
