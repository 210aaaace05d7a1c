import { isUtf8 } from 'node:buffer';
import { UserError } from '../errors.js';

export interface Encoding {
  /** "damaged" is UTF-8 with stray bytes, each of which is kept as a lone surrogate. */
  name: 'utf8' | 'damaged' | 'utf16le' | 'utf16be' | 'latin1';
  bom: boolean;
}

export function detectEncoding(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: 'utf16le', bom: true };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: 'utf16be', bom: true };
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)
    return { name: isUtf8(bytes) ? 'utf8' : 'damaged', bom: true };
  if (bytes.length % 2 === 0 && bytes.includes(0)) {
    if (isAsciiInUtf16(bytes, 1)) return { name: 'utf16le', bom: false };
    if (isAsciiInUtf16(bytes, 0)) return { name: 'utf16be', bom: false };
  }
  if (isUtf8(bytes)) return { name: 'utf8', bom: false };
  let balance = 0;
  for (const [run] of bytes.toString('latin1', 0, 2 ** 20).matchAll(NON_ASCII)) balance += isStray(run) ? -1 : 1;
  // Latin-1 maps every byte to a character and back, so any legacy code page survives an edit.
  return { name: balance >= 0 ? 'damaged' : 'latin1', bom: false };
}

/** In bytes read as Latin-1: one well-formed UTF-8 sequence, or else one byte. */
const NON_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}|[\x80-\xff]/g;
const STRAY_BASE = 0xdc00;

function isStray(run: string): boolean {
  return run.length === 1;
}

function decodeDamaged(bytes: Buffer): string {
  const decode = (run: string): string =>
    isStray(run) ? String.fromCharCode(STRAY_BASE + run.charCodeAt(0)) : Buffer.from(run, 'latin1').toString();
  return bytes.toString('latin1').replace(NON_ASCII, decode);
}

function encodeDamaged(text: string): Buffer {
  const parts = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(
    parts.map((part, at) => (at % 2 === 1 ? Buffer.of(part.charCodeAt(0) - STRAY_BASE) : Buffer.from(part))),
  );
}

function isAsciiInUtf16(bytes: Buffer, highByte: 0 | 1): boolean {
  const units = Math.min(bytes.length / 2, 200);
  let ascii = 0;
  for (let unit = 0; unit < units; unit++) {
    if (bytes[unit * 2 + highByte] === 0 && bytes[unit * 2 + 1 - highByte] !== 0) ascii++;
  }
  return ascii > units * 0.6;
}

/** The text of a file as an editor shows it, without a byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const plain = bytes.toString();
  if (!plain.includes('\uFFFD') && !plain.includes('\0') && plain[0] !== '\uFEFF') return plain;
  const { name, bom } = detectEncoding(bytes);
  const text =
    name === 'utf16be'
      ? Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
          .swap16()
          .toString('utf16le')
      : name === 'damaged'
        ? decodeDamaged(bytes)
        : bytes.toString(name);
  return bom ? text.slice(1) : text;
}

export function encodeText(text: string, { name, bom }: Encoding): Buffer {
  const marked = bom ? `\uFEFF${text}` : text;
  if (name === 'damaged') return encodeDamaged(marked);
  if (name === 'utf16be') return Buffer.from(marked, 'utf16le').swap16();
  const foreign = name === 'latin1' ? /[\u0100-\uffff]/.exec(text) : null;
  if (foreign) throw new UserError(`"${foreign[0]}" cannot be written in a legacy code page. Save the file as UTF-8.`);
  return Buffer.from(marked, name);
}

export function lineEndOf(text: string): '\r\n' | '\n' {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}
