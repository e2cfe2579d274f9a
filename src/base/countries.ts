/** The member states of the EU by ISO 3166 code (so Greece is GR, not EL), with their English names. */
export const EU_COUNTRIES: Readonly<Record<string, string>> = {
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
  IT: 'Italy',
  LT: 'Lithuania',
  LU: 'Luxembourg',
  LV: 'Latvia',
  MT: 'Malta',
  NL: 'Netherlands',
  PL: 'Poland',
  PT: 'Portugal',
  RO: 'Romania',
  SE: 'Sweden',
  SI: 'Slovenia',
  SK: 'Slovakia',
};

const ALIASES: Readonly<Record<string, string>> = { EL: 'GR', 'CZECH REPUBLIC': 'CZ', 'THE NETHERLANDS': 'NL' };
const germanNames = new Intl.DisplayNames('de', { type: 'region' });

/** The code of an EU country given by code, English name or German name, in any letter case. */
export function euCountryCode(codeOrName: string): string | undefined {
  const wanted = codeOrName.trim().replaceAll('_', ' ').toUpperCase();
  if (Object.hasOwn(EU_COUNTRIES, wanted)) return wanted;
  const names = (code: string): (string | undefined)[] => [EU_COUNTRIES[code], germanNames.of(code)];
  return (
    ALIASES[wanted] ?? Object.keys(EU_COUNTRIES).find((code) => names(code).some((n) => n?.toUpperCase() === wanted))
  );
}

export function countryName(code: string): string {
  return EU_COUNTRIES[code] ?? code;
}
