/** The EU's member states, Norway and Iceland, by ISO 3166 code (so Greece is GR, not EL), with their English names. */
export const MEMBER_COUNTRIES: Readonly<Record<string, string>> = {
  AT: 'Austria',
  BE: 'Belgium',
  BG: 'Bulgaria',
  CY: 'Cyprus',
  CZ: 'Czechia',
  DE: 'Germany',
  DK: 'Denmark',
  EE: 'Estonia',
  ES: 'Spain',
  FI: 'Finland',
  FR: 'France',
  GR: 'Greece',
  HR: 'Croatia',
  HU: 'Hungary',
  IE: 'Ireland',
  IS: 'Iceland',
  IT: 'Italy',
  LT: 'Lithuania',
  LU: 'Luxembourg',
  LV: 'Latvia',
  MT: 'Malta',
  NL: 'Netherlands',
  NO: 'Norway',
  PL: 'Poland',
  PT: 'Portugal',
  RO: 'Romania',
  SE: 'Sweden',
  SI: 'Slovenia',
  SK: 'Slovakia',
};

const ALPHA_3 =
  `AUT BEL BGR CYP CZE DEU DNK EST ESP FIN FRA GRC HRV HUN IRL ISL ITA LTU LUX LVA MLT NLD NOR POL PRT ROU SWE
  SVN SVK`.split(/\s+/);

/** The three-letter codes of ISO 3166, by the two-letter ones. */
export const MEMBERS_ALPHA_3: ReadonlyMap<string, string | undefined> = new Map(
  Object.keys(MEMBER_COUNTRIES).map((code, index) => [code, ALPHA_3[index]]),
);

/** Country B, where the user names none. */
export const USUAL_CALLER = 'NL';

const ALIASES: Readonly<Record<string, string>> = { EL: 'GR', 'CZECH REPUBLIC': 'CZ', 'THE NETHERLANDS': 'NL' };
const germanNames = new Intl.DisplayNames('de', { type: 'region' });

/** The code of a member country given by code, English name or German name, in any letter case. */
export function memberCode(codeOrName: string): string | undefined {
  const wanted = codeOrName.trim().replaceAll('_', ' ').toUpperCase();
  if (Object.hasOwn(MEMBER_COUNTRIES, wanted)) return wanted;
  const names = (code: string): (string | undefined)[] => [MEMBER_COUNTRIES[code], germanNames.of(code)];
  const named = (code: string): boolean => names(code).some((name) => name?.toUpperCase() === wanted);
  return ALIASES[wanted] ?? Object.keys(MEMBER_COUNTRIES).find(named);
}

/** As {@link memberCode}, and any other two letters, since a profile can add a country. */
export function anyCountryCode(codeOrName: string): string | undefined {
  return memberCode(codeOrName) ?? /^[A-Z]{2}$/.exec(codeOrName.trim().toUpperCase())?.[0];
}

export function countryName(code: string): string {
  if (!/^[A-Z]{2}$/.test(code)) return code;
  return MEMBER_COUNTRIES[code] ?? new Intl.DisplayNames('en', { type: 'region' }).of(code) ?? code;
}
