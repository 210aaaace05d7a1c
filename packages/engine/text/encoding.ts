import { isUtf8 } from 'node:buffer';
import { UserError } from '../errors.js';

export interface Encoding {
  name: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  bom: boolean;
}

export function detectEncoding(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: 'utf16le', bom: true };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: 'utf16be', bom: true };
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { name: 'utf8', bom: true };
  if (bytes.length % 2 === 0 && bytes.includes(0)) {
    if (isAsciiInUtf16(bytes, 1)) return { name: 'utf16le', bom: false };
    if (isAsciiInUtf16(bytes, 0)) return { name: 'utf16be', bom: false };
  }
  // Latin-1 maps every byte to a character and back, so any legacy code page survives an edit.
  return { name: isUtf8(bytes) ? 'utf8' : 'latin1', bom: false };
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
  const { name, bom } = detectEncoding(bytes);
  const text =
    name === 'utf16be'
      ? Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
          .swap16()
          .toString('utf16le')
      : bytes.toString(name);
  return bom ? text.slice(1) : text;
}

export function encodeText(text: string, { name, bom }: Encoding): Buffer {
  const marked = bom ? `\uFEFF${text}` : text;
  if (name === 'utf16be') return Buffer.from(marked, 'utf16le').swap16();
  const foreign = name === 'latin1' ? /[\u0100-\uffff]/.exec(text) : null;
  if (foreign) throw new UserError(`"${foreign[0]}" cannot be written in a legacy code page. Save the file as UTF-8.`);
  return Buffer.from(marked, name);
}

export function lineEndOf(text: string): '\r\n' | '\n' {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}
