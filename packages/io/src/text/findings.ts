import { pythonRepr, ValueError } from '@ndlight/dtype/internal';

/** Something about a text that its reader's caller should know. */
export interface Finding {
  /**
   * - `failure`: the text cannot be read as asked.
   * - `unread`: a field became a gap. That is a failure only if the fields prove to be cut or spelled otherwise.
   * - `doubt`: all was read, but perhaps not as meant.
   * - `hunch`: a doubt that is told only if another delimiter does read the text.
   * - `note`: what was done, where no other format is in question.
   */
  readonly kind: 'failure' | 'unread' | 'doubt' | 'hunch' | 'note';
  /** Where it is, as an editor counts. */
  readonly line?: number;
  readonly column?: number;
  readonly problem: string;
  /** What is known to help, if no other format reads the line. */
  readonly advice?: string;
  /** The advice holds even so, since the text can be taken in two ways. */
  readonly isAmbiguous?: boolean;
  /** How many rows were read before the line, if it could be the start of a footer. */
  readonly rowsBefore?: number;
  readonly category?: 'UserWarning';
}

export const shown = (text: string): string => pythonRepr(text.length > 60 ? `${text.slice(0, 60)}...` : text);

/** A finding in words. */
export function describe({ line, column, problem }: Finding, advice: readonly (string | undefined)[]): string {
  const place = line === undefined ? '' : `line ${line}${column === undefined ? '' : `, column ${column}`}: `;
  return [place + problem, ...advice].filter(Boolean).join('; ');
}

/** A failure on its way to the function that finds advice for it. */
export class Misread extends ValueError {
  readonly finding: Finding;

  constructor(finding: Omit<Finding, 'kind'>) {
    const failure: Finding = { ...finding, kind: 'failure' };
    super(describe(failure, [finding.advice]));
    this.finding = failure;
  }
}
