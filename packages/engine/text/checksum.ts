/** Adds a number to a checksum. It can be undone for either input, so that no single changed value leaves a sum as it is. */
export function mix(sum: number, value: number): number {
  const product = Math.imul(sum ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function mixText(start: number, text: string): number {
  let sum = mix(start, text.length);
  for (let at = 0; at < text.length; at++) sum = mix(sum, text.charCodeAt(at));
  return sum;
}

/** 32 bits that tell accidental changes. This loop is done before zlib has loaded. */
export function checksum(data: Buffer | string): number {
  if (typeof data === 'string') return mixText(0, data) >>> 0;
  const { length } = data;
  let sum = length | 0;
  let at = 0;
  const view = new DataView(data.buffer, data.byteOffset, length);
  for (; at + 4 <= length; at += 4) sum = mix(sum, view.getInt32(at, true));
  for (; at < length; at++) sum = mix(sum, view.getUint8(at));
  return sum >>> 0;
}
