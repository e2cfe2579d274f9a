/** The data types of submitted metadata (ITI TF-3 4.2.3.1.7), as strictly as IPF reads them. Most are HL7 v2's. */
import { type Form, form } from '../../xml/checks.ts';

export const XDS_OID = form(/^(?=.{1,64}$)[1-9]\d*(\.(0|[1-9]\d*))+$/, 'an OID of at most 64 characters');
export const SHA_1 = form(/^[\da-f]{40}$/i, 'the SHA-1 of the document, in 40 hexadecimal digits');
export const BYTE_COUNT = form(/^\d+$/, 'a number of bytes');
export const LANGUAGE_TAG = form(/^[a-z]{1,8}(-[a-z\d]{1,8})*$/i, 'a language tag such as de-DE');
export const MIME_TYPE = form(/^\w+\/[-+.\w]+$/, 'a media type without parameters, such as text/xml');
export const DOCUMENT_UNIQUE_ID = form(/^[!-~]{1,128}$/, 'at most 128 ASCII characters without spaces');
export const DOCUMENT_URI = form(/^[^\s"<>\\^`{|}]+$/, 'a URI');

export const PID_FIELD = form(
  /^\s*PID-(?!(2|4|12|19)\|)([1-9]|[1-3]\d)\|.*\s*$/,
  'a field such as PID-5|Family^Given, other than PID-2, PID-4, PID-12 and PID-19',
);

/** The components of a value, by their numbers in HL7's tables. */
class Components {
  readonly #all: string[];

  constructor(value: string) {
    this.#all = value.split('^');
  }

  at(number: number): string {
    return this.#all[number - 1] ?? '';
  }

  /** Whether the component, or its first subcomponent, is filled. */
  has(number: number): boolean {
    return /^[^&]/.test(this.at(number));
  }

  isBlank(number: number): boolean {
    return /^&*$/.test(this.at(number));
  }

  hasOnly(...numbers: number[]): boolean {
    return this.#all.every((_, index) => numbers.includes(index + 1) || this.isBlank(index + 1));
  }

  /** HD: no namespace, an OID, and the type ISO. */
  isAuthority(number: number): boolean {
    // ITU-T X.660 has the arc 0, and Hungary's patient ids lie under it. IPF refuses them.
    return XDS_OID.test((/^&([^&]*)&ISO$/.exec(this.at(number))?.[1] ?? '').replace(/^0\./, '1.'));
  }
}

function composite(description: string, holds: (value: Components) => boolean): Form {
  return { description, test: (value) => holds(new Components(value)) };
}

export const CX = composite(
  'a patient id in the form id^^^&oid&ISO',
  (cx) => cx.has(1) && cx.isAuthority(4) && cx.hasOnly(1, 4),
);

/** An author's role or speciality. */
export const CODED_STRING = composite(
  'a text, or a code in the form code^^^&oid&ISO',
  (cx) => cx.has(1) && (cx.isBlank(4) || cx.isAuthority(4)) && cx.hasOnly(1, 4),
);

export const CXI = composite(
  'a reference in the form id^^^&oid&ISO^type',
  (cx) => cx.has(1) && cx.has(5) && cx.hasOnly(1, 4, 5) && (cx.isBlank(4) || /^[^&]|^&[^&]+&[^&]/.test(cx.at(4))),
);

export const XCN = composite('a person in the form ^family^given, or id^family^given^^^^^^&oid&ISO', (xcn) =>
  xcn.isBlank(9) ? xcn.has(1) || xcn.has(2) : xcn.has(1) && xcn.isAuthority(9),
);

export const XON = composite(
  'an organisation in the form name, name^^^^^^^^^oid or name^^^^^&oid&ISO^^^^id',
  (xon) =>
    xon.has(1) &&
    xon.hasOnly(1, 6, 10) &&
    (xon.isBlank(6) ? xon.isBlank(10) || XDS_OID.test(xon.at(10)) : xon.isAuthority(6)),
);

export const XTN = composite(
  'an address such as ^^Internet^name@example.org, or a number such as ^^PH^^31^70^123',
  (xtn) =>
    xtn.at(3) === 'Internet'
      ? ['', 'NET'].includes(xtn.at(2)) && xtn.has(4) && xtn.hasOnly(1, 2, 3, 4)
      : ['PH', 'CP'].includes(xtn.at(3)) && xtn.at(2) !== 'NET' && !xtn.has(4) && xtn.has(7) !== xtn.has(12),
);

export const RECIPIENT: Form = {
  description: 'a recipient in the form organisation|person|telecommunication',
  test(value) {
    const [organisation, person, ...rest] = value.split('|');
    return (
      value !== '' && rest.length <= 1 && (!organisation || XON.test(organisation)) && (!person || XCN.test(person))
    );
  },
};
