import type { Content } from '../../xml/build.ts';
import { parseXml } from '../../xml/parse.ts';
import { fold } from '../html/widgets.ts';
import { rawBytes } from './bytes.ts';
import { findingsIn, type Validated, validationReport } from './findings.ts';
import { readable } from './readable.ts';
import { xmlTree } from './xml.ts';

/** A file with the validator's findings: listed, and marked in the XML if it is XML. */
export function validatedSource(bytes: Buffer, validation: Validated): Content {
  const root = readable(() => parseXml(bytes)).value;
  return [
    validationReport(validation),
    root && fold('XML', xmlTree(root, findingsIn(validation)), true),
    fold('Raw bytes', rawBytes(bytes), !root),
  ];
}
