import { setImmediate as giveWay } from 'node:timers/promises';
import { stringify } from 'yaml';
import { InputError, NotFoundError, unlessBroken } from '../../base/errors.ts';
import { hl7ToIso } from '../../base/hl7-time.ts';
import { mediaTypeOf } from '../../documents/orcd.ts';
import type { ApiRoute } from '../../http/route.ts';
import { Download, route } from '../../http/route.ts';
import { furtherIdSchemes } from '../../profiles/country.ts';
import type { Profiles } from '../../profiles/profiles.ts';
import type { Journal } from './journal.ts';
import { exchangeQuery } from './routes.ts';
import type { ExchangeSearch } from './search.ts';
import { searchJournal } from './search.ts';
import type { SeenPatient } from './seen-patients.ts';
import { SeenPatients } from './seen-patients.ts';

const MAX_EXCHANGES = 1000;
const MAX_BYTES = 200 * 1024 * 1024;

const GENDERS: Readonly<Record<string, string>> = { F: 'female', M: 'male', UN: 'other' };

export function profileRoute(journal: Journal, profiles: Profiles): ApiRoute {
  return route({
    operationId: 'exportProfile',
    method: 'get',
    path: '/api/profile.zip',
    summary: 'Save the summaries and prescriptions that were retrieved, as a profile of verbatim patients',
    query: exchangeQuery.omit({ limit: true }),
    produces: 'application/zip',
    async handle({ query }) {
      const files = profileFiles(await seenIn(journal, profiles, query));
      return new Download('application/zip', (await import('fflate')).zipSync(files, { level: 0 }), 'profile.zip');
    },
  });
}

async function seenIn(journal: Journal, profiles: Profiles, filter: ExchangeSearch): Promise<SeenPatients> {
  const retrievals = await searchJournal(journal, { ...filter, transaction: 'ITI-39' }, MAX_EXCHANGES + 1);
  if (retrievals.length > MAX_EXCHANGES) throw tooMany(`there are more than ${MAX_EXCHANGES} retrievals`);
  // The search may name another id than the retrieval, and lie before the period.
  const searches = journal.list(
    { countryA: filter.countryA, transaction: 'ITI-55', outcome: 'success' },
    MAX_EXCHANGES,
  );
  const seen = new SeenPatients(profiles);
  let bytes = 0;
  for (const { id } of [...searches.reverse(), ...retrievals.reverse()]) {
    await giveWay();
    const entry = unlessBroken(() => journal.get(id));
    bytes += entry?.response?.body.length ?? 0;
    if (bytes > MAX_BYTES) throw tooMany('these documents are too large');
    if (entry) seen.add(entry);
  }
  if (seen.patients.length === 0)
    throw new NotFoundError('the journal has no summary or prescription that was retrieved');
  return seen;
}

function tooMany(what: string): InputError {
  return new InputError(`${what} for one profile; name a patientId, or a period with from and until`);
}

function profileFiles({ patients, leftOut }: SeenPatients): Record<string, Uint8Array> {
  const files: Record<string, Uint8Array> = {};
  const rows = patients.map((patient, number) => {
    const documents = [...patient.documents.values()].map(({ content, ...facts }, index) => {
      // An id may hold anything, so none goes into a name.
      const file = `documents/patient-${number + 1}-${index + 1}.${mediaTypeOf(content) ? 'pdf' : 'xml'}`;
      files[file] = content;
      return { file, verbatim: true, ...facts };
    });
    return { ...detailsOf(patient), entitlement: patient.entitlement, documents };
  });
  const omissions = [...leftOut].map(
    (id) => `# Left out, as it is no summary or prescription: ${JSON.stringify(id)}\n`,
  );
  const head = '# Patients and documents as they crossed the border. Serve them with --profiles.\n';
  return { 'patients.yaml': Buffer.from([head, ...omissions, stringify({ patients: rows })].join('')), ...files };
}

/** The register's id is the one that is searched, which need not be the one that later requests use. */
function detailsOf({ countryA, id, identification }: SeenPatient): object {
  const { searched = [], found } = identification ?? {};
  const known = [...searched, id];
  const further = [...furtherIdSchemes(countryA).map(({ root }) => root), countryA.returnedRoot];
  const ids = known.filter(({ root, extension }) => root && extension && further.includes(root));
  const birthDate = hl7ToIso(found?.birthTime ?? '')?.slice(0, 10);
  return {
    country: countryA.code,
    id: (known.find(({ root }) => root === countryA.patientId.root) ?? id).extension,
    ids: ids.length > 0 ? Object.fromEntries(ids.map(({ root, extension }) => [root, extension])) : undefined,
    name: { given: found?.given ?? [], family: found?.family ?? 'Unknown' },
    birthDate: birthDate?.length === 10 ? birthDate : undefined,
    gender: GENDERS[found?.gender ?? ''],
  };
}
