/** The text of a file, whether it was saved as UTF-8, UTF-16, UTF-32 or in a Windows code page. */
export function decode(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe && third === 0 && fourth === 0) return decodeUtf32(bytes, true);
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return decodeUtf32(bytes, false);
  const utf16 = utf16Order(bytes);
  if (utf16) return decodeUtf16(bytes, utf16);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

type ByteOrder = 'little' | 'big';

/** With no byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): ByteOrder | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 8 <= sample.length || Math.min(even, odd) * 4 > Math.max(even, odd))
    return undefined;
  return odd > even ? 'little' : 'big';
}

function decodeUtf16(bytes: Uint8Array, order: ByteOrder): string {
  return new TextDecoder(order === 'little' ? 'utf-16le' : 'utf-16be').decode(bytes);
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, isLittleEndian);
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode that range as Latin-1. */
const WINDOWS_PUNCTUATION = '€\ue081‚ƒ„…†‡ˆ‰Š‹Œ\ue08dŽ\ue08f\ue090‘’“”•–—˜™š›œ\ue09džŸ';

/**
 * A file does not say which code page it is in, so Windows-1252 is assumed. Names in another page then look
 * wrong but still match each other. Each line is tried as UTF-8 first, for the sake of files that two editors
 * have worked on.
 */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder('utf-8');
  const latin = new TextDecoder('windows-1252');
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    const text = utf8.decode(line);
    lines.push(text.includes('\ufffd') ? latin.decode(line) : text);
    start = end;
  }
  return lines
    .join('')
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_PUNCTUATION[control.charCodeAt(0) - 0x80]);
}
