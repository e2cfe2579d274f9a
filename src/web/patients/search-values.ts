import { idWithRoot, traitsOf } from '../../national/identity.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import type { Country } from '../../profiles/country.ts';
import { idGroups, searchMaskOf } from '../../profiles/search-mask.ts';
import type { Content } from '../../xml/build.ts';
import { el } from '../../xml/build.ts';
import { badge, code, type LabelledValue } from '../html/widgets.ts';

/** What finds this patient in the country's search mask, and the id that comes back if that is another. */
export function searchValues(patient: PatientView, country: Country): LabelledValue[] {
  const withRoot = (value: string | undefined, root: string): Content =>
    value && [code(value), ' ', el('small', { class: 'root' }, `root ${root}`)];
  const ids = idGroups(country).flatMap((group, place) =>
    group.ids.map(
      ({ label, root }, index): LabelledValue => [
        (index > 0 ? 'and ' : place > 0 ? 'or ' : '') + label,
        withRoot(idWithRoot(patient, root, country), root),
      ],
    ),
  );
  const known = traitsOf(patient, country);
  const traits = searchMaskOf(country).traits.map(
    ({ label, trait, mandatory }): LabelledValue =>
      mandatory
        ? [label, code(known[trait]) || badge('bad', 'missing, so no search finds this patient')]
        : [`${label} (optional)`, code(known[trait])],
  );
  const { root, extension } = patient.returnedId;
  return [...ids, ...traits, ['Returned id', root !== country.patientId.root && withRoot(extension, root)]];
}
