import { z } from 'zod';
import { packagePath } from '../base/files.ts';
import { readYaml } from '../base/yaml.ts';
import { SYSTEM } from '../documents/model/code-systems.ts';
import type { Concept } from '../documents/model/values.ts';
import { plainName } from './product.ts';

const TERMS = z.array(
  z.strictObject({ code: z.string(), name: z.string(), spor: z.string().optional(), group: z.string().optional() }),
);
const TERMS_FILE = z.strictObject({ forms: TERMS, routes: TERMS, containers: TERMS });

export type TermList = keyof z.infer<typeof TERMS_FILE>;

/** The EDQM terms for dose forms, routes and containers. */
export class Terms {
  readonly #lists = readYaml(packagePath('assets/products/terms.yaml'), TERMS_FILE).data;

  /** The term with this English name, or with this EDQM or SPOR code. */
  find(list: TermList, name: string | undefined, code?: string): Concept | undefined {
    const term =
      this.#lists[list].find((row) => code !== undefined && (row.code === code || row.spor === code)) ??
      this.#lists[list].find((row) => plainName(row.name) === plainName(name ?? ''));
    return term && { codings: [{ system: SYSTEM.edqm, code: term.code, display: term.name }] };
  }

  /** What a dose form has in common with those that may stand in for it; its own code if there are none. */
  formGroup(form: Concept | undefined): string | undefined {
    const code = formCode(form);
    return this.#lists.forms.find((row) => row.code === code)?.group ?? code;
  }
}

export function formCode(form: Concept | undefined): string | undefined {
  const edqm = form?.codings.find(({ system }) => system === SYSTEM.edqm || system === SYSTEM.edqmEpsos);
  return (edqm ?? form?.codings[0])?.code;
}
