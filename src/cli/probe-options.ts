import type { Command } from 'commander';
import { USUAL_CALLER } from '../base/countries.ts';
import { countryCode, filledText } from '../profiles/values.ts';
import type { SimulatorOptions } from '../simulator/settings.ts';
import { oidArgument, type PatientOptions, withMaskFields } from './patient-options.ts';
import { describeOptions, parsedBy, withSettings } from './setting-options.ts';
import { type TargetOptions, withTarget } from './target.ts';

const SETTINGS = ['countryAUrl', 'countryA', 'profiles', 'certs', 'trust', 'password', 'timeout'] as const;

const HELP: Readonly<Record<string, string>> = {
  countryA: "the country to call (default: DE, or the simulator's home country)",
  certs: "ca.pem, and the asking country's TLS and seal certificates (default: certs)",
  port: 'the control port of a simulator on this machine; 0 starts a temporary one',
  token: "the token of the simulator's control port",
};

export interface ProbeOptions extends TargetOptions, PatientOptions, Pick<SimulatorOptions, (typeof SETTINGS)[number]> {
  readonly country: string;
  readonly timeout: number;
  readonly countryAControlUrl?: string;
  readonly homeCommunityId?: string;
}

/** The options with which `check` and `load` find a country A and a patient. */
export function withProbe(command: Command): Command {
  const trimmed = parsedBy(filledText);
  withSettings(command, SETTINGS, { countryA: undefined })
    .option('--home-community-id <OID>', "country A's home community id, in place of its profile's", oidArgument)
    .option(
      '--patient-root <OID>',
      "the root of --patient: another of the search mask's, or one in their place",
      oidArgument,
    )
    .option('--patient <ID>', 'a test patient whom country A knows; with our own country A, one is created', trimmed)
    .option('--access-code <CODE>', "the patient's access code, where country A works with one", trimmed)
    .option('--prescription-access-code <CODE>', 'the code for prescriptions, if it is another', trimmed)
    .option('--country <CC>', 'the country that asks', parsedBy(countryCode), USUAL_CALLER)
    .option('--country-a-control-url <URL>', 'the control port of our own country A, to prepare patients through');
  describeOptions(withTarget(command), HELP);
  return withMaskFields(command, { prescriptions: true });
}
