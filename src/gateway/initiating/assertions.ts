import { LRUCache } from 'lru-cache';
import { type Clock, MINUTE } from '../../base/clock.ts';
import { InputError } from '../../base/errors.ts';
import { oidUrn } from '../../base/oid.ts';
import type { Professional } from '../../exchange/exchange.ts';
import { certificateFlaw, type FaultDefinition, ofKind } from '../../exchange/faults.ts';
import type { Pki } from '../../pki/pki.ts';
import { DEFAULT_IDA, DEFAULT_TRC, type Profiles } from '../../profiles/profiles.ts';
import { type AssertionDraft, type IssuedAssertion, issueAssertion, issuerOf } from '../../saml/issue.ts';
import {
  ATTRIBUTE,
  NAME_ID_UNSPECIFIED,
  NEXT_OF_KIN_ATTRIBUTE,
  PERMISSION_PREFIX,
  PRESCRIPTION_ATTRIBUTE,
} from '../../saml/vocabulary.ts';
import type { AssertionChoice, Call, NextOfKin } from './call.ts';

/** Real portals use an assertion for as long as it lasts; this keeps ours fresh and saves most signatures. */
const REUSE_MS = 5 * MINUTE;

export interface Credentials {
  /** In the order of the header: NoK, IdA, TRC. */
  readonly assertions: string[];
  readonly professional: Professional;
}

/** Country B's identity provider: it issues the assertions of a call from the profiles. */
export class AssertionIssuer {
  readonly #recent = new LRUCache<string, IssuedAssertion & { issuedAt: number }>({ max: 500 });

  constructor(
    private readonly profiles: Profiles,
    private readonly pki: Pki,
    private readonly clock: Clock,
  ) {}

  /** With a patient id (CX) there is a TRC too. */
  async issue(
    call: Call,
    patientId: string | undefined,
    faults: readonly FaultDefinition[] = [],
  ): Promise<Credentials> {
    const draft = this.#idaDraft(call);
    const ida = await this.#sign(draft, call.ida, faults);
    const following = { ...draft, authenticationClass: 'PreviousSession', idaId: ida.id };
    const nok = call.nextOfKin && (await this.#sign(nokDraft(following, call.nextOfKin), {}, faults));
    const trc = patientId && (await this.#sign(this.#trcDraft(following, call, patientId), call.trc, faults));

    const spoil = (kind: 'IdA' | 'TRC', xml: string): string | undefined => {
      if (ofKind(faults, 'missing-assertion')?.assertion === kind) return undefined;
      const altered = ofKind(faults, 'altered-assertion')?.assertion === kind;
      return altered ? xml.replace(':countryB</saml:Issuer>', ':altered</saml:Issuer>') : xml;
    };
    const assertions = [nok?.xml, spoil('IdA', ida.xml), trc && spoil('TRC', trc.xml)];
    return { assertions: assertions.filter((xml): xml is string => Boolean(xml)), professional: professionalOf(draft) };
  }

  /** The professional behind a call, as its IdA will name them. */
  idaAttributes(call: Call): AssertionDraft['attributes'] {
    return this.#idaDraft(call).attributes;
  }

  #idaDraft({ country, ida: choice = {} }: Call): AssertionDraft {
    const name = choice.profile ?? DEFAULT_IDA;
    const profile = this.profiles.findIda(name, country);
    if (!profile) throw new InputError(`there is no IdA profile "${name}"`);
    const signer = choice.signer ?? profile.country ?? country;
    const { homeCommunityId } = this.profiles.country(country);
    const permissions = choice.permissions ?? profile.permissions;
    return {
      kind: 'IdA',
      country: signer,
      nameId: choice.nameId ?? profile.nameId ?? `${name}@${signer.toLowerCase()}.example`,
      nameIdFormat: choice.nameIdFormat ?? profile.nameIdFormat ?? NAME_ID_UNSPECIFIED,
      authenticationClass: choice.authenticationClass ?? profile.authenticationClass,
      attributes: {
        [ATTRIBUTE.subjectId]: profile.name,
        [ATTRIBUTE.role]: choice.role ?? profile.role,
        [ATTRIBUTE.purposeOfUse]: choice.purposeOfUse ?? 'TREATMENT',
        [ATTRIBUTE.facilityType]: profile.facilityType,
        [ATTRIBUTE.locality]: profile.locality,
        [ATTRIBUTE.permission]: permissions.map((value) => (value.includes(':') ? value : PERMISSION_PREFIX + value)),
        [ATTRIBUTE.organisation]: profile.organisation,
        [ATTRIBUTE.organisationId]: profile.organisationId ?? oidUrn(`${homeCommunityId}.2`),
        [ATTRIBUTE.homeCommunityId]: oidUrn(homeCommunityId),
        [ATTRIBUTE.speciality]: profile.speciality,
        [ATTRIBUTE.onBehalfOf]: profile.onBehalfOf,
        ...choice.attributes,
      },
    };
  }

  #trcDraft(following: AssertionDraft, { country, trc: choice = {} }: Call, patientId: string): AssertionDraft {
    const name = choice.profile ?? DEFAULT_TRC;
    const profile = this.profiles.trc.get(name);
    if (!profile) throw new InputError(`there is no TRC profile "${name}"`);
    return {
      ...following,
      kind: 'TRC',
      country: choice.signer ?? profile.country ?? country,
      nameId: choice.nameId ?? profile.nameId ?? following.nameId,
      nameIdFormat: choice.nameIdFormat ?? profile.nameIdFormat ?? following.nameIdFormat,
      attributes: {
        [ATTRIBUTE.subjectId]: choice.subjectId ?? patientId,
        [ATTRIBUTE.purposeOfUse]: choice.purposeOfUse ?? 'TREATMENT',
        [PRESCRIPTION_ATTRIBUTE.prescriptionId]: choice.prescriptionId,
        [PRESCRIPTION_ATTRIBUTE.pin]: choice.pin,
      },
    };
  }

