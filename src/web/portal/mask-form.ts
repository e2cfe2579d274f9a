/** A country's search mask as a form, and what was entered in it. */

import { createHash } from 'node:crypto';
import { NotFoundError } from '../../base/errors.ts';
import { mediaTypeOf } from '../../documents/orcd.ts';
import type { Call, NextOfKin } from '../../gateway/initiating/call.ts';
import { searchedPatient } from '../../gateway/initiating/flow/mask.ts';
import { withQuery } from '../../http/control-port.ts';
import { Download } from '../../http/route.ts';
import type {
  MaskField,
  MaskPicture,
  PersonSearch,
  SearchField,
  SearchMask,
  TraitField,
} from '../../ihe/smp/search-mask.ts';
import { type Attributes, type Content, el } from '../../xml/build.ts';
import { type Choice, fieldsWhen, type HtmlForm } from '../html/form.ts';
import { aside, flag, fold, row } from '../html/widgets.ts';
import { capitalised, GENDER_WORDS } from '../html/words.ts';
import type { Page } from '../page.ts';

/** Begins the names of the next of kin's fields. */
const KIN = 'kin-';

function labelled({ label, mandatory }: MaskField): string {
  return mandatory ? label : `${label} (optional)`;
}

/** The format is only a hint: a wrong value is for country A to refuse. */
export function maskInput(form: HtmlForm, name: string, field: MaskField, attributes: Attributes = {}): Content {
  const hint = field.format.replace(/^\^\(\?:(.*)\)\$$/, '$1').replace(/^\^|\$$/g, '');
  const usual = { class: 'mono', required: flag(field.mandatory), placeholder: hint === '.+' ? undefined : hint };
  return form.input(name, labelled(field), { ...usual, ...attributes });
}

/** The labels of each choice's groups. */
function groupsOf({ fields }: PersonSearch): Map<number, string[]> {
  const groups = new Map<number, string[]>();
  for (const { group } of fields) {
    if (group) groups.set(group.choice, [...new Set([...(groups.get(group.choice) ?? []), group.label])]);
  }
  return groups;
}

function inGroup({ group }: SearchField, choice: number, label: string | undefined): boolean {
  return group?.choice === choice && group.label === label;
}

export function personFields(form: HtmlForm, search: PersonSearch, prefix = ''): Content {
  // The browser must not insist on a field that may stay empty: one of another group, or of an absent next of kin.
  const lenient = { required: undefined };
  const inputs = (wanted: (field: SearchField) => boolean): Content =>
    search.fields.map(
      (field, index) =>
        wanted(field) && maskInput(form, `${prefix}id${index}`, field, prefix || field.group ? lenient : {}),
    );
  const choices = [...groupsOf(search)].map(([choice, labels]) => {
    const name = `${prefix}choice${choice}`;
    return [
      row(
        form.select(
          name,
          'Search by',
          labels.map((label, index) => [String(index), label]),
        ),
      ),
      labels.map((label, index) =>
        fieldsWhen(name, index, label, row(inputs((field) => inGroup(field, choice, label)))),
      ),
    ];
  });
  const traits = search.traits.map((field) => traitInput(form, prefix + field.trait, field, prefix ? lenient : {}));
  return [
    choices,
    row(
      inputs(({ group }) => !group),
      traits,
    ),
  ];
}

function traitInput(form: HtmlForm, name: string, field: TraitField, attributes: Attributes): Content {
  if (field.trait === 'gender') {
    const genders = [...GENDER_WORDS].map(([code, word]): Choice => [code, capitalised(word)]);
    return form.select(name, labelled(field), [['', 'Not given'], ...genders]);
  }
  const type = field.trait === 'birthDate' ? 'date' : undefined;
  return maskInput(form, name, field, { ...attributes, type, class: undefined, placeholder: undefined });
}

export function nextOfKinFields(form: HtmlForm, { nextOfKin }: SearchMask): Content {
  return (
    nextOfKin &&
    fold('A next of kin acts for the patient', personFields(form, nextOfKin, KIN), namesNextOfKin(form, nextOfKin))
  );
}

export function enteredPerson(form: HtmlForm, mask: SearchMask, prefix = ''): Call['patient'] {
  const entered = (field: SearchField): string | undefined => form.value(`${prefix}id${mask.fields.indexOf(field)}`);
  let { fields } = mask;
  for (const [choice, labels] of groupsOf(mask)) {
    const chosen = labels[Number(form.value(`${prefix}choice${choice}`) ?? 0)];
    const begun = labels.filter((label) => fields.some((field) => inGroup(field, choice, label) && entered(field)));
    // Without the script all groups show, and the one that is filled in counts.
    const label = begun.find((one) => one === chosen) ?? begun[0] ?? chosen;
    fields = fields.filter((field) => field.group?.choice !== choice || inGroup(field, choice, label));
  }
  const ids = Object.fromEntries(fields.map((field) => [field.domain, entered(field)]));
  const traits = Object.fromEntries(mask.traits.map(({ trait }) => [trait, form.value(prefix + trait)]));
  return searchedPatient({ ...mask, fields }, { ids, traits });
}

function namesNextOfKin(form: HtmlForm, { fields, traits }: PersonSearch): boolean {
  const names = [...fields.map((_, index) => `id${index}`), ...traits.map(({ trait }) => trait)];
  return names.some((name) => form.value(KIN + name));
}

export function enteredNextOfKin(form: HtmlForm, mask: SearchMask): NextOfKin | undefined {
  if (!mask.nextOfKin || !namesNextOfKin(form, mask.nextOfKin)) return undefined;
  const ofKin = <Field extends MaskField>(field: Field): Field => ({
    ...field,
    label: `${field.label} of the next of kin`,
  });
  const { fields, traits } = mask.nextOfKin;
  const person = enteredPerson(form, { ...mask, fields: fields.map(ofKin), traits: traits.map(ofKin) }, KIN);
  return { id: person.id, ...person.traits };
}

function digestOf({ base64 }: MaskPicture): string {
  return createHash('sha256').update(base64).digest('hex').slice(0, 16);
}

/** By its own bytes, since a mask is other people's data. */
function imageOf({ base64 }: MaskPicture): Download | undefined {
  const bytes = Buffer.from(base64, 'base64');
  const type = mediaTypeOf(bytes);
  return type?.startsWith('image/') ? new Download(type, bytes) : undefined;
}

export function maskPictures({ country, pictures }: SearchMask): Content {
  return pictures.map((picture) => {
    const caption = picture.description ?? 'Where the patient finds these values';
    if (!imageOf(picture)) return aside(`The search mask has a picture that is neither PNG nor JPEG: ${caption}`);
    const src = withQuery(MASK_PICTURE_PAGE.path, { countryA: country, picture: digestOf(picture) });
    return el(
      'figure',
      el('img', { class: 'picture', src, alt: caption }),
      el('figcaption', { class: 'aside' }, caption),
    );
  });
}

export const MASK_PICTURE_PAGE: Page = {
  path: '/portal/picture',
  section: 'Portal',
  async view({ api, form }) {
    const { pictures } = await api.get<SearchMask>(withQuery('/api/search-mask', form.values('countryA')));
    const picture = pictures.find((one) => digestOf(one) === form.value('picture'));
    const image = picture && imageOf(picture);
    if (!image) throw new NotFoundError('the search mask has no such picture');
    return image;
  },
};
