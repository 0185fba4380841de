type ViewConstructor<T> = {
  new (buffer: ArrayBufferLike, offset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
};

/** One `ArrayBuffer` and the typed views of it. An address is a byte offset; divide it by the view's width. */
export class Memory {
  /** `structuredClone` refuses a function and quotes it, which stops an array from taking the whole heap along. */
  readonly cloneGuard = (): string => 'to post or clone an array, use np.serialize';
  /** Not a parameter property, which would come first, and be cloned before the guard is met. */
  readonly buffer: ArrayBufferLike;
  readonly u8: Uint8Array;
  private dataView?: DataView = undefined;
  private int8?: Int8Array = undefined;
  private int16?: Int16Array = undefined;
  private uint16?: Uint16Array = undefined;
  private int32?: Int32Array = undefined;
  private uint32?: Uint32Array = undefined;
  private int64?: BigInt64Array = undefined;
  private uint64?: BigUint64Array = undefined;
  private float32?: Float32Array = undefined;
  private float64?: Float64Array = undefined;
  private slots?: unknown[] = undefined;

  constructor(
    buffer: ArrayBufferLike,
    /** The bytes that the views span. A resizable buffer can lose what lies beyond and leave them working. */
    private readonly extent = buffer.byteLength,
    readonly isHeap = false,
  ) {
    this.buffer = buffer;
    this.u8 = this.whole<Uint8Array>(Uint8Array);
  }

  private whole<T>(type: ViewConstructor<T>): T {
    return new type(this.buffer, 0, Math.floor(this.extent / type.BYTES_PER_ELEMENT));
  }

  get view(): DataView {
    return (this.dataView ??= new DataView(this.buffer, 0, this.extent));
  }
  get i8(): Int8Array {
    return (this.int8 ??= this.whole<Int8Array>(Int8Array));
  }
  get i16(): Int16Array {
    return (this.int16 ??= this.whole<Int16Array>(Int16Array));
  }
  get u16(): Uint16Array {
    return (this.uint16 ??= this.whole<Uint16Array>(Uint16Array));
  }
  get i32(): Int32Array {
    return (this.int32 ??= this.whole<Int32Array>(Int32Array));
  }
  get u32(): Uint32Array {
    return (this.uint32 ??= this.whole<Uint32Array>(Uint32Array));
  }
  get i64(): BigInt64Array {
    return (this.int64 ??= this.whole<BigInt64Array>(BigInt64Array));
  }
  get u64(): BigUint64Array {
    return (this.uint64 ??= this.whole<BigUint64Array>(BigUint64Array));
  }
  get f32(): Float32Array {
    return (this.float32 ??= this.whole<Float32Array>(Float32Array));
  }
  get f64(): Float64Array {
    return (this.float64 ??= this.whole<Float64Array>(Float64Array));
  }

  /** The values of `object` elements, beside the bytes: the one at `address` is in slot `floor(address / 8)`. */
  get objects(): unknown[] {
    return (this.slots ??= new Array(Math.ceil(this.u8.length / 8)).fill(null));
  }
}
