// The code pages that `TextDecoder` lacks, or has only in part.

/** The characters from byte 128 on. */
const DOS_PAGES = {
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  cp852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐' +
    '└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0',
};

export type DosPage = keyof typeof DOS_PAGES;

export const isDosPage = (name: string): name is DosPage => Object.hasOwn(DOS_PAGES, name);

export function decodeDos(bytes: Uint8Array, page: DosPage): string {
  const units = new Uint16Array(bytes);
  for (let i = 0; i < units.length; i++) if (units[i] >= 0x80) units[i] = DOS_PAGES[page].charCodeAt(units[i] - 0x80);
  return new TextDecoder('utf-16le').decode(units);
}

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;
let koreanExtension: Map<number, string> | undefined;

/** What code page 949 adds to EUC-KR: two signs, and the Hangul syllables that it lacks, in Unicode's order. */
function extendKorean(decodeEuc: (bytes: Uint8Array) => string): Map<number, string> {
  const codes: number[] = [];
  for (let lead = 0xb0; lead <= 0xc8; lead++) for (let trail = 0xa1; trail <= 0xfe; trail++) codes.push(lead, trail);
  const common = new Set(decodeEuc(Uint8Array.from(codes)));
  const extension = new Map<number, string>().set(0xa2e6, '€').set(0xa2e7, '®');
  const isFree = (lead: number, trail: number): boolean =>
    /[A-Za-z]/.test(String.fromCharCode(trail)) || (trail >= 0x81 && trail <= (lead < 0xa1 ? 0xfe : 0xa0));
  let code = 0x8100;
  for (let point = FIRST_SYLLABLE; point <= LAST_SYLLABLE; point++) {
    const syllable = String.fromCharCode(point);
    if (common.has(syllable)) continue;
    while (!isFree(code >> 8, code & 0xff)) code++;
    extension.set(code++, syllable);
  }
  return extension;
}

/** Decodes code page 949. Node's EUC-KR decoder turns each of its added characters into two wrong ones. */
export function decodeKorean(bytes: Uint8Array, decodeEuc: (bytes: Uint8Array) => string): string {
  koreanExtension ??= extendKorean(decodeEuc);
  let text = '';
  let start = 0;
  for (let at = 0; at < bytes.length; at += bytes[at] < 0x80 ? 1 : 2) {
    if (bytes[at] < 0x80) continue;
    const added = koreanExtension.get((bytes[at] << 8) | bytes[at + 1]);
    if (added === undefined) {
      if (bytes[at] < 0xa1) throw new TypeError(`byte ${at} starts no character`);
      continue;
    }
    text += decodeEuc(bytes.subarray(start, at)) + added;
    start = at + 2;
  }
  return text + decodeEuc(bytes.subarray(start));
}
