/** An array's storage as characters: bytes for `S`, code points for `U`. */
export type Codes = Uint8Array | Uint32Array;

/** One element, read in place: `codes[start]` up to `codes[end]`, without its padding. Reused from one to the next. */
export class Span {
  codes: Codes = new Uint32Array(0);
  start = 0;
  end = 0;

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
    for (let at = from, last = to - other.length; at <= last; at++) {
      if (this.holdsAt(at, other)) return at;
    }
    return -1;
  }

  /** Where `other` last lies within `codes[from]` up to `codes[to]`, or -1. */
  findLast(other: Span, from: number, to: number): number {
    for (let at = to - other.length; at >= from; at--) {
      if (this.holdsAt(at, other)) return at;
    }
    return -1;
  }

  includes(code: number): boolean {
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

  fill(code: number, count: number): void {
    const end = this.at + Math.max(count, 0);
    for (let at = this.at, stop = Math.min(end, this.limit); at < stop; at++) this.codes[at] = code;
    this.at = end;
  }

  copy(source: Span, from = source.start, to = source.end): void {
    const end = this.at + to - from;
    for (let at = this.at, stop = Math.min(end, this.limit); at < stop; at++) this.codes[at] = source.codes[from++];
    this.at = end;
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
