import { toChoice, toIntegers } from '@ndlight/buffer/internal';
import { pythonRepr, ValueError } from '@ndlight/dtype/internal';

/** How a text file separates and writes its fields. */
export interface Dialect {
  /** What separates fields; `null` for white space or fixed widths. */
  readonly delimiter: string | null;
  /** The widths of the fields in characters, or one width for all of them. */
  readonly widths: readonly number[] | number | null;
  readonly comments: readonly string[];
  readonly quote: string | null;
  readonly decimal: '.' | ',';
  /** Where to drop spaces: nowhere, around each line, or around each field. */
  readonly trim: 'nothing' | 'lines' | 'fields';
  /** Whether the caller did not ask for quotes, so that one which opens no proper field is ordinary text. */
  readonly guessesQuote: boolean;
  /** The function that reads the file, whose options any advice must name. */
  readonly reader: 'loadtxt' | 'genfromtxt';
}

/** The delimiters that files usually have. */
export const DELIMITERS = [';', '\t', ',', '|', ' '];

/** The arguments that make up a dialect, as a user gave them. */
interface DialectArguments extends Pick<Dialect, 'trim' | 'guessesQuote' | 'reader'> {
  delimiter: string | number | readonly number[] | null;
  comments: string | readonly string[] | null;
  quotechar: string | null;
  decimal: string;
}

function toWidths(delimiter: number | readonly number[]): Dialect['widths'] {
  const widths = toIntegers(delimiter, 'delimiter');
  if (widths.length === 0 || widths.some((width) => width < 1)) {
    throw new ValueError(`the widths of fields must be positive, not [${widths}]`);
  }
  return typeof delimiter === 'number' ? widths[0] : widths;
}

function checkMarkers({ delimiter, comments, quote, decimal }: Dialect): void {
  if (quote !== null && !/^[!-~]$/.test(quote)) {
    throw new TypeError(`quotechar must be one ASCII character or null, not ${pythonRepr(quote)}`);
  }
  const markers = [...comments, delimiter, quote].filter((marker) => marker !== null);
  for (const [i, marker] of markers.entries()) {
    if (typeof marker !== 'string') throw new TypeError(`a comment marker must be a string, not ${pythonRepr(marker)}`);
    if (marker === '') throw new ValueError('a comment marker cannot be empty: pass comments: null for none');
    if (/[\r\n]/.test(marker)) throw new TypeError(`a line break cannot be a marker, as in ${pythonRepr(marker)}`);
    if (delimiter === null && !marker.trim())
      throw new TypeError('white space separates the fields, so it cannot be a marker');
    if (i >= comments.length && markers.indexOf(marker) < i) {
      throw new TypeError(`${pythonRepr(marker)} cannot be more than one of delimiter, comments and quotechar`);
    }
  }
  if (delimiter === decimal && decimal === ',' && quote === null) {
    throw new ValueError("',' can be both delimiter and decimal only if the numbers are quoted: pass quotechar");
  }
}

/** Checks the arguments that describe a file's format. */
export function toDialect(given: DialectArguments): Dialect {
  const { delimiter, comments, quotechar, decimal, trim, guessesQuote, reader } = given;
  const isFixed = Boolean(delimiter) && typeof delimiter !== 'string';
  const dialect: Dialect = {
    delimiter: (typeof delimiter === 'string' && delimiter) || null,
    widths: isFixed ? toWidths(delimiter as number | number[]) : null,
    comments: comments === null ? [] : [comments].flat(),
    quote: quotechar,
    decimal: toChoice(decimal, ['.', ','] as const, 'decimal'),
    trim,
    guessesQuote,
    reader,
  };
  checkMarkers(dialect);
  return dialect;
}
