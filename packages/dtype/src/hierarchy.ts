import { type AbstractType, defineType, type ScalarType } from './scalar-type.js';

/** The root of the type hierarchy. */
export const generic: AbstractType = defineType('generic', null);
/** Every numeric type. */
export const number: AbstractType = defineType('number', generic);
/** Every integer type. */
export const integer: AbstractType = defineType('integer', number);
/** The signed integer types, and `timedelta64`. */
export const signedinteger: AbstractType = defineType('signedinteger', integer);
/** The unsigned integer types. */
export const unsignedinteger: AbstractType = defineType('unsignedinteger', integer);
/** The real and complex floating-point types. */
export const inexact: AbstractType = defineType('inexact', number);
/** The real floating-point types. */
export const floating: AbstractType = defineType('floating', inexact);
/** The complex types. */
export const complexfloating: AbstractType = defineType('complexfloating', inexact);
/** The types whose length is part of the dtype. */
export const flexible: AbstractType = defineType('flexible', generic);
/** The two string types. */
export const character: AbstractType = defineType('character', flexible);

/** True or false, in one byte. */
export const bool: ScalarType<'bool'> = defineType('bool', generic, '?');
/** A signed integer of 8 bits. */
export const int8: ScalarType<'int8'> = defineType('int8', signedinteger, 'b');
/** A signed integer of 16 bits. */
export const int16: ScalarType<'int16'> = defineType('int16', signedinteger, 'h');
/** A signed integer of 32 bits. */
export const int32: ScalarType<'int32'> = defineType('int32', signedinteger, 'i');
/** A signed integer of 64 bits. */
export const int64: ScalarType<'int64'> = defineType('int64', signedinteger, 'l');
/** An unsigned integer of 8 bits. */
export const uint8: ScalarType<'uint8'> = defineType('uint8', unsignedinteger, 'B');
/** An unsigned integer of 16 bits. */
export const uint16: ScalarType<'uint16'> = defineType('uint16', unsignedinteger, 'H');
/** An unsigned integer of 32 bits. */
export const uint32: ScalarType<'uint32'> = defineType('uint32', unsignedinteger, 'I');
/** An unsigned integer of 64 bits. */
export const uint64: ScalarType<'uint64'> = defineType('uint64', unsignedinteger, 'L');
/** An IEEE 754 half-precision float. */
export const float16: ScalarType<'float16'> = defineType('float16', floating, 'e');
/** An IEEE 754 single-precision float. */
export const float32: ScalarType<'float32'> = defineType('float32', floating, 'f');
/** An IEEE 754 double-precision float. */
export const float64: ScalarType<'float64'> = defineType('float64', floating, 'd');
/** The x87 80-bit float, stored in 16 bytes. */
export const longdouble: ScalarType<'longdouble'> = defineType('longdouble', floating, 'g');
/** A complex number of two `float32`. */
export const complex64: ScalarType<'complex64'> = defineType('complex64', complexfloating, 'F');
/** A complex number of two `float64`. */
export const complex128: ScalarType<'complex128'> = defineType('complex128', complexfloating, 'D');
/** A complex number of two `longdouble`. */
export const clongdouble: ScalarType<'clongdouble'> = defineType('clongdouble', complexfloating, 'G');
/** Any JavaScript value. */
export const object_: ScalarType<'object'> = defineType('object_', generic, 'O');
/** A fixed-width byte string. */
export const bytes_: ScalarType<'bytes'> = defineType('bytes_', character, 'S');
/** A fixed-width string of Unicode code points. */
export const str_: ScalarType<'str'> = defineType('str_', character, 'U');
/** Raw bytes or a structure. */
const void_: ScalarType<'void'> = defineType('void', flexible, 'V');
/** A structure that belongs to a record array. */
export const record: ScalarType<'void'> = defineType('record', void_, 'V');
/** An instant, counted in some unit from 1970. */
export const datetime64: ScalarType<'datetime64'> = defineType('datetime64', generic, 'M');
/** A duration, counted in some unit. */
export const timedelta64: ScalarType<'timedelta64'> = defineType('timedelta64', signedinteger, 'm');

// The C names, and those of NumPy 1.
export {
  bool as bool_,
  clongdouble as complex256,
  complex64 as csingle,
  complex128 as cdouble,
  complex128 as cfloat,
  complex128 as complex_,
  float16 as half,
  float32 as single,
  float64 as double,
  float64 as float_,
  int8 as byte,
  int16 as short,
  int32 as intc,
  int64 as int_,
  int64 as intp,
  int64 as long,
  int64 as longlong,
  longdouble as float128,
  uint8 as ubyte,
  uint16 as ushort,
  uint32 as uintc,
  uint64 as uint,
  uint64 as uintp,
  uint64 as ulong,
  uint64 as ulonglong,
  void_ as void,
};