  async #sign(
    draft: AssertionDraft,
    { notBefore, notOnOrAfter, invalidSignature }: AssertionChoice = {},
    faults: readonly FaultDefinition[] = [],
  ): Promise<IssuedAssertion> {
    const sealFlaw = certificateFlaw(faults, 'seal');
    const seal = await this.pki.credential(draft.country, 'seal', sealFlaw);
    const now = this.clock.now().getTime();
    const ordinary = notBefore === undefined && notOnOrAfter === undefined && !invalidSignature && !sealFlaw;
    const key = JSON.stringify(draft);
    const recent = ordinary ? this.#recent.get(key) : undefined;
    if (recent && now >= recent.issuedAt && now - recent.issuedAt < REUSE_MS) return recent;

    const at = (minutes: number): Date => new Date(now + minutes * MINUTE);
    const lifetime = { issuedAt: at(0), notBefore: at(notBefore ?? -30), notOnOrAfter: at(notOnOrAfter ?? 30) };
    const { id, xml } = issueAssertion(draft, lifetime, seal);
    if (ordinary) this.#recent.set(key, { id, xml, issuedAt: now });
    return { id, xml: invalidSignature ? withFalseDigest(xml) : xml };
  }
}

function nokDraft(following: AssertionDraft, nextOfKin: NextOfKin): AssertionDraft {
  const attributes = Object.entries(NEXT_OF_KIN_ATTRIBUTE).map(([key, name]) => [
    name,
    nextOfKin[key as keyof NextOfKin],
  ]);
  return { ...following, kind: 'NoK', attributes: Object.fromEntries(attributes) };
}

function withFalseDigest(xml: string): string {
  return xml.replace(/(?<=<ds:DigestValue>)./, (first) => (first === 'A' ? 'B' : 'A'));
}

function professionalOf(ida: AssertionDraft): Professional {
  const value = (name: string): string | undefined => ida.attributes[name]?.toString();
  return {
    nameId: ida.nameId,
    issuer: issuerOf(ida),
    name: value(ATTRIBUTE.subjectId),
    role: value(ATTRIBUTE.role),
    pointOfCare: value(ATTRIBUTE.locality),
  };
}
