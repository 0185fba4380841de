/** An array's storage as characters: bytes for `S`, code points for `U`. */
export type Codes = Uint8Array | Uint32Array;

/** Trying every position costs up to a needle's length each, which is the quickest way only for short ones. */
const SHORT_NEEDLE = 8;
/** A set of characters repays its making when it has more than this many, and is asked more often than this. */
const SHORT_RUN = 32;

/** One element, read in place: `codes[start]` up to `codes[end]`, without its padding. Reused from one to the next. */
export class Span {
  codes: Codes = new Uint32Array(0);
  start = 0;
  end = 0;
  /** Room for {@link bordersFrom}. */
  private borders: Int32Array | undefined;

  /** `wide` tells `U` from `S`, whose letters, digits and spaces are those of ASCII alone. */
  constructor(readonly wide: boolean) {}

  get length(): number {
    return this.end - this.start;
  }

  /** Whether the characters of `other` stand at `position`, an index into `codes`. */
  holdsAt(position: number, other: Span): boolean {
    for (let i = other.start; i < other.end; i++) {
      if (this.codes[position++] !== other.codes[i]) return false;
    }
    return true;
  }

  /** Where `other` first lies within `codes[from]` up to `codes[to]`, or -1. */
  find(other: Span, from: number, to: number): number {
    if (other.length > SHORT_NEEDLE) return this.findLong(other, from, to, 1);
    if (other.length === 0) return from <= to ? from : -1;
    const { codes } = this;
    const initial = other.codes[other.start];
    for (let at = from, last = to - other.length; at <= last; at++) {
      if (codes[at] === initial && this.holdsAt(at, other)) return at;
    }
    return -1;
  }

  /** Where `other` last lies within `codes[from]` up to `codes[to]`, or -1. */
  findLast(other: Span, from: number, to: number): number {
    if (other.length > SHORT_NEEDLE) return this.findLong(other, from, to, -1);
    if (other.length === 0) return from <= to ? to : -1;
    const { codes } = this;
    const initial = other.codes[other.start];
    for (let at = to - other.length; at >= from; at--) {
      if (codes[at] === initial && this.holdsAt(at, other)) return at;
    }
    return -1;
  }

  /** The search of Knuth, Morris and Pratt, forwards or for a `step` of -1 backwards. It never rereads the text. */
  private findLong(needle: Span, from: number, to: number, step: number): number {
    const { length, codes: wanted } = needle;
    if (to - from < length) return -1;
    const first = step > 0 ? needle.start : needle.end - 1;
    let borders: Int32Array | undefined;
    for (let at = step > 0 ? from : to - 1, matched = 0; at >= from && at < to; at += step) {
      const code = this.codes[at];
      while (matched > 0 && code !== wanted[first + matched * step]) {
        borders ??= needle.bordersFrom(first, step);
        matched = borders[matched - 1];
      }
      if (code === wanted[first + matched * step] && ++matched === length) return step > 0 ? at + 1 - length : at;
    }
    return -1;
  }

  /** For each beginning of this text, read from `first` by `step`, the longest shorter one that also ends it. */
  private bordersFrom(first: number, step: number): Int32Array {
    const { codes, length } = this;
    if (!this.borders || this.borders.length < length) this.borders = new Int32Array(length);
    const { borders } = this;
    for (let i = 1, border = 0; i < length; i++) {
      const code = codes[first + i * step];
      while (border > 0 && code !== codes[first + border * step]) border = borders[border - 1];
      if (code === codes[first + border * step]) border++;
      borders[i] = border;
    }
    return borders;
  }

  /** How many characters in a row, from `at` by `step` and at most `most`, are among those of `chars`. */
  countAmong(chars: Span, at: number, step: number, most: number): number {
    let set: Set<number> | undefined;
    for (let count = 0; count < most; count++, at += step) {
      if (count === SHORT_RUN && chars.length > SHORT_RUN) set = new Set(chars.codes.subarray(chars.start, chars.end));
      if (!(set ? set.has(this.codes[at]) : chars.includes(this.codes[at]))) return count;
    }
    return most;
  }

  private includes(code: number): boolean {
    for (let at = this.start; at < this.end; at++) {
      if (this.codes[at] === code) return true;
    }
    return false;
  }

  /** The text from `codes[from]` up to `codes[to]`. */
  slice(from: number, to: number): string {
    let text = '';
    for (let at = from; at < to; at++) text += String.fromCodePoint(this.codes[at]);
    return text;
  }

  toString(): string {
    return this.slice(this.start, this.end);
  }
}

/** Writes one result element, dropping what passes `limit`. With a limit of zero it only measures. */
export class Writer {
  at = 0;
  limit = 0;

  constructor(private readonly codes: Codes) {}

  push(code: number): void {
    if (this.at < this.limit) this.codes[this.at] = code;
    this.at++;
  }

  /** How many of the next `count` characters fit. An element's width is an int32, which the engine counts fastest. */
  private roomFor(count: number): number {
    const room = this.limit - this.at;
    return room > 0 ? Math.min(count, room) | 0 : 0;
  }

  fill(code: number, count: number): void {
    if (count <= 0) return;
    const { codes, at } = this;
    for (let i = 0, fitting = this.roomFor(count); i < fitting; i++) codes[at + i] = code;
    this.at = at + count;
  }

  copy(source: Span, from = source.start, to = source.end): void {
    const { codes, at } = this;
    const read = source.codes;
    const count = this.roomFor(to - from);
    for (let i = 0; i < count; i++) codes[at + i] = read[from + i];
    this.at = at + to - from;
  }

  repeat(source: Span, count: number): void {
    const end = this.at + source.length * Math.max(count, 0);
    while (this.at < Math.min(end, this.limit)) this.copy(source);
    this.at = end;
  }

  write(text: string): void {
    for (const character of text) this.push(character.codePointAt(0) as number);
  }
}
