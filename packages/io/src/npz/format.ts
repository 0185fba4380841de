/** The records of the zip format: their signatures and fixed lengths. */
export const RECORDS = {
  'local header': [0x04034b50, 30],
  'directory entry': [0x02014b50, 46],
  'end record': [0x06054b50, 22],
  'zip64 end record': [0x06064b50, 56],
  'zip64 locator': [0x07064b50, 20],
} as const;

/** The extra field that holds the sizes and offsets in whose place a record has the marker. */
export const ZIP64_EXTRA = 1;
export const ZIP64_MARKER = 0xffffffff;
/** The flag for a name in UTF-8. */
export const UTF8_NAME = 0x800;
/** The compression methods. */
export const STORED = 0;
export const DEFLATED = 8;
