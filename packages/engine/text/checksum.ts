/** Can be undone for either input, so that no single changed value leaves a sum as it is. */
function mix(sum: number, value: number): number {
  const product = Math.imul(sum ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** 32 bits that tell accidental changes. This loop is done before zlib has loaded. */
export function checksum(data: Buffer | string): number {
  const { length } = data;
  let sum = length | 0;
  let at = 0;
  if (typeof data === 'string') {
    for (; at < length; at++) sum = mix(sum, data.charCodeAt(at));
    return sum >>> 0;
  }
  const view = new DataView(data.buffer, data.byteOffset, length);
  for (; at + 4 <= length; at += 4) sum = mix(sum, view.getInt32(at, true));
  for (; at < length; at++) sum = mix(sum, view.getUint8(at));
  return sum >>> 0;
}
