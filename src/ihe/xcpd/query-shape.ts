/**
 * The part of PRPA_MT201306UV02.QueryByParameter that is known here. A query of this shape is valid by the schema,
 * so an answer can repeat it and stay valid.
 */
import { quoted, tag } from '../../xml/checks.ts';
import type { XmlElement } from '../../xml/element.ts';
import { type Breach, breach } from '../../xml/finding.ts';
import { NS } from '../../xml/namespaces.ts';
import { UID } from './wrapper.ts';

interface Shape {
  readonly attributes?: Readonly<Record<string, RegExp>>;
  /** In the schema's order, unless the content is mixed. */
  readonly children?: Readonly<Record<string, readonly [Shape, occurs: '?' | '1' | '*' | '+']>>;
  readonly mixed?: boolean;
  /** What `xsi:type` may say. */
  readonly types?: readonly string[];
  /** The schema's type is abstract, so `xsi:type` has to be there. */
  readonly typed?: boolean;
}

const FILLED = /./s;
const CODE = /^\S+$/;
const FLAG = /^(true|false)$/;
const TIME = /^(\d{1,8}|(\d{9,14}|\d{14}\.\d+)([+-]\d{1,4})?)$/;

const II: Shape = {
  attributes: { root: UID, extension: FILLED, assigningAuthorityName: FILLED, displayable: FLAG },
  types: ['II'],
};
const CS: Shape = { attributes: { code: CODE }, types: ['CS'] };
const CV: Shape = { attributes: { code: CODE, codeSystem: UID, codeSystemName: FILLED, displayName: FILLED } };
const CE: Shape = { ...CV, types: ['CE'] };
const ST: Shape = { attributes: { representation: /^TXT$/, mediaType: /^text\/plain$/ }, mixed: true, types: ['ST'] };
const INT: Shape = { attributes: { value: /^[+-]?\d{1,18}$/ }, types: ['INT'] };
const TS: Shape = { attributes: { value: TIME } };
const BOUND: Shape = { attributes: { value: TIME, inclusive: FLAG } };
const IVL_TS: Shape = { ...TS, children: { low: [BOUND, '?'], high: [BOUND, '?'] }, types: ['IVL_TS'] };
const TEL: Shape = { attributes: { value: /^[a-z]+:[\w+()./@-]+$/, use: /^(H|HP|WP|MC)$/ }, types: ['TEL'] };

function parts(names: string, use: RegExp, ...types: string[]): Shape {
  const children = Object.fromEntries(names.split(' ').map((name) => [name, [{ mixed: true }, '*'] as const]));
  return { attributes: { use }, children, mixed: true, types };
}

const PN = parts('prefix given family suffix delimiter', /^(L|SRCH)$/, 'PN');
const EN: Shape = { ...PN, types: ['EN', 'PN'] };
const AD = parts('streetAddressLine streetName houseNumber postalCode city county state country', /^(H|HP|WP)$/, 'AD');

const parameter = (value: Shape, occurs: '1' | '+' = '+'): Shape => ({
  children: { value: [value, occurs], semanticsText: [ST, '1'] },
});

export const PARAMETER_LIST: Shape = {
  children: {
    id: [II, '?'],
    livingSubjectAdministrativeGender: [parameter(CE), '*'],
    livingSubjectBirthPlaceAddress: [parameter(AD), '*'],
    livingSubjectBirthPlaceName: [parameter(EN), '*'],
    livingSubjectBirthTime: [parameter(IVL_TS), '*'],
    livingSubjectDeceasedTime: [parameter(IVL_TS), '*'],
    livingSubjectId: [parameter(II), '*'],
    livingSubjectName: [parameter(EN), '*'],
    mothersMaidenName: [parameter(PN), '*'],
    otherIDsScopingOrganization: [parameter(II), '*'],
    patientAddress: [parameter(AD), '*'],
    patientStatusCode: [parameter(CV, '1'), '*'],
    patientTelecom: [parameter(TEL), '*'],
    principalCareProviderId: [parameter(II), '*'],
    principalCareProvisionId: [parameter(II), '*'],
  },
};

const MATCH_CRITERIA: Shape = {
  children: {
    id: [II, '?'],
    matchAlgorithm: [parameter({ ...ST, typed: true }, '1'), '?'],
    minimumDegreeMatch: [parameter({ ...INT, typed: true }, '1'), '?'],
  },
};

const QUERY: Shape = {
  children: {
    queryId: [II, '1'],
    statusCode: [CS, '1'],
    modifyCode: [CS, '?'],
    responseElementGroupId: [II, '*'],
    responseModalityCode: [CS, '?'],
    responsePriorityCode: [CS, '?'],
    initialQuantity: [INT, '?'],
    initialQuantityCode: [CE, '?'],
    executionAndDeliveryTime: [TS, '?'],
    matchCriterionList: [MATCH_CRITERIA, '?'],
    parameterList: [PARAMETER_LIST, '1'],
  },
};

/** The first place where a `queryByParameter` leaves the known shape. */
export function queryMisfit(query: XmlElement): Breach[] {
  return misfit(query, QUERY) ?? [];
}

function misfit(element: XmlElement, shape: Shape): Breach[] | undefined {
  const problem = attributeProblem(element, shape) ?? contentProblem(element, shape);
  if (problem) return breach(element, `Check ${tag(element)} against the schema: ${problem}.`);
  for (const child of element.children) {
    const found = misfit(child, shape.children?.[child.name]?.[0] ?? {});
    if (found) return found;
  }
  return undefined;
}

function attributeProblem(element: XmlElement, { attributes = {}, types = [], typed }: Shape): string | undefined {
  // A type is HL7's if it has the prefix of its element.
  const prefix = element.qualifiedName.slice(0, -element.name.length);
  const stranger = Object.values(element.attributes).find(({ name, local, uri, value }) => {
    if (/^xmlns(:|$)/.test(name)) return false;
    if (uri === NS.xsi && local === 'type') return !types.some((type) => value === prefix + type);
    if (name === 'nullFlavor') return !/^(NI|NA|UNK|ASKU|NAV|NASK|MSK|OTH)$/.test(value);
    return !(Object.hasOwn(attributes, name) && attributes[name]?.test(value));
  });
  if (stranger) return `${stranger.name}=${quoted(stranger.value)} is not understood`;
  return typed && !element.xsiType ? 'xsi:type is missing' : undefined;
}

function contentProblem({ content, children }: XmlElement, shape: Shape): string | undefined {
  // The schema allows not even white space in an element that has no children of its own.
  const stray = shape.children ? /[^ \t\r\n]/ : FILLED;
  if (!shape.mixed && content.some((item) => typeof item === 'string' && stray.test(item))) return 'it holds text';
  const order = Object.keys(shape.children ?? {});
  let position = 0;
  for (const child of children) {
    const index = child.namespace === NS.hl7 ? order.indexOf(child.name) : -1;
    if (index < 0) return `${tag(child)} is not understood`;
    if (index < position && !shape.mixed) return `${tag(child)} belongs before <${order[position]}>`;
    position = index;
  }
  for (const [name, [, occurs]] of Object.entries(shape.children ?? {})) {
    const count = children.filter((child) => child.name === name).length;
    if (count === 0 && '1+'.includes(occurs)) return `<${name}> is missing`;
    if (count > 1 && '1?'.includes(occurs)) return `<${name}> is there more than once`;
  }
  return undefined;
}
