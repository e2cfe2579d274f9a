/** What a country B is judged by. The rules themselves are country A's checks and the validator's. */

export interface CountryBRule {
  readonly id: string;
  readonly group: string;
  readonly title: string;
  /** The names of the checks in the journal that stand for it. */
  readonly checks?: RegExp;
  /** It depends on the time, so a failure on a moved clock says nothing. */
  readonly timed?: boolean;
}

type RuleRow = readonly [id: string, title: string, checks?: RegExp, timed?: boolean];

function group(name: string, rows: readonly RuleRow[]): CountryBRule[] {
  return rows.map(([id, title, checks, timed]) => ({ id, group: name, title, checks, timed }));
}

function assertionRows(kind: 'IdA' | 'TRC'): RuleRow[] {
  const row = (id: string, title: string, check: string, timed?: boolean): RuleRow => [
    `${kind.toLowerCase()}.${id}`,
    `The ${kind} ${title}`,
    new RegExp(`^${kind} (${check})$`),
    timed,
  ];
  return [
    row('form', 'is well-formed and complete', 'well-formed|complete|version, subject and audience'),
    row('period', 'is valid when it is sent', 'valid now', true),
    row('attributes', 'has its attributes', 'attributes'),
    row('signature', 'is signed by a trusted seal', 'signed by a trusted seal'),
    row('seal-date', 'has a seal that is in date', 'seal in date', true),
    row('signer', 'is signed by the calling country', 'signed by the calling country'),
  ];
}

/** A check that is not here, such as the patient's consent, is no fault of the caller's gateway. */
export const COUNTRY_B_RULES: readonly CountryBRule[] = [
  ...group('Messages', [
    ['message.readable', 'Requests are readable SOAP 1.2', /^Message readable$/],
    ['message.id', 'Each request has a message id of its own'],
    ['message.assertions', 'Requests carry their assertions', /^Assertions present$/],
    ['message.timestamp', 'A security timestamp is valid', /^Timestamp valid now$/, true],
    ['message.one-time', 'A one-time assertion is used once', / used only once$/],
  ]),
  ...group('Identity assertion', [
    ...assertionRows('IdA'),
    ['ida.login', 'The login has two factors', /^Two-factor authentication$/],
    ['ida.role', "The role's name fits its code", /^Role name fits its code$/],
    ['ida.permissions', 'The professional may use the service', /^(Permissions|Role)$/],
  ]),
  ...group('Treatment relationship', [
    ...assertionRows('TRC'),
    ['trc.binding', 'The TRC refers to the IdA', /^TRC bound to the IdA$/],
    ['trc.professional', 'TRC and IdA name one professional', /^TRC and IdA name the same professional$/],
    [
      'trc.prescription',
      'The TRC names the prescription, where a country asks for it',
      /^Prescription named in the TRC$/,
    ],
  ]),
  ...group('Next of kin', [
    ['nok.period', "A next of kin's assertion is in date", /^NoK (valid now|seal in date)$/, true],
    ['nok.assertion', "A next of kin's assertion is sound", /^NoK /],
  ]),
  ...group('Requests', [
    [
      'request.receiver',
      'Requests name the right gateway and repository',
      /^(Addressed to this gateway|Repository known)$/,
    ],
    ['request.service', 'Requests are for a service that exists', /^Service offered$/],
    [
      'request.patient-id',
      'Patient ids keep to the search mask',
      /^(Query by identifier|Search mask filled in|.+ well-formed)$/,
    ],
    ['request.returned-id', 'Later requests use the id that ITI-55 returns', /^Id as ITI-55 returns it$/],
    ['request.one-patient', 'A request is about one patient', /^One (patient|access code) throughout$/],
    [
      'request.body',
      'Bodies keep to the transaction',
      /^(Stored query|Number of documents|Body keeps to the transaction)$/,
    ],
  ]),
  ...group('Validation', [
    ['validation.envelope', 'Envelopes are valid'],
    ['validation.assertions', 'Assertions are valid'],
    ['validation.body', 'Bodies are valid'],
    ['validation.document', 'Submitted documents are valid'],
  ]),
];
