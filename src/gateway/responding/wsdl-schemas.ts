import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { unlessBroken } from '../../base/errors.ts';
import { readFile } from '../../base/files.ts';
import { SERVICES_PATH } from '../../ihe/transaction.ts';
import type { ElementName, WsdlService } from '../../soap/wsdl.ts';

const SCHEMAS_PATH = `${SERVICES_PATH}/schemas/`;

/** By their place in the folder of `--schemas`. */
function fileOf(element: ElementName): string {
  const [prefix, name] = element.split(':');
  if (prefix === 'hl7') return `hl7v3/multicacheschemas/${name}.xsd`;
  return `ihe/${prefix === 'xds' ? 'IHEXDS' : prefix}.xsd`;
}

/** The user's XSDs of the messages, served beside the WSDL so that a client can be generated with typed bodies. */
export class WsdlSchemas {
  constructor(private readonly folder: string) {}

  /** Undefined if the folder lacks one, as a WSDL with an import that fails is of no use. */
  urls(elements: readonly ElementName[], origin: string): WsdlService['schemaOf'] {
    const isComplete = elements.every((element) => existsSync(join(this.folder, fileOf(element))));
    return isComplete ? (element) => origin + SCHEMAS_PATH + fileOf(element) : undefined;
  }

  /** No segment can begin with a dot, so the path stays inside the folder. */
  fileAt(path: string): Buffer | undefined {
    const name = path.startsWith(SCHEMAS_PATH) ? path.slice(SCHEMAS_PATH.length) : '';
    return /^(hl7v3|ihe)(\/\w[\w.-]*)+\.xsd$/.test(name)
      ? unlessBroken(() => readFile(join(this.folder, name)))
      : undefined;
  }
}
