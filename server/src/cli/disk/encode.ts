import { decode } from '../../files/decode';
import { Refusal } from '../exit';

type Encoder = (text: string) => Buffer;

const UNICODE: readonly Encoder[] = [
  (text) => Buffer.from(text, 'utf8'),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/**
 * Encodes a new text as `original` was encoded, byte-order mark included. An encoding counts only if it gives
 * the original's bytes back, so nothing is lost; where none does, there is no answer.
 */
export function encodeLike(original: Buffer, text: string): Buffer | undefined {
  const originalText = decode(original);
  const marked = UNICODE.map(
    (encode): Encoder =>
      (plain) =>
        encode(`\uFEFF${plain}`),
  );
  const encoder = [...UNICODE, ...marked].find((encode) => encode(originalText).equals(original));
  if (encoder) return encoder(text);
  if (originalText.length !== original.length) return undefined;
  const encode = codePageOf(original, originalText);
  return encode(originalText).equals(original) ? encode(text) : undefined;
}

/** Learns the byte of each character from the file itself, so that any one-byte code page survives. */
function codePageOf(bytes: Buffer, decoded: string): Encoder {
  const byteOf = new Uint8Array(2 ** 16).map((_, unit) => unit);
  bytes.forEach((byte, index) => (byteOf[decoded.charCodeAt(index)] = byte));
  return (text) => Buffer.from(new Uint8Array(text.length).map((_, index) => byteOf[text.charCodeAt(index)]));
}

/** Refuses a file whose encoding could not be kept. */
export function encodeForRewrite(file: string, text: string, original: Buffer): Uint8Array {
  const bytes = encodeLike(original, text);
  if (bytes) return bytes;
  throw new Refusal(
    `\`${file}\` is left as it is: its encoding is mixed, damaged or UTF-32. Save it as UTF-8 first.`,
  );
}
